import { expect } from 'chai';
import { evaluate } from '../../src/node/index.js';

const STYLESHEET = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output omit-xml-declaration="yes"/>
  <xsl:param name="p" select="0"/>
  <xsl:template match="/"><out p="{$p}"><xsl:value-of select="."/></out></xsl:template>
  <xsl:template name="xsl:initial-template"><xsl:message>hello</xsl:message><xsl:sequence select="1, 2"/></xsl:template>
  <xsl:template name="split"><xsl:result-document href="b.xml"><b/></xsl:result-document></xsl:template>
</xsl:stylesheet>`;

function transform(options, then, onMessage = () => {}) {
  const xpath = `transform(map { 'stylesheet-text': $xsl, ${options} }) ! (${then})`;
  return evaluate(xpath, { variables: { xsl: STYLESHEET }, onMessage }).toJS();
}

describe('fn:transform', () => {
  const source = "'source-node': parse-xml('<a>t</a>')";

  it('delivers a document, text or the raw sequence', () => {
    expect(
      transform(`${source}, 'stylesheet-params': map { xs:QName('p'): 7 }`, 'string(?output/out/@p)'),
    ).to.deep.equal(['7']);
    expect(transform(`${source}, 'delivery-format': 'serialized'`, '?output')).to.deep.equal(['<out p="0">t</out>']);
    expect(transform("'delivery-format': 'raw'", '?output')).to.deep.equal([1, 2]);
  });

  it('gives each result under its URI, after post-processing', () => {
    const options = `'initial-template': xs:QName('split'), 'base-output-uri': 'mem:/out/a.xml',
      'post-process': function($uri, $result) { name($result/*) }`;
    expect(transform(options, "?('mem:/out/b.xml')")).to.deep.equal(['b']);
  });

  it('passes messages on, unless they are turned off', () => {
    const messages = [];
    for (const enabled of ['true()', 'false()'])
      transform(`'enable-messages': ${enabled}`, '1', (message) => messages.push(`${enabled} ${message}`));
    expect(messages).to.deep.equal(['true() hello']);
  });

  it('refuses options that conflict, and a processor that it is not', () => {
    expect(() => transform("'stylesheet-location': 'a.xsl'", '.'))
      .to.throw()
      .with.property('code', 'FOXT0002');
    expect(() => transform("'xslt-version': 9.0", '.'))
      .to.throw()
      .with.property('code', 'FOXT0001');
  });
});
