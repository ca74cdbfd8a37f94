// From a DOM to a fragment, on the XSLT 1.0 workloads: the polyfill beside the native XSLTProcessor, in one page.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { launch } from '../test/browser/harness/chromium.mjs';
import { outline } from '../test/browser/harness/outline.mjs';
import { serve } from '../test/browser/harness/server.mjs';
import { figure, printFault, printHeading, printRow } from './report.js';
import { ROOT } from './setup.js';
import { geometricMean, takeTurns } from './statistics.js';

const program = new Command('npm run bench:browser --')
  .argument('<DIR>', 'the folder that holds workloads.tsv')
  .option('--workloads <LIST>', 'names from workloads.tsv', (text) => text.split(','))
  .option('--rounds <N>', 'turns that each processor takes', Number, 5)
  .option('--warmup <MS>', 'warm-up for each processor and workload', Number, 1000)
  .option('--time <MS>', 'length of a turn', Number, 200)
  .option('--xml', 'make fragments for an XML document, not for the page')
  .option('--same-source', 'leave the source unchanged between runs, so that Jute reads it only once')
  .parse();
const options = program.opts();
const folder = resolve(process.env.INIT_CWD ?? '.', program.args[0]);

const PAGE = `<!DOCTYPE html><script>window.Native = XSLTProcessor; window.outline = ${outline}</script>
<script src="/jute/polyfill.js" data-force></script>`;

/** Runs in the page. Gives what each processor makes of a workload: nothing, or its DOM. */
async function prepare({ paths, xml, sameSource }) {
  const parse = (text) => new DOMParser().parseFromString(text, 'application/xml');
  const [stylesheet, source] = await Promise.all(
    paths.map(async (path) => {
      const request = new XMLHttpRequest();
      request.open('GET', `/workloads/${path}`);
      await new Promise((done) => request.addEventListener('loadend', done) ?? request.send());
      return request.responseXML;
    }),
  );
  const owner = xml ? parse('<owner/>') : document;
  window.runs = [XSLTProcessor, window.Native].map((Processor) => {
    const made = new Processor();
    made.importStylesheet(stylesheet);
    return () => {
      if (!sameSource) source.appendChild(source.createComment('')).remove();
      return made.transformToFragment(source, owner);
    };
  });
  const [jute, native] = window.runs.map((run) => window.outline(run()));
  return { juteFails: jute === 'null', nativeFails: native === 'null', agree: jute === native };
}

/** Runs in the page. The mean milliseconds of a run. */
function repeat([index, time]) {
  const start = performance.now();
  let count = 0;
  do {
    window.runs[index]();
    count++;
  } while (performance.now() - start < time);
  return (performance.now() - start) / count;
}

const workloads = readFileSync(join(folder, 'workloads.tsv'), 'utf8')
  .split('\n')
  .map((line) => line.split('\t'))
  .filter(([name, version]) => version === '1.0' && (options.workloads?.includes(name) ?? true));
const folders = new Map(
  Object.entries({ '/jute/': process.env.JUTE_DIST ?? join(ROOT, 'dist'), '/workloads/': folder }),
);
const site = await serve(new Map([['/index.html', PAGE]]), folders);
const browser = await launch({ nativeXslt: true });
try {
  const tab = await browser.newPage();
  await tab.goto(`${site.origin}/index.html`);
  printHeading(`Chromium ${browser.version()} on ${cpus()[0]?.model}: milliseconds from a DOM to a fragment`);
  printRow(['workload', 'jute', 'native', 'x native']);
  const ratios = [];
  for (const [name, , ...paths] of workloads) {
    const { juteFails, nativeFails, agree } = await tab.evaluate(prepare, { ...options, paths });
    const turns = [0, 1].map(
      (index) =>
        (time = options.time) =>
          tab.evaluate(repeat, [index, time]),
    );
    for (const turn of turns) await turn(options.warmup);
    const [jute, native] = await takeTurns(turns, options.rounds);
    const counts = !juteFails && !nativeFails;
    if (counts) ratios.push(native / jute);
    printRow([name, ...[jute, native, counts ? native / jute : undefined].map(figure)]);
    if (juteFails) printFault('Jute gives no fragment');
    else if (nativeFails) console.log('  the native processor gives no fragment, so this is left out of the mean');
    else if (!agree) console.log('  the fragments differ');
  }
  printRow(['geometric mean', '', '', figure(geometricMean(ratios))]);
} finally {
  await browser.close();
  site.close();
}
