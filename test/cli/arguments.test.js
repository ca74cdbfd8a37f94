import { expect } from 'chai';
import { parseArguments } from '../../src/cli/arguments/parse.js';
import { Recorder } from '../../src/cli/output/terminal.js';

const parse = (line, terminal = new Recorder()) => parseArguments(line.split(' ').filter(Boolean), terminal);

describe('the arguments of the command', () => {
  it('may be those of xsltproc', () => {
    const [call] = parse('--nonet -novalid --stringparam a -o --param b 1 --output out --path x:y s.xsl a.xml b.xml');
    expect(call).to.deep.include({ command: 'transform', stylesheets: ['s.xsl'], sources: ['a.xml', 'b.xml'] });
    expect(call.options).to.deep.include({
      output: 'out',
      missingDocuments: undefined,
      novalid: true,
      path: ['x', 'y'],
      compatibility: undefined,
    });
    expect(call.parameters).to.deep.equal([
      { name: 'a', kind: 'string', text: '-o' },
      { name: 'b', kind: 'xpath', text: '1' },
    ]);
  });

  it('may be those of Saxon', () => {
    const [call] = parse('-s:a.xml -xsl:s.xsl -o:out -it -xi -ea:off -lib:p;q {u=v}a=b=c +d=f ?e=1 !indent=yes');
    expect(call).to.deep.include({ command: 'transform', stylesheets: ['s.xsl'], sources: ['a.xml'] });
    expect(call.options).to.deep.equal({
      output: 'out',
      initialTemplate: 'Q{http://www.w3.org/1999/XSL/Transform}initial-template',
      initialMode: undefined,
      xinclude: true,
      warnings: true,
      package: ['p', 'q'],
      serialize: { indent: 'yes' },
      missingDocuments: 'warning',
      compatibility: 'xslt3',
      optimize: true,
      cache: true,
    });
    expect(call.parameters).to.deep.equal([
      { name: 'Q{u=v}a', kind: 'string', text: 'b=c' },
      { name: 'd', kind: 'document', text: 'f' },
      { name: 'e', kind: 'xpath', text: '1' },
    ]);
  });

  it("may have the source first, as Saxon's do", () => {
    expect(parse('-t a.xml s.xsl')[0]).to.deep.include({ stylesheets: ['s.xsl'], sources: ['a.xml'] });
  });

  it('choose the command', () => {
    const commands = (line) => parse(line).map(({ command }) => command);
    expect(commands('-xsl:s.xsl -nogo')).to.deep.equal(['check']);
    expect(commands('-xsl:s.xsl -explain')).to.deep.equal(['explain', 'transform']);
    expect(commands('-xp:1')).to.deep.equal(['xpath']);
    expect(parse('xpath a=b a.xml c=d')[0]).to.deep.include({ expression: 'a=b', sources: ['a.xml'] });
  });

  it('ask for help', () => {
    const terminal = new Recorder();
    expect(parse('xpath --help', terminal)).to.deep.equal([]);
    expect(terminal.printed.join('')).to.contain('Usage: jute xpath');
  });

  for (const [line, message] of Object.entries({
    '': 'no stylesheet',
    '--outptu x s.xsl': 'unknown option',
    's.xsl --stringparam a': 'a name and a value',
    's.xsl --timeout soon': 'number of seconds',
    's.xsl --json --html': 'cannot be used with',
    's.xsl !indent=maybe': 'yes or no',
    '-xsl:s.xsl -init:x': 'not supported',
    's.xsl - -': 'only once',
    'xpath 1 a.xml b.xml': 'no use for the argument b.xml',
    explain: 'needs a stylesheet',
  })) {
    it(`are wrong in "jute ${line}"`, () => {
      expect(() => parse(line))
        .to.throw(message)
        .with.property('code', 'JUTE0010');
    });
  }
});
