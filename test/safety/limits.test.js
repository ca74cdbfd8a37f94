import { expect } from 'chai';
import { compile, evaluate, parseXml } from '../../src/node/index.js';
import { failure, stylesheet } from '../api/support.js';
import { run } from './support.js';

const N = '<xsl:param name="n" select="2000000000"/>';
const SLOW = "exists((1 to $n)[string() = 'x'])";
const valueOf = (xpath) => `<xsl:value-of select="${xpath}"/>`;

describe('the time limit', () => {
  const source = parseXml(`<r>${'<a x="1"/>'.repeat(20000)}${'<d>'.repeat(5000)}<e/>${'</d>'.repeat(5000)}</r>`);
  const cases = {
    'xsl:for-each': ['<xsl:for-each select="1 to $n"><xsl:if test="string() = \'x\'">x</xsl:if></xsl:for-each>'],
    'xsl:iterate': ['<xsl:iterate select="1 to $n"><xsl:if test=". = 0"><xsl:break/></xsl:if></xsl:iterate>'],
    'a for expression': [valueOf('sum(for $i in 1 to $n return $i mod 2)')],
    'a quantifier': [valueOf('some $i in 1 to $n satisfies $i lt 0')],
    'a general comparison': [valueOf('(1 to $n) = -1.5')],
    'an aggregate': [valueOf('max(1 to $n)')],
    'nested paths': [valueOf('count(//a[count(following::a[@x = current()/@x]) = 1])')],
    'a pattern with many ancestors': [
      '<xsl:apply-templates select="//e"/>',
      '<xsl:template match="b/descendant::d/descendant::d/descendant::e"/>',
    ],
    'tail calls': [
      '<xsl:call-template name="t"/>',
      '<xsl:template name="t"><xsl:call-template name="t"/></xsl:template>',
    ],
    'xsl:try': [`<xsl:try select="${SLOW}"><xsl:catch/></xsl:try>`],
    'xsl:message': [`<xsl:message select="${SLOW}"/>`],
    'xsl:assert': [`<xsl:assert test="${SLOW}"/>`],
    'xsl:evaluate': ['<xsl:evaluate xpath="\'some $i in 1 to 2000000000 satisfies $i lt 0\'"/>'],
    'a predicate of a pattern': ['<xsl:apply-templates/>', `<xsl:template match="r[${SLOW}]"/>`],
    'a key': [valueOf("key('k', 'x')"), `<xsl:key name="k" match="r" use="${SLOW}"/>`],
    'a global variable': [valueOf('$g'), `<xsl:variable name="g" select="${SLOW}"/>`],
    'a cast test': [valueOf(`${SLOW} castable as xs:integer`)],
  };
  for (const [name, [body, declarations = '']] of Object.entries(cases)) {
    it(`ends ${name}`, () => {
      const sheet = compile(stylesheet(`${N}${declarations}<xsl:template match="/">${body}</xsl:template>`));
      const error = failure(() =>
        sheet.transform({ source, assertions: true, limits: { time: 10, tailCalls: Infinity } }),
      );
      expect(`${error.code} ${error.message}`).to.match(/^JUTE0001 .* limit time/);
    });
  }

  it('is not needed to test the type of a range', () => {
    const xpath = '(1 to $n) instance of xs:decimal+, (1 to $n) instance of xs:int+';
    expect(evaluate(xpath, { variables: { n: 2e12 } }).toJS()).to.deep.equal([true, false]);
  });
});

describe('the output limit', () => {
  const bodies = ['<xsl:for-each select="1 to $n"><a/></xsl:for-each>', '<xsl:sequence select="1 to $n"/>'];
  for (const method of ['xml', 'html', 'text']) {
    it(`ends endless ${method} output`, () => {
      for (const body of method === 'text' ? bodies.slice(1) : bodies) {
        const options = { output: { method }, limits: { outputSize: 1000, time: 10000 } };
        expect(failure(() => run(body, N, options)).message).to.contain('outputSize');
      }
    });
  }
});
