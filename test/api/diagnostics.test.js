import { expect } from 'chai';
import { compile, compileXPath, evaluate, formatError, parseXml, XPathError } from '../../src/node/index.js';
import { failure, main } from './support.js';

describe('formatError', () => {
  const location = { uri: 'file:///work/my%20sheet.xsl', line: 42, column: 4, length: 3, lineText: '\ta bad line' };

  it('marks the place, and lists the frames and the hint', () => {
    const error = new XPathError('XPTY0004', 'wrong', { location, hint: 'mend it' });
    const frame = {
      description: 'template name="t"',
      location,
      context: '/a',
      contextLocation: { line: 7, column: 1 },
    };
    error.frames.push(frame, frame);
    expect(formatError(error, { relativeTo: 'file:///work' }).split('\n')).to.deep.equal([
      'error XPTY0004: wrong',
      '  ┌─ my sheet.xsl:42:4',
      '42│ \ta bad line',
      '  │ \t  ^^^',
      '  = in template name="t" (my sheet.xsl:42), at /a (line 7), 2 times',
      '  = hint: mend it',
    ]);
  });

  it('quotes only the part of a long line that is at fault', () => {
    const [, , quoted, marks] = formatError(failure(() => evaluate(`${'1 + '.repeat(100)}$x`))).split('\n');
    expect(quoted.length).to.be.below(100);
    expect(quoted.indexOf('$x')).to.equal(marks.indexOf('^^'));
  });

  it('names a code in another namespace, and a warning', () => {
    const error = failure(() => evaluate("error(QName('urn:e', 'e:mine'), 'oops')"));
    expect(formatError(error, { severity: 'warning' })).to.match(/^warning e:mine: oops/);
  });
});

describe('explain', () => {
  const tree = (compiled, phase) => JSON.parse(compiled.explain({ phase, format: 'json' })).components[0].operands[0];

  it('shows each phase', () => {
    const compiled = compileXPath('1 + 2');
    expect(tree(compiled, 'parsed').operands).to.have.length(2);
    expect(tree(compiled, 'optimized')).to.deep.include({ operands: [], type: 'xs:integer' });
    expect(compiled.evaluate().toJS()).to.deep.equal([3]);
  });

  it('has the same nodes in each format', () => {
    const sheet = compile(main('<a b="{position()}"><xsl:apply-templates select="*[@c = \'&lt;\']"/></a>'));
    for (const phase of ['parsed', 'typeChecked', 'optimized']) {
      const lines = sheet
        .explain({ phase })
        .replace(/^source [^]*/m, '')
        .trim()
        .split(/\n+(?! *rewrite )/).length;
      const elements = evaluate('count(/*//* except (//rewrite, //source, //projected))', {
        context: parseXml(sheet.explain({ phase, format: 'xml' })),
      }).toJS()[0];
      const objects = sheet.explain({ phase, format: 'json' }).match(/"operands"/g).length;
      expect(lines).to.be.above(4).and.equal(elements).and.equal(objects);
    }
  });

  it('refuses a phase that does not exist', () => {
    expect(failure(() => compileXPath('1').explain({ phase: 'late' })).message).to.contain('typeChecked');
  });
});
