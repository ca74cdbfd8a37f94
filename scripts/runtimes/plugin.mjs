// Bundles an application that imports a stylesheet, with the bundler that is named. It watches, so that it can also
// check that a fault in an included module fails the build with its place, and that mending it builds again.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { EventEmitter, on } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import jute from 'jute-xslt/plugin';

const folder = resolve('plugged');
const [entry, output, included] = ['main.mjs', 'out/main.cjs', 'part.xsl'].map((name) => resolve(folder, name));
const sheet = (body) =>
  `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">\n${body}\n</xsl:stylesheet>`;
const part = (select) => sheet(`<xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template>`);

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
writeFileSync(entry, `import page from './page.xsl'; console.log(String(page.transform({ source: '<a>2</a>' })));`);
writeFileSync(resolve(folder, 'page.xsl'), sheet('<xsl:output method="text"/><xsl:include href="part.xsl"/>'));
writeFileSync(included, part('a * 2'));

/** Gets the errors of each build as text, which is empty for one that succeeds. */
const builds = new EventEmitter();
const outcomes = on(builds, 'end');
const ended = (errors) => builds.emit('end', errors);
const listen = (watcher) =>
  watcher.on('event', ({ code, error }) => {
    if (code === 'BUNDLE_END' || code === 'ERROR') ended(error?.message ?? '');
  });

const BUNDLERS = {
  async rollup() {
    const { watch } = await import('rollup');
    listen(
      watch({
        input: entry,
        external: ['jute-xslt'],
        plugins: [jute.rollup()],
        output: { file: output, format: 'cjs' },
      }),
    );
  },
  async vite() {
    const { build } = await import('vite');
    const rolldownOptions = { output: { entryFileNames: 'main.cjs', format: 'cjs' } };
    const settings = { ssr: entry, outDir: resolve(folder, 'out'), watch: {}, rolldownOptions };
    listen(await build({ logLevel: 'silent', plugins: [jute.vite()], build: settings }));
  },
  async esbuild() {
    const { context, formatMessages } = await import('esbuild');
    const setup = (build) =>
      build.onEnd(async ({ errors }) => void ended((await formatMessages(errors, { kind: 'error' })).join('')));
    const plugins = [jute.esbuild(), { name: 'listen', setup }];
    const settings = { entryPoints: [entry], outfile: output, bundle: true, platform: 'node', logLevel: 'silent' };
    const watcher = await context({ ...settings, plugins });
    await watcher.watch();
    // Its own process would go on watching.
    return () => watcher.dispose();
  },
  webpack() {
    const require = createRequire(import.meta.url);
    const plugins = [require('jute-xslt/plugin').webpack()];
    const settings = {
      mode: 'none',
      target: 'node',
      entry,
      output: { path: resolve(folder, 'out'), filename: 'main.cjs' },
    };
    require('webpack')({ ...settings, plugins }).watch({}, (error, stats) =>
      ended(String(error ?? stats.toString('errors-only'))),
    );
  },
};

/** A watcher may build again for a change that it has seen already. */
async function until(isWanted) {
  for (;;) {
    const [errors] = (await outcomes.next()).value;
    if (isWanted(errors)) return errors;
  }
}

async function change(select) {
  // A watcher is not ready the moment that its build ends.
  await setTimeout(1000);
  writeFileSync(included, part(select));
}

const run = () => execFileSync(process.execPath, [output], { encoding: 'utf8' });

const stop = await BUNDLERS[process.argv[2]]();
try {
  assert.equal(await until(() => true), '');
  assert.equal(run(), '4\n');
  await change('a +');
  assert.match(await until((errors) => errors !== ''), /XPST0003[^]*part\.xsl:2:/);
  await change('a * 3');
  await until((errors) => errors === '');
  assert.equal(run(), '6\n');
} finally {
  await stop?.();
}
console.log('all passed');
process.exit();
