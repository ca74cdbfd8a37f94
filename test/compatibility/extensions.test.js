import { expect } from 'chai';
import { failure } from '../api/support.js';
import { run, valueOf, xsl1 } from './support.js';

const FRAGMENT = '<xsl:variable name="v"><i>1</i><i>2</i></xsl:variable>';
const define = (content) => `<func:function name="f:f">${content}</func:function>`;

describe('extension functions', () => {
  const VALUES = {
    'sum(exsl:node-set($v)/i)': '3',
    'sum(msxsl:node-set($v)/i)': '3',
    'sum(saxon:node-set($v)/i)': '3',
    'concat(exsl:object-type($v), exsl:object-type(/), exsl:object-type(1))': 'RTFnode-setnumber',
    'math:max(//a[position() < 3]/@n)': '10',
    'count(set:leading(//a, //a[3]))': '2',
    "str:tokenize('a b')[2]": 'b',
    "str:replace('a-b', '-', '+')/self::text()": 'a+b',
    "date:add('2024-02-28', 'P2D')": '2024-03-01',
    "date:time('10:00:00.12345678901')": '10:00:00.123456789',
    "dyn:evaluate('count($v/i) + 1')": '3',
    "//a[dyn:evaluate('position() = last() - 1')]": 'B',
    "dyn:evaluate('dyn:evaluate(//a/@n)')": '2',
    "count(dyn:evaluate(''))": '0',
    "sum(dyn:map(//a, 'position() * last()'))": '18',
    "count(dyn:map(//a, '..'))": '1',
    "name(dyn:map(//a, '@n = 2'))": 'exsl:boolean',
    "saxon:eval(saxon:expression('count(//a)'))": '3',
    'saxon:line-number(//a)': '1',
    "concat(element-available('func:result'), element-available('func:function'))": 'truefalse',
  };
  for (const [xpath, text] of Object.entries(VALUES)) {
    it(`give ${text} for ${xpath}`, () => expect(run(xsl1(FRAGMENT + valueOf(xpath))).text).to.equal(text));
  }

  it('warn of an expression that does not parse, or that evaluates itself', () => {
    for (const source of ['<r>1 +</r>', '<r>dyn:evaluate(.)</r>']) {
      const { text, warnings } = run(xsl1(valueOf('count(dyn:evaluate(.))')), { source });
      expect([text, warnings]).to.deep.equal(['0', ['XPST0003']]);
    }
  });

  it('are where the error for msxsl:script points', () => {
    const script = '<msxsl:script implements-prefix="f" language="JScript">function f() { return 1; }</msxsl:script>';
    const { message, hint } = failure(() => run(xsl1(valueOf('f:f()'), script)));
    expect(message).to.include('msxsl:script');
    expect(hint).to.include('extension function');
    expect(run(xsl1(valueOf('f:f()'), script), { functions: { 'Q{urn:f}f': () => 1 } }).text).to.equal('1');
  });
});

describe('func:function', () => {
  it('has defaults and the focus of its call', () => {
    const declaration = define('<xsl:param name="p" select="10"/><func:result select="@n = $p"/>');
    expect(run(xsl1(valueOf('concat(//a[f:f()], //a[f:f(2)])'), declaration)).text).to.equal('Bb');
  });

  it('gives the empty string if it reaches no func:result', () => {
    expect(run(xsl1(valueOf("f:f() = ''"), define('<xsl:text/>'))).text).to.equal('true');
  });

  it('recurses', () => {
    const declaration = define(`<xsl:param name="n"/><xsl:choose>
      <xsl:when test="$n = 0"><func:result select="0"/></xsl:when>
      <xsl:otherwise><func:result select="1 + f:f($n - 1)"/></xsl:otherwise></xsl:choose>`);
    expect(run(xsl1(valueOf('f:f(300)'), declaration)).text).to.equal('300');
  });

  it('refuses output, a second result, and a result elsewhere', () => {
    const codeOf = (content) => failure(() => run(xsl1(valueOf('f:f()'), define(content)))).code;
    expect(codeOf('<o/><func:result/>')).to.equal('XTTE0780');
    expect(codeOf('<func:result/><func:result/>')).to.equal('XTTE0780');
    expect(codeOf('<xsl:variable name="v"><func:result/></xsl:variable>')).to.equal('XTSE0010');
  });
});

describe('extension instructions', () => {
  for (const start of ['exsl:document href="a.xml"', 'saxon:output file="a.xml"', `redirect:write select="'a.xml'"`]) {
    it(`write a document with ${start}`, () => {
      const { result } = run(xsl1(`<${start} method="text"><o>a</o></${start.split(' ')[0]}>`));
      expect(String(result.documents.get('file:///out/a.xml'))).to.equal('a');
    });
  }
});
