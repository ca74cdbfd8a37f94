import { expect } from 'chai';
import { compile, parseXml } from '../../src/node/index.js';
import { Kinds } from '../../src/tree/kinds.js';
import { TinyTree } from '../../src/tree/tiny-tree.js';
import { Cardinality } from '../../src/value/types/cardinality.js';
import { ANY_ITEM, nodeType } from '../../src/value/types/item-type.js';
import { SequenceType } from '../../src/value/types/sequence-type.js';
import { atomizedType } from '../../src/value/types/typing.js';

// Enough rows for indexes, running totals and radix sorts.
const ROWS = Array.from({ length: 80 }, (_, i) => `<a k="${i % 8}" n="${i}"><b>${i % 5}</b><b>1</b></a>`);
const SOURCE = parseXml(`<r k="3">${ROWS.join('')}</r>`);

const RULES = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => `<xsl:template match="a[@k = '${k}']">${k}</xsl:template>`);

function stylesheetOf(body, version) {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
      xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xsl:output method="text"/>
    <xsl:key name="k" match="a" use="@k"/>
    <xsl:param name="text" select="'3'"/>
    <xsl:param name="node" select="/r/@k"/>
    <xsl:param name="nodes" select="/r/a/@n"/>
    <xsl:template match="r">${body}</xsl:template>
        ${body.includes('apply-templates') ? RULES.join('') : ''}
  </xsl:stylesheet>`;
}

/** The names of the nearest functions on the stack. Formatting a whole trace for each read would be slow. */
function callers() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFunctionName());
  Error.stackTraceLimit = 6;
  const names = new Error().stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return names;
}

/** The result, and whether any text of the source was read other than by atomizeNode. */
function run(text, options, schemaAware) {
  const stylesheet = compile(text, options);
  stylesheet.ways.declared = stylesheet.origin.recompile({ schemaAware });
  const { prototype } = TinyTree;
  const read = prototype.text;
  let readsText = false;
  prototype.text = function (row) {
    readsText ||= this === SOURCE.tree && !callers().includes('atomizeNode');
    return read.call(this, row);
  };
  try {
    return { result: stylesheet.transform({ source: SOURCE }).toString(), readsText };
  } finally {
    prototype.text = read;
  }
}

const valueOf = (select) => `<xsl:value-of select="${select}"/>`;
const forEach = (body) => `<xsl:for-each select="a[position() gt 74]">${body}</xsl:for-each>`;
const sorted = (key) => `<xsl:for-each select="a"><xsl:sort ${key}/>${valueOf('@n')}</xsl:for-each>`;
const grouped = (key) =>
  `<xsl:for-each-group select="a" ${key}>${valueOf('current-grouping-key(), count(current-group())')}</xsl:for-each-group>`;

const EXPRESSIONS = [
  ...['@k', 'b', 'data(@k)', "@k = '3'", "b = ('2', '3')", 'b = @k', 'b > 2', '@k = 3', '@k eq ../@k'],
  ...['@k = $text', 'b = $node', '$node = $text', '$nodes = @k', 'b = preceding-sibling::a/b'],
  ...['@k + 1', '-@k', '@k * @n', 'number(@k)', 'round(@k)', 'xs:integer(@k)', 'xs:double(@k)'],
  ...['sum(b)', 'sum(preceding-sibling::a/@n)', 'count(../a[@k = current()/@n])', "count(key('k', @n))"],
];

const BODIES = [
  ...EXPRESSIONS.map((select) => forEach(valueOf(select))),
  // The operand may be a boolean, so XPath 1.0 compatibility mode leaves the nodes for the comparison to atomize.
  forEach(`<xsl:variable name="v" select="if (@k = 9) then true() else @n"/>${valueOf('count(../a[@n = $v])')}`),
  forEach('<xsl:value-of select="b, @k" separator="-"/>'),
  forEach('<xsl:variable name="e"><e v="{@k}"/></xsl:variable><xsl:value-of select="$e/e/@v"/>'),
  forEach('<xsl:variable name="k" select="@k"/><xsl:number count="a[@k = $k]"/>'),
  sorted('select="@k"'),
  sorted('select="@k" data-type="number"'),
  grouped('group-by="@k"'),
  grouped('group-adjacent="b[2]"'),
  '<xsl:apply-templates select="a"/>',
];

describe('nodes that may be typed', () => {
  for (const body of BODIES) {
    it(`are atomized in ${body}`, () => {
      const shortcuts = ['3.0', '1.0'].map((version) => {
        const text = stylesheetOf(body, version);
        const options = { compatibility: 'xslt3' };
        const untyped = run(text, options, false);
        expect(run(text, options, true), version).to.deep.equal({ result: untyped.result, readsText: false });
        return untyped.readsText;
      });
      expect(shortcuts, 'untyped nodes take a shortcut').to.include(true);
    });
  }

  it('are atomized as the argument of a function that wants a string', () => {
    const text = stylesheetOf(forEach(valueOf("concat(@k, upper-case(@n), contains(b[1], '1'))")), '3.0');
    const { result, readsText } = run(text, {}, false);
    expect(readsText).to.equal(true);
    expect(run(text, {}, true)).to.deep.equal({ result, readsText: false });
  });
});

describe('the atomized type', () => {
  for (const [type, untyped, typed] of [
    [nodeType(Kinds.Element), 'xs:untypedAtomic', 'xs:anyAtomicType*'],
    [nodeType(Kinds.Attribute), 'xs:untypedAtomic', 'xs:anyAtomicType*'],
    [nodeType(Kinds.Text), 'xs:untypedAtomic', 'xs:untypedAtomic'],
    [nodeType(Kinds.Comment), 'xs:string', 'xs:string'],
    [nodeType(Kinds.Any), 'xs:anyAtomicType', 'xs:anyAtomicType*'],
    [ANY_ITEM, 'xs:anyAtomicType*', 'xs:anyAtomicType*'],
  ]) {
    it(`of ${type} is ${untyped}, or with a schema ${typed}`, () => {
      const one = new SequenceType(type, Cardinality.One);
      const types = [false, true].map((schemaAware) => atomizedType(one, { schemaAware }).toString());
      expect(types).to.deep.equal([untyped, typed]);
    });
  }
});
