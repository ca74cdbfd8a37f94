import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { compile, evaluate, parseXml } from '../../src/node/index.js';

const foreignBytes = (text) => runInNewContext('Uint8Array.from(bytes)', { bytes: Buffer.from(text) });
const copying = (select) =>
  `<out xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="${select}"/></out>`;
const valueOf = (xpath, v) => String(evaluate(xpath, { variables: { v } }));

describe('objects from another realm', () => {
  const { URL: ForeignUrl } = new JSDOM().window;

  it('may be sources, as bytes or as an ArrayBuffer', () => {
    const stylesheet = compile(foreignBytes(copying('a')).buffer);
    for (const source of [foreignBytes('<a>é</a>'), foreignBytes('<a>é</a>').buffer]) {
      expect(stylesheet.transform({ source }).toString()).to.include('<out>é</out>');
    }
  });

  it('may be URLs, given or served', () => {
    const url = new ForeignUrl(new URL('../../examples/phones/source.xml', import.meta.url).href);
    const wanted = String(evaluate('count(//*)', { context: parseXml(new URL(url.href)) }));
    expect(String(evaluate('count(//*)', { context: parseXml(url) }))).to.equal(wanted);
    expect(String(evaluate('count(doc("urn:a")//*)', { resolve: () => url }))).to.equal(wanted);
  });

  it('may be values', () => {
    expect(valueOf('$v instance of xs:anyURI', new ForeignUrl('urn:a'))).to.equal('true');
    expect(valueOf('string($v)', foreignBytes('abc'))).to.equal('YWJj');
    expect(valueOf('string($v)', foreignBytes('abc').buffer)).to.equal('YWJj');
    expect(valueOf('string($v)', runInNewContext('new Date(0)'))).to.equal('1970-01-01T00:00:00Z');
    expect(valueOf('$v(1)', runInNewContext('new Map([[1, "one"]])'))).to.equal('one');
  });

  it('may be errors, whose message is reported', () => {
    const resolve = () => runInNewContext('throw new Error("it is gone")');
    expect(() => evaluate('doc("urn:a")', { resolve })).to.throw(/(?<!Error): it is gone/);
  });

  it('are still refused where they are of the wrong kind', () => {
    expect(() => parseXml(runInNewContext('new Uint16Array(2)'))).to.throw(/an instance of Uint16Array/);
  });
});

describe('a Buffer as a value', () => {
  it('is copied', () => {
    const v = Buffer.from('abc');
    const value = evaluate('$v', { variables: { v } });
    v.fill(0);
    expect(valueOf('string($v)', value)).to.equal('YWJj');
  });
});
