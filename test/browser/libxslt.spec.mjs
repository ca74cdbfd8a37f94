import { existsSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { compare } from './harness/differences.mjs';
import { inBoth, SUITES, survive, world } from './harness/world.mjs';

const FOLDER = `${SUITES}/libxslt-tests`;

/** Runs in the page: the result as a document, as a fragment of an XML document, and as one of an HTML document. */
function transform(name) {
  const [stylesheet, source] = ['xsl', 'xml'].map((extension) => load(`/libxslt/${name}.${extension}`));
  if (stylesheet === null || source === null) return [];
  const made = processor(stylesheet);
  const fragments = [xml('<r/>'), document].map((owner) => made.transformToFragment(source, owner));
  return [made.transformToDocument(source), ...fragments].map(outline);
}

describe("libxslt's cases, with native XSLT and with the polyfill", () => {
  const names = readdirSync(FOLDER, { recursive: true })
    .filter((file) => file.endsWith('.xsl') && existsSync(`${FOLDER}/${file.replace(/xsl$/, 'xml')}`))
    .map((file) => file.slice(0, -4).replaceAll('\\', '/'));
  let compared = 0;

  before(() => inBoth((tab) => tab.goto(`${world.site.origin}/blank.html`)));
  after(() => expect(compared, 'cases that Chromium can run').to.be.above(names.length / 2));

  for (const name of names.sort()) {
    it(name, async function () {
      // One case recurses without end, which is slow to reach the limit under an inspector.
      this.timeout(300_000);
      const run = (tab) => tab.evaluate(transform, name);
      const [jute, native = []] = await Promise.all([run(world.jute), survive(run, `${world.site.origin}/blank.html`)]);
      // Chromium lacks most of EXSLT, for one thing.
      const runs = native.map((result) => result !== 'null' && !result.includes('parsererror'));
      if (!runs.includes(true)) return this.skip();
      compared++;
      compare(`libxslt/${name}`, ...[jute, native].map((results) => results.filter((_, i) => runs[i]).join('\n')));
    });
  }
});
