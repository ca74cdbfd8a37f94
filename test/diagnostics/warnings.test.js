import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { failure, stylesheet } from '../api/support.js';

const rule = (match, content = '', more = '') => `<xsl:template match="${match}" ${more}>${content}</xsl:template>`;
const select = (xpath) => `<xsl:value-of select="${xpath}"/>`;
const call = (passed, declared) =>
  rule('/', `<xsl:call-template name="t"><xsl:with-param ${passed}/></xsl:call-template>`) +
  `<xsl:template name="t"><xsl:param ${declared}/></xsl:template>`;
const SPACED = '<a xmlns="urn:f"><b/></a>';

describe('check', () => {
  const cases = [
    ['a pattern in no namespace', rule('a'), ['0101'], SPACED],
    ['a path in no namespace', rule('/', select('//b')), ['0101'], SPACED],
    ['a step that lacks the prefix of its parent', rule('f:a', select('b')), ['0101'], SPACED],
    ['a path below a range of positions', rule('/', select('*[position() > 1]/b')), ['0101'], SPACED],
    ['prefixed names', rule('f:a', select('f:b')), [], SPACED],
    ['both forms of a name', rule('f:a', select('b | f:b')) + rule('b | f:b'), [], SPACED],
    ['a name that the source has in both', rule('b'), [], '<a xmlns="urn:f"><b/><b xmlns=""/></a>'],
    ['a path in another document', rule('/', select("document('x.xml')/a/b")), [], SPACED],
    [
      'a second pass',
      rule('/', `<xsl:variable name="v"><a/></xsl:variable><xsl:apply-templates select="$v/*"/>`) + rule('a'),
      [],
      SPACED,
    ],
    ['equal patterns', rule('a') + rule('a'), ['0102']],
    ['tests of different attributes', rule('a[@x]') + rule("a[@y = '1']"), ['0102']],
    ['a tie in the source', rule('a[b]') + rule('a[c]'), ['0102'], '<a><b/><c/></a>'],
    ['no tie in the source', rule('a[b]') + rule('a[c]'), [], '<a><b/></a>'],
    ['different values of an attribute', rule("a[@x = '1']") + rule("a[@x = '2']"), []],
    ['a special case after the identity', rule('@* | node()') + rule('text()'), []],
    ['a special case before the identity', rule('text()') + rule('@* | node()'), ['0103']],
    ['a rule under a wider one', rule('*', '', 'priority="2"') + rule('a/b'), ['0103']],
    ['a rule that next-match reaches', rule('*', '<xsl:next-match/>', 'priority="2"') + rule('a'), []],
    ['positions under different tests', rule('*[1]', '', 'priority="2"') + rule('a[1]'), []],
    ['an undeclared parameter', call('name="widht"', 'name="width"'), ['0104']],
    ['a declared parameter', call('name="p"', 'name="p"'), []],
    ['a tunnel parameter that is declared as ordinary', call('name="p" tunnel="yes"', 'name="p"'), ['0105']],
    ['an attribute of the document node', rule('/', select('@id')), ['0106']],
    ['a child of an attribute in a pattern', rule('@a/b'), ['0106']],
    ['a union of which only one part has children', rule('@a | b', select('c')), []],
    ['a misspelt mode', rule('/', '<xsl:apply-templates mode="indx"/>') + rule('a', '', 'mode="index"'), ['0107']],
  ];
  for (const [name, body, codes, source] of cases) {
    it(`gives ${codes.join() || 'nothing'} for ${name}`, () => {
      const warnings = compile(stylesheet(body, '1.0')).check({ source });
      expect(warnings.map(({ code }) => code.slice(4))).to.deep.equal(codes);
    });
  }

  it('reports ties and namespaces in a run that has a listener', () => {
    const codes = [];
    const sheet = compile(stylesheet(rule('a[b]') + rule('a[c]')), { onWarning: ({ code }) => codes.push(code) });
    sheet.transform({ source: SPACED, warnings: false });
    sheet.transform({ source: '<a><b/><c/></a>' });
    sheet.transform({ source: SPACED });
    expect(codes).to.deep.equal(['JUTE0102', 'JUTE0101']);
  });

  it('calls no extension function to look for a tie', () => {
    let calls = 0;
    const functions = { 'Q{urn:f}test': () => ++calls > 0 };
    const sheet = compile(stylesheet(rule('a[f:test()]') + rule('a[c]')), { functions });
    expect([sheet.check({ source: '<a><c/></a>' }), calls]).to.deep.equal([[], 0]);
  });

  it('keeps the minor warnings about the modules of a library for pedants', () => {
    const many = Array.from({ length: 201 }, (_, i) => rule(`e${i}`)).join('');
    const resolve = () => stylesheet(many + rule('e1'));
    const sheet = compile(stylesheet('<xsl:import href="lib.xsl"/>'), { resolve, baseUri: 'file:///main.xsl' });
    expect([sheet.check().length, sheet.check({ pedantic: true }).length]).to.deep.equal([0, 1]);
  });
});

describe('static errors', () => {
  it('come in one run, with suggestions, however many are in one template', () => {
    const content = `<xsl:vaule-of/><xsl:if tset="1" test="1"/><xsl:call-template name="hedaer"/>${select("abs('a')")}${select("1 + 'b'")}`;
    const { errors } = failure(() => compile(stylesheet(`${rule('/', content)}<xsl:template name="header"/>`)));
    expect(errors.map(({ code }) => code)).to.deep.equal(['XTSE0010', 'XTSE0090', 'XTSE0650', 'XPTY0004', 'XPTY0004']);
    expect(errors.slice(0, 3).map(({ hint }) => hint)).to.deep.equal(
      ['xsl:value-of', 'test', 'header'].map((name) => `did you mean ${name}?`),
    );
  });
});
