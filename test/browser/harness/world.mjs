import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { launch } from './chromium.mjs';
import { outline } from './outline.mjs';
import { serve } from './server.mjs';

const path = (relative) => fileURLToPath(new URL(`../../../${relative}`, import.meta.url));

export const DIST = process.env.JUTE_DIST ?? path('dist');
export const SUITES = process.env.SUITES ?? path('../shared');

/** A stylesheet with one template, for the root. */
export function sheet(body, declarations = '', version = '1.0') {
  const namespace = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
  const template = `<xsl:template match="/">${body}</xsl:template>`;
  return `<xsl:stylesheet version="${version}" ${namespace}>${declarations}${template}</xsl:stylesheet>`;
}

/** Runs in each page, before its own scripts. */
function defineHelpers() {
  window.xml = (text) => new DOMParser().parseFromString(text, 'application/xml');
  window.load = (url) => {
    const request = new XMLHttpRequest();
    request.open('GET', url, false);
    request.send();
    return request.responseXML;
  };
  window.processor = (stylesheet) => {
    const processor = new XSLTProcessor();
    processor.importStylesheet(typeof stylesheet === 'string' ? xml(stylesheet) : stylesheet);
    return processor;
  };
  window.text = (made, source = xml('<r/>')) => made.transformToFragment(source, xml('<r/>'))?.textContent ?? null;
}

export const HELPERS = `window.outline = ${outline}; window.sheet = ${sheet}; (${defineHelpers})()`;

async function tabIn(browser) {
  const tab = await browser.newPage();
  await tab.addInitScript(HELPERS);
  return tab;
}

/** Runs a function in the native tab. Some stylesheets crash it, and it is then replaced. */
export async function survive(action, url) {
  try {
    return await action(world.native);
  } catch (error) {
    if (!error.message.includes('crashed')) throw error;
    world.native = await tabIn(world.browsers[0]);
    await world.native.goto(url);
    return undefined;
  }
}

/** A site, a second origin, and a tab in each of two browsers: `native` has its own XSLT, and `jute` has none. */
export const world = {};

export const mochaHooks = {
  async beforeAll() {
    world.site = await serve(
      new Map([
        ['/blank.html', '<!DOCTYPE html><script src="/jute/polyfill.js"></script><body>'],
        // Lets the browser keep the compiled script from one page to the next.
        [
          '/jute/polyfill.js',
          { body: readFileSync(`${DIST}/polyfill.js`), headers: { 'cache-control': 'max-age=600' } },
        ],
      ]),
      new Map([
        ['/jute/', DIST],
        ['/libxslt/', `${SUITES}/libxslt-tests`],
      ]),
    );
    world.elsewhere = await serve();
    world.browsers = await Promise.all([true, false].map((nativeXslt) => launch({ nativeXslt })));
    [world.native, world.jute] = await Promise.all(world.browsers.map(tabIn));
  },
  async afterAll() {
    await Promise.all((world.browsers ?? []).map((browser) => browser.close()));
    world.site?.close();
    world.elsewhere?.close();
  },
};

let folders = 0;

/** Serves files in a new folder of the site, and gives its URL. */
export function publish(files, server = world.site) {
  const folder = `/${++folders}/`;
  for (const [name, file] of Object.entries(files)) server.files.set(folder + name, file);
  return server.origin + folder;
}

/** The results of an action with Jute and with native XSLT. It waits for both, so a failure leaves no tab busy. */
export async function inBoth(action) {
  const results = [world.jute, world.native].map(action);
  await Promise.allSettled(results);
  return Promise.all(results);
}
