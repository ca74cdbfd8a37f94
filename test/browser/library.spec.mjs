import { expect } from 'chai';
import { publish, sheet, world } from './harness/world.mjs';

const STRICT = "default-src 'self'; require-trusted-types-for 'script'";

/** Opens a page that has the library as `jute`. */
async function open(files = {}, headers = {}) {
  const body = '<!DOCTYPE html><body><p id="p">text</p><script type="module" src="main.js"></script>';
  const main = "import * as jute from '/jute/browser.js'; window.jute = jute;";
  await world.jute.goto(`${publish({ 'index.html': { body, headers }, 'main.js': main, ...files })}index.html`);
  return world.jute;
}

/** Runs in the page: the text of a document, or the message of the failure, from the plain call and the async one. */
async function read([href, access]) {
  const stylesheet = window.jute.compile(
    window.sheet('<xsl:value-of select="doc($href)"/>', '<xsl:param name="href"/><xsl:output method="text"/>', '3.0'),
  );
  const options = { source: '<r/>', params: { href: new URL(href, location).href }, access };
  const attempt = async (method) => String(await stylesheet[method](options));
  return Promise.all(['transform', 'transformAsync'].map((method) => attempt(method).catch((error) => error.message)));
}

describe('the library in a browser', () => {
  it("gives back the page's own nodes, and makes new ones", async () => {
    const tab = await open();
    const facts = await tab.evaluate(() => {
      const { compile, evaluate, toDom } = window.jute;
      const [found] = evaluate("id('p')/self::p", { context: document }).toJS();
      const result = compile(window.sheet('<tr><td><xsl:value-of select="//p"/></td></tr>')).transform({
        source: document,
      });
      const row = toDom(result, document).firstChild;
      return [found === document.querySelector('p'), row instanceof HTMLTableRowElement, row.outerHTML];
    });
    expect(facts).to.eql([true, true, '<tr><td>text</td></tr>']);
  });

  it('parses HTML', async () => {
    const tab = await open();
    const parse = () => {
      const context = window.jute.parseXml(new Uint8Array([...new TextEncoder().encode('<p>a<p>'), 0x80]), {
        html: true,
      });
      return window.jute.evaluate('//p/string()', { context }).toJS();
    };
    expect(await tab.evaluate(parse)).to.eql(['a', '€']);
  });

  it('reads its own origin, and another only if access names it', async () => {
    const elsewhere = publish({ 'd.xml': '<d>there</d>' }, world.elsewhere);
    const tab = await open({
      'd.xml': { body: Buffer.from('<d>\xe9</d>', 'latin1'), headers: { 'content-type': 'text/xml; charset=latin1' } },
      'old.xml': { status: 301, headers: { location: 'd.xml' } },
      'away.xml': { status: 302, headers: { location: `${elsewhere}d.xml` } },
    });
    const both = [world.site.origin, elsewhere];
    for (const [href, access, expected] of [
      ['d.xml', undefined, /^é$/],
      ['old.xml', undefined, /^é$/],
      ['none.xml', undefined, /answers 404/],
      ['d.xml', 'none', /is not allowed/],
      ['old.xml', [new URL('old.xml', tab.url()).href], /which leads to .*d\.xml, is not allowed/],
      ['away.xml', undefined, /which leads to .*d\.xml, is not allowed/],
      ['away.xml', both, /^there$/],
      [`${elsewhere}d.xml`, both, /^there$/],
    ]) {
      for (const answer of await tab.evaluate(read, [href, access])) expect(answer, href).to.match(expected);
    }
    const asked = world.elsewhere.requests.length;
    for (const answer of await tab.evaluate(read, [`${elsewhere}d.xml`])) expect(answer).to.match(/is not allowed/);
    expect(world.elsewhere.requests).to.have.length(asked);
  });

  it('runs in a worker, and loads imports there', async () => {
    const tab = await open({
      'worker.js': `import { compile, compileAsync } from '/jute/browser.js';
        const url = new URL('a.xsl', location);
        postMessage([compile(url), await compileAsync(url)].map((s) => String(s.transform({ source: '<r/>' }))));`,
      'a.xsl': sheet('<xsl:apply-imports/>', '<xsl:import href="b.xsl"/>', '3.0'),
      'b.xsl': sheet('é', '<xsl:output method="text"/>'),
    });
    const ask = () =>
      new Promise((resolve, reject) => {
        const worker = new Worker('worker.js', { type: 'module' });
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
      });
    expect(await tab.evaluate(ask)).to.eql(['é', 'é']);
  });

  it('runs under a strict content security policy', async () => {
    const dynamic = sheet('<b><xsl:evaluate xpath="\'1 + 2\'"/></b>', '', '3.0');
    const main = `import { XSLTProcessor } from '/jute/browser.js';
      window.violations = [];
      addEventListener('securitypolicyviolation', ({ violatedDirective }) => violations.push(violatedDirective));
      const made = new XSLTProcessor();
      made.importStylesheet(load('a.xsl'));
      document.body.replaceChildren(made.transformToFragment(load('a.xsl'), document));`;
    const tab = await open({ 'main.js': main, 'a.xsl': dynamic }, { 'content-security-policy': STRICT });
    expect(await tab.evaluate(() => [document.body.innerHTML, window.violations])).to.eql(['<b>3</b>', []]);
  });
});
