import { expect } from 'chai';
import { compile, evaluate, parseXml } from '../../src/node/index.js';

const sheet = (body, options) =>
  compile(
    `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
      xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="#all">${body}</xsl:stylesheet>`,
    options,
  );

/** The result, which must be the same without the optimizer, whose tree must show an expression. */
function run(body, source, shown, output = { 'omit-xml-declaration': 'yes' }) {
  const [optimized, plain] = [true, false].map((optimize) => sheet(body, { optimize }));
  const result = optimized.transform({ source, output }).toString();
  expect(plain.transform({ source, output }).toString()).to.equal(result);
  expect(optimized.explain()).to.include(shown);
  return result;
}

describe('constant fragments', () => {
  it('repeats an element, but not where other namespaces are in scope', () => {
    const body = `<xsl:template match="/"><r><xsl:apply-templates select="*/*"/>
        <s xmlns="urn:s"><xsl:apply-templates select="*/*[1]"/></s></r></xsl:template>
      <xsl:template match="a"><b c="&lt;">&amp;<i/></b></xsl:template>`;
    const fragment = '<b c="&lt;">&amp;<i/></b>';
    expect(run(body, '<d><a/><a/></d>', 'constantFragment')).to.equal(
      `<r>${fragment}${fragment}<s xmlns="urn:s"><b xmlns="" c="&lt;">&amp;<i/></b></s></r>`,
    );
  });

  it('does not repeat escaped text inside a script', () => {
    const body = `<xsl:template match="/"><div><p><xsl:call-template name="t"/></p>
        <script><p><xsl:call-template name="t"/></p></script></div></xsl:template>
      <xsl:template name="t"><b>&amp;</b></xsl:template>`;
    expect(run(body, '<d/>', 'constantFragment', { method: 'html', indent: 'no' })).to.equal(
      '<div><p><b>&amp;</b></p><script><p><b>&</b></p></script></div>',
    );
  });

  it('makes a new node each time', () => {
    const body = `<xsl:template match="/"><xsl:variable name="v" as="element()*">
      <xsl:for-each select="1, 2"><b/></xsl:for-each></xsl:variable><xsl:value-of select="count($v|$v)"/></xsl:template>`;
    expect(run(body, '<d/>', 'constantFragment')).to.equal('2');
  });
});

describe('inlined functions', () => {
  const half = `<xsl:function name="f:part" as="xs:decimal"><xsl:param name="n" as="xs:integer"/>
    <xsl:param name="of" as="xs:integer"/><xsl:sequence select="$n div $of"/></xsl:function>`;

  it('gives each call its own arguments', () => {
    const body = `${half}<xsl:template match="/"><xsl:value-of select="//a/f:part(f:part(., 1) idiv 1, 2)"/></xsl:template>`;
    expect(run(body, '<d><a>1</a><a>6</a></d>', 'inlinedCall')).to.equal('0.5 3');
  });

  it('still names the function in an error', () => {
    const failing = sheet(`${half}<xsl:template match="/"><xsl:value-of select="f:part(1, d)"/></xsl:template>`);
    expect(() => failing.transform({ source: '<d>0</d>' }))
      .to.throw()
      .with.nested.property('frames[0].description', 'function f:part#2');
  });

  it('does not lend the focus of the caller', () => {
    const body = `<xsl:function name="f:here"><xsl:sequence select="name(.)"/></xsl:function>
      <xsl:template match="/"><xsl:value-of select="d/f:here()"/></xsl:template>`;
    expect(() => sheet(body).transform({ source: '<d/>' }))
      .to.throw()
      .with.property('code', 'XPDY0002');
  });
});

describe('templates applied to children', () => {
  it('keeps position and size at each level that a built-in rule descends to', () => {
    const body = `<xsl:template match="a">[<xsl:value-of select="position(), last()"/>]</xsl:template>`;
    expect(run(body, '<d>t<a/><e><a/>u</e><a/></d>', 'valueOf')).to.equal('t[2 4][1 2]u[4 4]');
  });
});

describe('paths', () => {
  const context = parseXml('<d><a>1</a><b>2</b><c>4</c><a>8</a><?a 16?><z/></d>');
  const values = (xpath) => evaluate(xpath, { context }).toJS();

  it('scans once for a union of names', () => {
    expect(values('d/(c|a|z)/string()')).to.deep.equal(['1', '4', '8', '']);
    expect(values('d/(c|a)/(. instance of element(a))')).to.deep.equal([true, false, true]);
  });

  it('gives preceding siblings in document order', () => {
    expect(values('string-join(d/c/(preceding-sibling::*/text()))')).to.deep.equal(['12']);
    expect(values('d/z/sum(preceding-sibling::a)')).to.deep.equal([9]);
  });

  it('sums no nodes to the integer zero', () => {
    expect(values('sum(d/none) instance of xs:integer')).to.deep.equal([true]);
  });
});
