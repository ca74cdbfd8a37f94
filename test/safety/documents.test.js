import { expect } from 'chai';
import { linkSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile, parseXml } from '../../src/node/index.js';
import { stylesheet } from '../api/support.js';

const XI = 'xmlns:i="http://www.w3.org/2001/XInclude"';
const times = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join('');
const pointer = (xpath) => `<r ${XI}><i:include xpointer="xpointer(${xpath})"><i:fallback/></i:include></r>`;

describe('the time limit, for a document', () => {
  const limits = { time: 20 };
  const CASES = {
    XML: [`<r>${'<a/>'.repeat(3e6)}</r>`],
    'a DTD': [`<!DOCTYPE r [${'<!ELEMENT a ANY>'.repeat(1e6)}]><r/>`],
    'deep HTML': ['<div>'.repeat(60_000), { html: true }],
    'an HTML tag': [`<a${times(60_000, (i) => ` a${i}`)}>`, { html: true }],
    'a loop in an XPointer': [pointer('/*[sum(for $i in 1 to 2000000000 return $i mod 7) = 1]'), { xinclude: true }],
    'a huge value in an XPointer': [pointer('/*[string-join(1 to 20000000) = 1]'), { xinclude: true }],
  };
  for (const [name, [text, options]] of Object.entries(CASES)) {
    it(`ends ${name}`, () => expect(() => parseXml(text, { ...options, limits })).to.throw('the limit time'));
  }

  const source = parseXml('<e>x'.repeat(30_000) + '</e>'.repeat(30_000));
  for (const body of [
    '<xsl:value-of select="//e"/>',
    '<xsl:value-of select="string-join(//e)"/>',
    '<xsl:value-of select="count(snapshot(//e))"/>',
    '<xsl:variable name="v"><xsl:copy-of select="//e"/></xsl:variable><xsl:value-of select="count($v/*)"/>',
  ]) {
    it(`ends ${body}`, () => {
      const sheet = compile(stylesheet(`<xsl:template match="/">${body}</xsl:template>`));
      expect(() => sheet.transform({ source, limits })).to.throw('the limit time');
    });
  }

  it('counts waiting, and is whole again for another form of the result', async () => {
    const wait = () => new Promise((resolve) => setTimeout(resolve, 350));
    const sheet = compile(
      stylesheet(`<xsl:template match="/"><xsl:copy-of select="doc('file:///d')"/></xsl:template>`),
    );
    const resolve = () => wait().then(() => '<d>x</d>');
    const options = { source: '<r/>', limits: { time: 300 } };
    expect((await sheet.transformAsync({ ...options, resolve }).catch((error) => error)).code).to.equal('JUTE0001');
    const result = await sheet.transformAsync({ ...options, resolve: async () => '<d>x</d>' });
    await wait();
    expect(result.toNode().stringValue).to.equal('x');
  });
});

describe('the expansion limit', () => {
  const limits = { entityExpansion: 1500 };
  const content = `<t>${'x'.repeat(1000)}</t>`;
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'jute-'));
    for (const name of ['t', 'u', 'v']) writeFileSync(join(folder, name), content);
    linkSync(join(folder, 't'), join(folder, 'hard'));
    symlinkSync(join(folder, 't'), join(folder, 'soft'));
  });
  after(() => rmSync(folder, { recursive: true }));

  const includes = (more) => (names) =>
    `<r ${XI}>${names.map((name) => `<i:include href="${name}" ${more}/>`).join('')}</r>`;
  const FORMS = {
    entities: (names) => `<!DOCTYPE r [${times(3, (i) => `<!ENTITY e${i} SYSTEM "${names[i]}">`)}]><r>&e0;&e1;&e2;</r>`,
    'included XML': includes(''),
    'included text': includes('parse="text"'),
  };
  for (const [name, form] of Object.entries(FORMS)) {
    it(`counts a file once however it is spelt, for ${name}`, () => {
      const baseUri = pathToFileURL(join(folder, 'main.xml'));
      const parse = (...names) => parseXml(form(names), { baseUri, access: 'files', xinclude: true, limits });
      expect(parse('t', 'u', 'v').stringValue.length).to.be.at.least(3000);
      expect(() => parse('t', 't?a', '%74')).to.throw('entityExpansion');
      expect(() => parse('t', 'hard', 'soft')).to.throw('entityExpansion');
    });
  }

  it('counts a long namespace in each name', () => {
    const text = `<r xmlns="${'u'.repeat(1001)}"><a/></r>`;
    expect(() => parseXml(text, { limits })).to.throw('a long namespace');
  });

  it('counts the elements that HTML makes again', () => {
    const text = `<p>${times(100, (i) => `<b a=${i}>`)}${'<p>x'.repeat(100)}`;
    expect(() => parseXml(text, { html: true, limits })).to.throw('unclosed elements');
  });
});
