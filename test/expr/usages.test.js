import { expect } from 'chai';
import { Role } from '../../src/expr/core/operand.js';
import { compile } from '../../src/node/index.js';
import { concreteClasses, roots, treeOf } from './every-class.js';

const LETTERS = { [Role.Absorption]: 'A', [Role.Inspection]: 'I', [Role.Transmission]: 'T', [Role.Navigation]: 'N' };

const DECLARATIONS = `
  <xsl:param name="p"/>
  <xsl:key name="k" match="a" use="."/>
  <xsl:function name="f:typed">
    <xsl:param name="a" as="xs:string*"/><xsl:param name="b" as="map(*)"/><xsl:param name="c" as="node()"/>
  </xsl:function>
  ${['absorbing', 'inspection', 'filter', 'deep-descent']
    .map(
      (category) => `<xsl:function name="f:${category}" streamability="${category}">
        <xsl:param name="a" as="node()"/><xsl:param name="b" as="node()"/>
        <xsl:sequence select="${['filter', 'deep-descent'].includes(category) ? '$a' : '()'}"/></xsl:function>`,
    )
    .join('')}
  <xsl:template name="t"><xsl:param name="s" as="xs:string?"/><xsl:param name="n"/></xsl:template>
  <xsl:template name="blind"><xsl:context-item use="absent"/></xsl:template>`;

/** The nodes of a template rule with this content, simplified and not yet type-checked. */
function nodesOf(content) {
  const sheet = compile(`<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:array="http://www.w3.org/2005/xpath-functions/array" xmlns:exsl="http://exslt.org/common"
    xmlns:set="http://exslt.org/sets" xmlns:str="http://exslt.org/strings" xmlns:m="http://exslt.org/math">
    ${DECLARATIONS}<xsl:template match="*">${content}</xsl:template></xsl:stylesheet>`);
  const { modes } = sheet.origin.recompile({ upTo: 'parsed' }).executable;
  const [rule] = modes.flatMap((mode) => mode.rules.rules());
  return treeOf(rule.action.body.expression.simplify({ rewrite: (_name, _from, to) => to, warn: () => {} }));
}

/** As XSLT 3.0 §19.8.9 writes them, with ? on a choice, ! on what sets a focus, and an implicit `.` after a dot. */
function proforma(expression) {
  const marks = (operand) => (operand.has(Role.Choice) ? '?' : '') + (operand.has(Role.SetsFocus) ? '!' : '');
  const operands = expression.operands().map((operand) => LETTERS[operand.usage] + marks(operand));
  return [...operands, ...(expression.focusUsage ? [`.${LETTERS[expression.focusUsage]}`] : [])].join(' ');
}

const selecting = (xpath) => `<xsl:sequence select="${xpath}"/>`;

describe('the usages of operands', () => {
  it('are exactly one for each operand of every class', () => {
    const nodes = [...roots()].flatMap(treeOf);
    const faulty = nodes.filter((node) => node.operands().some(({ usage }) => !(usage in LETTERS)));
    expect(faulty.map(({ name }) => name)).to.deep.equal([]);
    expect(nodes.map((node) => node.constructor.name)).to.include.members(concreteClasses());
  });

  for (const [xpath, expected] of [
    ['name()', 'I'],
    ['generate-id(a[1])', 'I'],
    ["lang('en')", 'A I'],
    ['string()', 'A'],
    ['deep-equal(a, b, $p)', 'A A A'],
    ['concat(a, b, c)', 'A A A'],
    ['snapshot()', 'A'],
    ['serialize(a, b)', 'A A'],
    ['document(a, b)', 'A I'],
    ['distinct-values(a)', 'A'],
    ['head(a)', 'T'],
    ['subsequence(a, 2, 3)', 'T A A'],
    ['insert-before(a, 1, b)', 'T A T'],
    ['outermost(a)', 'T'],
    ['innermost(a)', 'N'],
    ['reverse(a)', 'N'],
    ['sort(a)', 'N'],
    ['path()', 'N'],
    ['id(a)', 'A N'],
    ["key('k', a)", 'A A .N'],
    ["key('k', a, b)", 'A A N'],
    ['unparsed-entity-uri(a)', 'A .I'],
    ['accumulator-after($p)', 'A .A'],
    ['filter(a, $p)', 'N I'],
    ['for-each(a, $p)', 'N I'],
    ['for-each(a, function($x as xs:decimal) { $x })', 'A I'],
    ['fold-left(a, 0, function($sum, $x as xs:decimal) { $x })', 'A N I'],
    ['for-each-pair(a, b, function($x, $y as xs:string) { $x })', 'N A I'],
    ['map:put($p, a, b)', 'I A N'],
    ['array:append($p, a)', 'I N'],
    ['exsl:node-set(a)', 'T'],
    ['set:difference(a, b)', 'T I'],
    ['set:distinct(a)', 'N'],
    ['str:concat(a)', 'A'],
    ['m:max(a)', 'A'],
    ['m:highest(a)', 'N'],
    ['f:typed(a, $p, b)', 'A I N'],
    ['f:absorbing(a, b)', 'A N'],
    ['f:inspection(a, b)', 'I N'],
    ['f:filter(a, b)', 'T N'],
    ['f:deep-descent(a, b)', 'N N'],
    ['$p(a)', 'I N'],
    ['map { 1: 2 }(a)', 'I A'],
    ['$p?(a)', 'I A'],
    ['a ! b', 'I! T'],
    ['a[b]', 'T! I'],
    ['if (a) then b else c', 'I T? T?'],
    ['let $v := a return b', 'N T'],
    ['a instance of element()', 'I'],
    ['a instance of document-node(element(a))', 'A'],
    ['a treat as element()', 'T'],
    ['a treat as document-node(element(a))', 'N'],
  ]) {
    it(`are ${expected} in ${xpath}`, () => expect(proforma(nodesOf(selecting(xpath))[0])).to.equal(expected));
  }

  const passing = (name, attributes = '') => `<xsl:with-param name="${name}" select="a" ${attributes}/>`;
  for (const [content, expected] of [
    ['<xsl:apply-templates/>', '.A'],
    ['<xsl:apply-templates select="a"/>', 'A'],
    [`<xsl:next-match>${passing('s', 'as="xs:string"')}${passing('n')}</xsl:next-match>`, 'A N .A'],
    [`<xsl:call-template name="t">${passing('s')}${passing('n')}</xsl:call-template>`, 'A N .N'],
    [`<xsl:call-template name="t">${passing('s', 'tunnel="yes"')}</xsl:call-template>`, 'N .N'],
    ['<xsl:call-template name="blind"/>', ''],
    ['<xsl:for-each select="a">x</xsl:for-each>', 'I! T'],
    ['<xsl:for-each-group select="a" group-by="b">x</xsl:for-each-group>', 'I! A T'],
    ['<xsl:for-each-group select="a" group-starting-with="b">x</xsl:for-each-group>', 'I! I T'],
    ['<xsl:iterate select="a">x</xsl:iterate>', 'I! T T'],
    ['<xsl:perform-sort select="a"><xsl:sort/></xsl:perform-sort>', 'N! A'],
    ['<xsl:copy>x</xsl:copy>', 'A .I'],
    ['<xsl:copy-of select="a" copy-accumulators="yes"/>', 'A'],
    ['<xsl:result-document>x</xsl:result-document>', 'A'],
    ['<xsl:try>x<xsl:catch errors="f:a">y</xsl:catch><xsl:catch>z</xsl:catch></xsl:try>', 'T T? T?'],
    ['<xsl:variable name="v" select="a"/>x', 'N T'],
    ['<xsl:variable name="v" select="a" as="xs:string"/>x', 'A T'],
    ['<xsl:variable name="v" select="a" as="node()"/>x', 'N T'],
  ]) {
    it(`are ${expected || 'none'} in ${content}`, () => expect(proforma(nodesOf(content)[0])).to.equal(expected));
  }

  it('follow the declared type of a variable that is called', () => {
    const nodes = nodesOf(`<xsl:variable name="m" select="$p" as="map(*)"/>${selecting('$m(a)')}`);
    expect(proforma(nodes.find(({ name }) => name === 'dynamicCall'))).to.equal('I A');
  });

  it('do not let xsl:number take nodes of the same text for the same, where it compares their structure', () => {
    const sheet = compile(`<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:output method="text"/>
      <xsl:template match="/*/*">
        <xsl:variable name="v" select="."/><xsl:number level="any" count="*[deep-equal(., $v)]"/>
      </xsl:template></xsl:stylesheet>`);
    expect(String(sheet.transform({ source: '<r><a>x</a><b>x</b><a>x</a><b>x</b></r>' }))).to.equal('1122');
  });
});
