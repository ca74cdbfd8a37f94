import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { DIST, publish, sheet, world } from './harness/world.mjs';

const PAGE = '<?xml-stylesheet type="text/xsl" href="a.xsl"?><r>source';
const SCRIPT = '<script xmlns="http://www.w3.org/1999/xhtml" src="/jute/polyfill.js"/>';
const manual = readFileSync(new URL('../../docs/browser.md', import.meta.url), 'utf8');

/** Each goes through a different part of the engine, or a library that it bundles. */
const EXPRESSIONS = {
  'fold-left(1 to 500, map {}, function($m, $i) { map:put($m, "k" || $i mod 300, $i) }) => map:remove("k7") => map:size()':
    '299',
  'fold-left(1 to 99, [], function($a, $i) { array:insert-before($a, 1, $i) }) => array:append(0) => array:put(2, 5) => array:subarray(2, 50) => array:head()':
    '5',
  'serialize(parse-json("[1, {""a"": null}]"), map { "method": "json" })': '[1,{"a":null}]',
  'xml-to-json(json-to-xml("[true]"))': '[true]',
  'format-date(xs:date("2020-02-29") + xs:yearMonthDuration("P1Y"), "[D1o] [MNn]")': '28th February',
  'format-number(0.1 + 0.2, "0.0e0"), format-integer(21, "w"), 10 idiv 3': '3.0e-1 twenty-one 3',
  'replace("aβ", "\\p{IsGreekandCoptic}", "$0$0"), analyze-string("ab", "b")/*/local-name()': 'aββ non-match match',
  'replace("abcdefghijk", "(a)(b)", "$10$2$3"), tokenize("a1b", "(\\d)"), matches("aA", "(a)\\1", "i")':
    'a0bcdefghijk a b true',
  'compare("a", "A", "http://www.w3.org/2013/collation/UCA?strength=primary;caseFirst=upper")': '0',
  'parse-xml("<!DOCTYPE a [<!ENTITY e \'x\'>]><a>&e;</a>") ! (string(), path(*))': 'x /Q{}a[1]',
  'function-lookup(xs:QName("xs:hexBinary"), 1)("ff") cast as xs:base64Binary': '/w==',
  [`transform(map { "stylesheet-text": '${sheet('inner')}', "source-node": . })?output`]: 'inner',
};

describe('the polyfill', () => {
  it('is at most 300 kB gzipped', () => {
    expect(gzipSync(readFileSync(`${DIST}/polyfill.js`)).length).to.be.at.most(300_000);
  });

  it('leaves a native XSLTProcessor alone, unless it is forced', async () => {
    const folder = publish({ 'forced.html': '<script src="/jute/polyfill.js" data-force></script>' });
    const vendors = [];
    for (const url of [`${world.site.origin}/blank.html`, `${folder}forced.html`]) {
      await world.native.goto(url);
      const stylesheet = sheet(`<xsl:value-of select="system-property('xsl:vendor')"/>`);
      vendors.push(await world.native.evaluate((xsl) => text(processor(xsl)), stylesheet));
    }
    expect(vendors).to.eql(['libxslt', 'Jute']);
  });

  it('runs as 1.0 what uses nothing later, unless it is to trust the version', async () => {
    const folder = publish({ 'trusting.html': '<script src="/jute/polyfill.js" data-trust-version></script>' });
    const plain = sheet('<xsl:value-of select="//a"/>', '', '3.0');
    const run = (xsl) => text(processor(xsl), xml('<r><a>1</a><a>2</a></r>'));
    await world.jute.goto(`${world.site.origin}/blank.html`);
    expect(await world.jute.evaluate(run, plain)).to.equal('1');
    expect(await world.jute.evaluate(run, plain.replace('version', 'expand-text="no" $&'))).to.equal('1 2');
    await world.jute.goto(`${folder}trusting.html`);
    expect(await world.jute.evaluate(run, plain)).to.equal('1 2');
  });

  it('has XPath 3.1', async () => {
    await world.jute.goto(`${world.site.origin}/blank.html`);
    const prefixes = ['map', 'array'].map((name) => `xmlns:${name}="http://www.w3.org/2005/xpath-functions/${name}"`);
    const body = `<xsl:value-of xmlns:xs="http://www.w3.org/2001/XMLSchema" ${prefixes.join(' ')}><xsl:value-of select="$v"/></xsl:value-of>`;
    for (const [xpath, expected] of Object.entries(EXPRESSIONS)) {
      const escaped = xpath.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
      const stylesheet = sheet(
        body.replace('$v', () => escaped),
        '',
        '3.0',
      );
      expect(await world.jute.evaluate((xsl) => text(processor(xsl)), stylesheet), xpath).to.equal(expected);
    }
  });

  it('says in the console why it gives null', async () => {
    await world.jute.goto(`${world.site.origin}/blank.html`);
    const said = world.jute.waitForEvent('console', (message) => message.text().startsWith('error'));
    await world.jute.evaluate((xsl) => text(processor(xsl)), sheet('<xsl:value-of select="$none"/>'));
    expect((await said).text()).to.match(/^error XPST0008: .*\$none/);
  });

  it('renders a page under a strict content security policy', async () => {
    const headers = { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" };
    const folder = publish({
      'a.xml': { body: `${PAGE}${SCRIPT}</r>`, headers },
      'a.xsl': sheet('<html><body><script>document.title = "inline"</script><script src="a.js"/></body></html>'),
      'a.js': 'document.title += "external"',
    });
    await world.jute.goto(`${folder}a.xml`);
    expect(await world.jute.title()).to.equal('external');
  });

  it('renders a page that it is put into after loading', async () => {
    const script = '<script>onload = () => document.title = "<xsl:value-of select="r"/>"</script>';
    await world.jute.goto(`${publish({ 'a.xml': `${PAGE}</r>`, 'a.xsl': sheet(`<html>${script}</html>`) })}a.xml`);
    await world.jute.evaluate(readFileSync(`${DIST}/polyfill.js`, 'utf8'));
    await world.jute.waitForFunction(() => document.title === 'source');
  });
});

describe('docs/browser.md', () => {
  const samples = [...manual.matchAll(/^```(js|html|xml)\n(.*?)^```/gms)].map(([, language, code]) => ({
    language,
    code: code
      .replaceAll('/node_modules/jute-xslt/dist/', '/jute/')
      .replace("'jute-xslt/browser'", "'/jute/browser.js'"),
  }));
  const named = samples.flatMap(({ code }) => [...code.matchAll(/^<!-- (\S+) -->$/gm)].map(([, name]) => [name, code]));
  const files = Object.fromEntries(named);

  it('has an XML page that renders', async () => {
    await world.jute.goto(`${publish(files)}feed.xml`);
    expect(await world.jute.evaluate(() => [document.title, document.querySelectorAll('li').length])).to.eql([
      'News',
      2,
    ]);
  });

  for (const [i, { language, code }] of samples.filter((sample) => sample.language !== 'xml').entries()) {
    it(`has a true sample ${i + 1}`, async () => {
      const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, 'claims.push([$1, $2]);');
      const page = language === 'js' ? `<script type="module">${checked}</script>` : checked;
      const index = `<!DOCTYPE html><script>claims = []</script><body>${page}`;
      await world.jute.goto(`${publish({ ...files, 'index.html': index })}index.html`);
      const count = code.split('// =>').length - 1;
      expect(count).to.be.above(0);
      await world.jute.waitForFunction((wanted) => window.claims.length === wanted, count, { timeout: 10_000 });
      for (const [actual, claimed] of await world.jute.evaluate(() => window.claims)) expect(actual).to.eql(claimed);
    });
  }
});
