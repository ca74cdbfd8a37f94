// Packs the package, installs it in a temporary folder beside bundlers, runtimes and test runners, and runs
// runtimes/sample.cjs in each. Pages need chromium on PATH. Arguments choose hosts by the start of their names.
// RUNTIMES_FOLDER names a folder to use and to keep, which saves installing the tools again.
import { exec } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launch } from '../test/browser/harness/chromium.mjs';

const TOOLS = {
  bun: '1.5.0',
  deno: '2.9.6',
  esbuild: '0.28.2',
  jest: '30.5.2',
  'jest-environment-jsdom': '30.5.2',
  rollup: '4.71.1',
  vite: '8.4.5',
  vitest: '4.1.12',
  webpack: '5.114.1',
  workerd: '1.20261211.1',
};

const root = fileURLToPath(new URL('..', import.meta.url));
const kept = process.env.RUNTIMES_FOLDER;
const work = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), 'jute-runtimes-'));
const app = join(work, 'app');
const server = createServer((_, response) => response.end(`<a>${'x'.repeat(1e6)}</a>`)).listen(0, '127.0.0.1');
await once(server, 'listening');
const env = {
  ...process.env,
  PATH: `${join(app, 'node_modules/.bin')}:${process.env.PATH}`,
  DENO_DIR: join(work, 'deno'),
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
  NO_COLOR: '1',
  SAMPLE_URL: `http://127.0.0.1:${server.address().port}/`,
};

/** Gives all that a command prints. */
async function sh(command, cwd = app) {
  return (await promisify(exec)(`exec ${command} 2>&1`, { cwd, env, timeout: 170_000 })).stdout;
}

async function install() {
  mkdirSync(app, { recursive: true });
  const tarball = (await sh(`npm pack --silent --pack-destination '${work}'`, root)).trim().split('\n').at(-1);
  cpSync(join(root, 'scripts/runtimes'), app, { recursive: true });
  writeFileSync(join(app, 'package.json'), JSON.stringify({ private: true, dependencies: TOOLS }));
  rmSync(join(app, 'node_modules/jute-xslt'), { recursive: true, force: true });
  await sh(`npm install --no-audit --no-fund --no-package-lock --prefer-offline ../${tarball}`);
}

/** Runs a bundler, which must not warn, and then what it made, away from any node_modules but with a pool's files. */
async function bundled(command, file, run) {
  rmSync(join(work, 'out'), { recursive: true, force: true });
  const printed = (await sh(command)).trim();
  if (printed !== '') throw new Error(printed);
  cpSync(join(app, 'source.xml'), join(work, 'out/source.xml'));
  for (const name of ['pool-worker.cjs', 'libraries']) {
    cpSync(join(app, 'node_modules/jute-xslt/dist', name), join(work, 'out', name), { recursive: true });
  }
  return run(join(work, 'out', file));
}

const inNode = (file) => sh(`node '${file}'`, join(work, 'out'));
const inWorkerd = () => sh('workerd test app/workerd.capnp', work);

let browser;

async function inPage(path) {
  browser ??= await launch({ nativeXslt: false });
  const page = await browser.newPage();
  const failed = new Promise((report) => page.on('pageerror', (error) => report(error.message)));
  const printed = page.waitForEvent('console').then((message) => message.text());
  await page.addScriptTag({ path, type: 'module' });
  return Promise.race([failed, printed]);
}

const esbuild = (entry, file, flags, run) => () =>
  bundled(`esbuild ${entry} --bundle --log-level=warning --outfile=../out/${file} ${flags}`, file, run);

const HOSTS = {
  'node, import': () => sh('node server.mjs'),
  'node, require': () => sh('node server.cjs'),
  'node, require without ES modules': () => sh('node --no-experimental-require-module server.cjs'),
  deno: () => sh('deno run --allow-read --allow-env --allow-net=127.0.0.1 --no-lock server.mjs'),
  'bun, import': () => sh('bun --no-install server.mjs'),
  'bun, require': () => sh('bun --no-install server.cjs'),
  'jest, node': () => sh('jest --no-watchman --cacheDirectory ../jest jest.test.cjs'),
  'jest, jsdom': () => sh('jest --no-watchman --cacheDirectory ../jest --env jsdom jest.test.cjs jsdom.test.cjs'),
  'vitest, node': () => sh('vitest run vitest.test.mjs'),
  'vitest, jsdom': () => sh('vitest run --environment jsdom vitest.test.mjs'),
  'esbuild, server as an ES module': esbuild('server.mjs', 'main.mjs', '--platform=node --format=esm', inNode),
  'esbuild, server as CommonJS': esbuild('server.cjs', 'main.cjs', '--platform=node', inNode),
  'esbuild, page': esbuild('page.mjs', 'main.js', '', inPage),
  'webpack, server': () => bundled('node webpack.cjs server node', 'main.js', inNode),
  'webpack, page': () => bundled('node webpack.cjs page web', 'main.js', inPage),
  'vite, server': () => bundled('node vite.mjs server', 'main.mjs', inNode),
  'vite, page': () => bundled('node vite.mjs page', 'main.mjs', inPage),
  ...Object.fromEntries(
    ['vite', 'rollup', 'esbuild', 'webpack'].map((name) => [`plugin, ${name}`, () => sh(`node plugin.mjs ${name}`)]),
  ),
  // These are the conditions with which Wrangler runs esbuild.
  workerd: esbuild('edge.mjs', 'main.mjs', '--format=esm --conditions=workerd,worker,browser', inWorkerd),
};

const wanted = process.argv.slice(2);
const chosen = Object.keys(HOSTS).filter(
  (name) => wanted.length === 0 || wanted.some((start) => name.startsWith(start)),
);
try {
  if (chosen.length === 0) throw new Error(`the hosts are: ${Object.keys(HOSTS).join('; ')}`);
  await install();
  for (const name of chosen) {
    try {
      const printed = await HOSTS[name]();
      if (!printed.includes('all passed')) throw new Error(printed);
      console.log(`ok      ${name}`);
    } catch (error) {
      console.log(`FAILED  ${name}\n${(error.stdout || error.message).replace(/^(.{300}).+/gm, '$1…')}`);
      process.exitCode = 1;
    }
  }
} finally {
  server.close();
  await browser?.close();
  if (!kept) rmSync(work, { recursive: true, force: true });
}
