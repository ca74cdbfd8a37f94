import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../src/node/index.js';
import { stylesheet } from '../api/support.js';
import { search } from './support.js';

const source = '<r><a n="1"><b n="2"/>x</a><a n="2"/><b n="1"><a n="3">y</a></b></r>';
const pick = (...choices) => fc.noBias(fc.constantFrom(...choices));
/** A template literal whose substitutions are arbitraries. */
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));
/** At the greatest depth, the first choice is taken. */
const either = (depthIdentifier, ...choices) =>
  fc.oneof({ maxDepth: 3, depthSize: 'xlarge', depthIdentifier }, ...choices);

// The focus is always a node, $v is always nodes and $n an integer, so the only errors are those that xsl:try guards.
const { body } = fc.letrec((tie) => {
  const [nodes, number, test, body] = ['nodes', 'number', 'test', 'body'].map(tie);
  return {
    nodes: either(
      'xpath',
      pick('.', '*', '$v', '$v', '$doc//a', '..', '$v/*', 'f:new(1)', 'current()', 'following::*'),
      text`(${nodes})[${test}]`,
      text`(${nodes})[${number}]`,
      text`(${nodes} ${pick('|', 'except', 'intersect')} ${pick('$v', '.')})[count(.) = 1][root() is $doc]`,
      text`key('k', string(${number}), $doc)`,
      text`(for $i in 1 to 2 return ${nodes})`,
      text`(${nodes}) ! ${pick('*', '..', 'f:new($n)', 'copy-of()')}`,
    ),
    number: either(
      'xpath',
      pick('0', '1', '2', '$n', '$n', 'position()', 'last()'),
      text`count(${nodes})`,
      text`count((${nodes})/.)`,
      text`(${number} ${pick('+', '-')} ${number})`,
      text`(if ($n = 0) then 0 else ${number} idiv $n)`,
    ),
    test: either(
      'xpath',
      pick('@n = $n', '@n = $v/@n', '. is $v[1]', '$n = 0', '*'),
      text`${number} ${pick('=', '>', 'lt')} ${number}`,
      text`exists(${nodes})`,
      text`not(${test} ${pick('and', 'or')} ${test})`,
    ),
    body: either(
      'xslt',
      text`<xsl:value-of select="${number}"/>;`,
      text`<xsl:copy-of select="(${nodes})[self::*]"/>`,
      text`<xsl:message select="${number}"/>${body}`,
      text`<e p="{${test}}">${body}${body}</e>`,
      text`<xsl:variable name="n" select="${number}"/>${body}${body}`,
      text`<xsl:variable name="v" select="${nodes}"/>${body}${body}`,
      text`<xsl:variable name="v"><a n="{${number}}"/></xsl:variable>${body}`,
      text`<xsl:variable name="v" as="node()*"><xsl:for-each select="1 to 2"><a/></xsl:for-each></xsl:variable>${body}`,
      text`<xsl:if test="${test}">${body}</xsl:if>`,
      text`<xsl:for-each select="${nodes}">${pick('', '<xsl:sort select="@n" order="descending"/>')}${body}</xsl:for-each>`,
      text`<xsl:for-each-group select="${nodes}" ${pick('group-by', 'group-adjacent')}="${number}">
        <xsl:variable name="v" select="current-group()"/>${body}</xsl:for-each-group>`,
      text`<xsl:try><xsl:value-of select="6 idiv ${number}"/>${body}<xsl:catch>!${body}</xsl:catch></xsl:try>`,
      text`<xsl:iterate select="${nodes}"><xsl:param name="n" select="${number}"/>${body}<xsl:choose>
        <xsl:when test="${test}"><xsl:break select="$n"/></xsl:when><xsl:otherwise><xsl:next-iteration>
        <xsl:with-param name="n" select="${number}"/></xsl:next-iteration></xsl:otherwise></xsl:choose></xsl:iterate>`,
    ),
  };
});

function outcome(instructions, optimize) {
  const sheet = stylesheet(`<xsl:key name="k" match="*" use="@n"/><xsl:variable name="doc" select="/"/>
    <xsl:function name="f:new"><xsl:param name="n"/><a n="{$n}"/></xsl:function>
    <xsl:template match="/"><xsl:for-each select="//a"><xsl:variable name="n" select="position() - 1"/>
      <xsl:variable name="v" select="../*"/>${instructions}</xsl:for-each></xsl:template>`);
  const messages = [];
  const onMessage = (message) => messages.push(String(message));
  return { result: compile(sheet, { optimize }).transform({ source, onMessage }).toString(), messages };
}

describe('the optimizer', () => {
  it('changes neither the result nor the messages of a generated stylesheet', () => {
    const property = fc.property(body, (text) => void expect(outcome(text, true)).to.deep.equal(outcome(text, false)));
    fc.assert(property, search(200));
  });
});
