import { expect } from 'chai';
import { compile } from '../../../src/node/index.js';

const SOURCE = `<!DOCTYPE r [<!ATTLIST a id ID #IMPLIED><!NOTATION n SYSTEM "n"><!ENTITY e PUBLIC "pub" "e.png" NDATA n>]>
<r n="1" href="b.xml"><a id="x">t</a><a id="y"/></r>`;
const FILES = { '/style/b.xml': '<style/>', '/source/b.xml': '<source><part xml:id="p"/></source>' };

function run(xpath, version = '3.0', onWarning = undefined) {
  const stylesheet = `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:output method="text"/><xsl:template match="/"><xsl:value-of select="${xpath}"/></xsl:template></xsl:stylesheet>`;
  return compile(stylesheet, { baseUri: 'mem:/style/main.xsl', resolve: (url) => FILES[url.pathname] })
    .transform({ source: SOURCE, baseUri: 'mem:/source/a.xml', onWarning })
    .toString();
}

describe('document()', () => {
  it('resolves against the stylesheet, the node that holds the reference, or the second argument', () => {
    expect(run("(document('b.xml'), document(/r/@href), document('b.xml', /)) ! name(*)")).to.equal(
      'style source source',
    );
  });

  it('takes a fragment identifier as an ID', () => {
    expect(run("document(('b.xml#p', 'b.xml#element(p)', 'b.xml#none'), /) ! name()")).to.equal('part');
    expect(() => run("document('b.xml#1')"))
      .to.throw()
      .with.property('code', 'XTDE1160');
  });

  it('only warns of a missing document in XSLT 1.0', () => {
    const codes = [];
    expect(run("count(document('none.xml'))", '1.0', ({ code }) => codes.push(code))).to.equal('0');
    expect(codes).to.deep.equal(['FODC0002']);
    expect(() => run("document('none.xml')"))
      .to.throw()
      .with.property('code', 'FODC0002');
  });
});

describe('copy-of() and snapshot()', () => {
  it('copies without a parent', () => {
    expect(run('copy-of((1, /r/@n, /r/a[1])) ! string(), count(copy-of(//a)/..)')).to.equal('1 1 t 0');
  });

  it('keeps the ancestors of a snapshot, with their attributes but no other children', () => {
    expect(
      run("snapshot(//a[2]) ! (count(../*), ../@n, id('y') is .), snapshot(//a[1]/@id) ! (., count(../node()))"),
    ).to.equal('1 1 true x 0');
  });

  it('keeps unparsed entities', () => {
    expect(run("copy-of() ! (unparsed-entity-uri('e'), unparsed-entity-public-id('e'))")).to.equal(
      'mem:/source/e.png pub',
    );
  });
});
