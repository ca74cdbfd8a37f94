import { expect } from 'chai';
import { compile, evaluate, parseXml } from '../../src/node/index.js';

describe('text that holds predefined entities', () => {
  const texts = (xml) => evaluate('//text()/string()', { context: parseXml(xml) }).toJS();

  it('is expanded once', () => {
    expect(texts('<d>&amp;lt; &lt;&gt;<e/>&quot;&apos;</d>')).to.deep.equal(['&lt; <>', '"\'']);
  });

  it('joins the CDATA sections and other references around it', () => {
    expect(texts('<d>a&amp;<![CDATA[&amp;]]>&lt;b<e/>&amp;&#65;&gt;</d>')).to.deep.equal(['a&&amp;<b', '&A>']);
  });

  it('is not taken for whitespace', () => {
    const sheet = compile(`<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:strip-space elements="*"/><xsl:output method="text"/></xsl:stylesheet>`);
    expect(sheet.transform({ source: '<d> <e> &amp; </e></d>' }).toString()).to.equal(' & ');
  });
});
