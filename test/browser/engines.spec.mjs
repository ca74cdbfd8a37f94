// The polyfill and the library in Firefox and WebKit, where each page must give the DOM that it gives in Chromium.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { startFirefox } from './harness/firefox.mjs';
import { Programs } from './harness/programs.mjs';
import { serve } from './harness/server.mjs';
import { startWebKit } from './harness/webkit.mjs';
import { DIST, HELPERS, publish, sheet, world } from './harness/world.mjs';
import documents from './pages/documents.mjs';
import methods from './pages/interface.mjs';
import output from './pages/output.mjs';

const PAGES = { ...output, ...methods, ...documents };
// Reaching the limit on recursion can take over a minute in these engines, on a busy machine.
delete PAGES['endless recursion'];

/** Each browser has its own parsererror element. Such a page must still show what it is about. */
const DIFFERING = ['XML with two roots'];

/** WebKit's XSLT cannot be turned off. So its XSLTProcessor is removed, and pages name a type that it ignores. */
const PRELUDE = `${HELPERS}; delete window.XSLTProcessor;`;
const forPolyfill = (file) =>
  typeof file === 'string'
    ? file.replace(/type=["'](text\/xsl|application\/xml)["']/g, 'type="application/xslt+xml"')
    : file;

const DEPTH = 50_000;
const DEEP = {
  'a template that calls itself inside a variable': sheet(
    `<xsl:call-template name="count"><xsl:with-param name="n" select="${DEPTH}"/></xsl:call-template>`,
    `<xsl:output method="text"/>
    <xsl:template name="count">
      <xsl:param name="n"/>
      <xsl:variable name="rest">
        <xsl:if test="$n > 1"><xsl:call-template name="count"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if>
      </xsl:variable>
      <xsl:value-of select="concat(0, $rest) + 1"/>
    </xsl:template>`,
  ),
  'a function that adds to its own result': sheet(
    `<xsl:value-of select="Q{f}count(${DEPTH})"/>`,
    `<xsl:output method="text"/>
    <xsl:function name="Q{f}count">
      <xsl:param name="n"/>
      <xsl:sequence select="if ($n = 0) then 0 else Q{f}count($n - 1) + 1"/>
    </xsl:function>`,
    '3.0',
  ),
};

const CHROMIUM = {
  goto: (url) => world.jute.goto(url),
  execute: (script, args) => world.jute.evaluate(`(function () { ${script} })(...${JSON.stringify(args)})`),
};

/** Runs in the page. */
async function describeResults(run, argument) {
  if (document.readyState !== 'complete') await new Promise((resolve) => addEventListener('load', resolve));
  const results = await run(argument);
  return results.map((result) => (result instanceof Node ? outline(result) : JSON.stringify(result))).join('\n');
}

/** A driver's own scripts may have other globals than the page's, so this goes through eval. */
async function visit(tab, url, { run = () => [document, window.log], argument }) {
  if (tab.url !== url) await tab.goto((tab.url = url));
  const source = String(run).replace(/^(async )?run\(/, '$1function (');
  return tab.execute('return window.eval(arguments[0])', [
    `(${describeResults})(${source}, ${JSON.stringify(argument)})`,
  ]);
}

describe('in each engine', () => {
  let site, blank;

  before(async () => {
    const body = PRELUDE + readFileSync(`${DIST}/polyfill.js`, 'utf8');
    const files = new Map([['/jute/polyfill.js', { body, headers: { 'cache-control': 'max-age=600' } }]]);
    blank = { 'index.html': world.site.files.get('/blank.html') };
    site = await serve(files.set('/blank.html', blank['index.html']), new Map([['/jute/', DIST]]));
  });
  after(() => site?.close());

  const inChromium = new Map();

  /** The URL of a page, and what Chromium makes of it. */
  async function reference(page) {
    if (!inChromium.has(page)) {
      const { files = {}, elsewhere, open = 'index.html' } = page;
      const own = Object.entries(elsewhere === undefined ? files : files(publish(elsewhere, world.elsewhere)));
      // These leave the page as it was, so they share one.
      const url = Object.values(output).includes(page)
        ? `${site.origin}/blank.html`
        : publish({ ...blank, ...Object.fromEntries(own.map(([n, f]) => [n, forPolyfill(f)])) }, site) + open;
      inChromium.set(page, [url, await visit(CHROMIUM, url, page)]);
    }
    return inChromium.get(page);
  }

  function itRecurses(tabOf) {
    const ways = {
      polyfill: (xsl) => [text(processor(xsl))],
      library: async (xsl) => [String((await import('/jute/browser.js')).compile(xsl).transform({ source: '<r/>' }))],
    };
    for (const [name, argument] of Object.entries(DEEP)) {
      for (const [way, run] of Object.entries(ways)) {
        it(`runs ${name}, ${DEPTH} deep, through the ${way}`, async () => {
          expect(await visit(tabOf(), `${publish(blank, site)}index.html`, { run, argument })).to.equal(`"${DEPTH}"`);
        });
      }
    }
  }

  describe('Chromium', () => itRecurses(() => CHROMIUM));

  for (const [engine, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
    describe(engine, () => {
      let programs, tab;

      before(async () => (tab = await start((programs = new Programs()))));
      after(async () => {
        try {
          await tab?.close();
        } finally {
          await programs.stop();
        }
      });

      itRecurses(() => tab);

      for (const [name, page] of Object.entries(PAGES)) {
        it(name, async () => {
          const [url, expected] = await reference(page);
          const actual = await visit(tab, url, page);
          // Firefox runs an inline module out of turn, so only the order of the others is certain.
          if (engine === 'Firefox' && name === 'scripts in order') {
            const others = (text) => text.replace(',"inline module"', '');
            return void expect(others(actual)).to.equal(others(expected));
          }
          if (DIFFERING.includes(name)) expect(actual, 'it no longer differs').not.to.equal(expected);
          else expect(actual).to.equal(expected);
          expect(actual).to.contain(page.shows);
        });
      }
    });
  }
});
