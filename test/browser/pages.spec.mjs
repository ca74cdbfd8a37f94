import { expect } from 'chai';
import { compare, DIFFERENCES } from './harness/differences.mjs';
import { inBoth, publish, world } from './harness/world.mjs';
import documents from './pages/documents.mjs';
import methods from './pages/interface.mjs';
import output from './pages/output.mjs';

const PAGES = { ...output, ...methods, ...documents };

/** Runs in an XML page. Chromium adds a banner that says its XSLT is going away. */
function pageAndLog() {
  document.querySelector('xslt-warning-banner')?.remove();
  return [document, window.log];
}

async function visit(tab, url, { run = pageAndLog, argument }) {
  await tab.goto(url);
  const results = await tab.evaluateHandle(run, argument);
  return results.evaluate((all) =>
    all.map((result) => (result instanceof Node ? outline(result) : JSON.stringify(result))).join('\n'),
  );
}

describe('pages, with native XSLT and with the polyfill', () => {
  for (const [name, page] of Object.entries(PAGES)) {
    it(name, async () => {
      const { files = {}, elsewhere, open = 'index.html', shows } = page;
      const own = elsewhere === undefined ? files : files(publish(elsewhere, world.elsewhere));
      const url = publish({ 'index.html': world.site.files.get('/blank.html'), ...own }) + open;
      const [jute, native] = await inBoth((tab) => visit(tab, url, page));
      compare(name, jute, native);
      expect(jute).to.contain(shows);
    });
  }

  it('has every page that is listed as differing', () => {
    expect([...DIFFERENCES].filter((name) => !name.startsWith('libxslt/') && !(name in PAGES))).to.eql([]);
  });
});
