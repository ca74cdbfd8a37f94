import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const temporaries = [];
process.on('exit', () => temporaries.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

function temporaryIn(parent) {
  mkdirSync(parent, { recursive: true });
  temporaries.push(realpathSync(mkdtempSync(join(parent, 'jute-cli-'))));
  return temporaries.at(-1);
}

let bundle;

/** The command as one file, which starts far sooner than its modules do. It is in the project, to find parse5. */
export function command() {
  if (bundle === undefined) {
    bundle = join(temporaryIn(join(root, '.cache')), 'jute.mjs');
    const entryPoints = [join(root, 'src/cli/main.ts')];
    buildSync({ entryPoints, outfile: bundle, bundle: true, platform: 'node', format: 'esm', external: ['commander'] });
  }
  return bundle;
}

export function xsl(body, version = '3.0') {
  const text = version === '3.0' ? ' expand-text="yes"' : '';
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"${text}>\n${body}\n</xsl:stylesheet>`;
}

/** A stylesheet with text output and one rule, for the document node. */
export function textXsl(content, declarations = '', version = '3.0') {
  return xsl(`<xsl:output method="text"/>${declarations}<xsl:template match="/">${content}</xsl:template>`, version);
}

/** A folder of files, in which the command runs. */
export function workspace(files) {
  const cwd = temporaryIn(tmpdir());
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const options = { cwd, env: { ...process.env, XML_CATALOG_FILES: '' } };
  const argv = (args) => [command(), ...(typeof args === 'string' ? args.split(' ').filter(Boolean) : args)];
  return {
    cwd,
    /** The arguments are an array, or a string to split at spaces. */
    jute(args, more = {}) {
      const settings = { ...options, encoding: 'utf8', maxBuffer: Infinity, ...more };
      const { status, stdout, stderr } = spawnSync(process.execPath, argv(args), settings);
      return { status, stdout, stderr };
    },
    start: (args, more = {}) => spawn(process.execPath, argv(args), { ...options, ...more }),
    read: (name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding),
    list: (name = '.') => readdirSync(join(cwd, name), { recursive: true }).sort(),
  };
}

export function success(stdout, stderr = '') {
  return { status: 0, stdout, stderr };
}
