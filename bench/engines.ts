import { type ChildProcessByStdio, execFileSync, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { buildSync } from 'esbuild';
import { type EngineName, PYTHON, ROOT, SAXON_JAR, scratch } from './setup.js';

const DRIVERS = join(ROOT, 'bench', 'drivers');

/** The drivers that validate take a schema for the stylesheet, and their result is `valid` or `invalid`. */
export type DriverName = EngineName | 'jute-xsd' | 'libxml2-wasm' | 'fontoxpath';

/** Milliseconds after which a query is given up. */
export const FONTOXPATH_LIMIT: number = 2000;

/**
 * An engine in a process of its own, which lasts for all the workloads. A request and its reply are each one line
 * of fields with tabs between them:
 *
 * - `load STYLESHEET SOURCE OUTPUT COMPATIBILITY` compiles, reads the source's bytes, runs once and writes the result
 *   as UTF-8 (the last field is Jute's option, and may be empty);
 * - `parse`, after a query (`.xq`) is loaded, parses the source, so that the runs that follow leave that out;
 * - `time MILLISECONDS` runs from bytes to text again and again for that long, and gives the median time.
 *
 * A reply is `ok`, with any value, or `error MESSAGE`.
 */
export class Engine {
  private readonly process: ChildProcessByStdio<Writable, Readable, Readable>;
  private readonly replies: AsyncIterator<string>;
  private complaints: string = '';

  constructor(readonly name: DriverName) {
    const [command, ...args] = driverCommand(name);
    this.process = spawn(command, args);
    const complain = (complaint: Error | Buffer): void => {
      this.complaints = (this.complaints + complaint.toString()).slice(-1000);
    };
    this.process.on('error', complain);
    this.process.stdin.on('error', complain);
    this.process.stderr.on('data', complain);
    this.replies = createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
  }

  /** Gives the result. */
  async load(stylesheet: string, source: string, compatibility: string = ''): Promise<string> {
    const output = scratch(`${this.name}.out`);
    await this.request('load', stylesheet, source, output, compatibility);
    return readFileSync(output, 'utf8');
  }

  async parse(): Promise<void> {
    await this.request('parse');
  }

  async time(duration: number): Promise<number> {
    return Number(await this.request('time', String(duration)));
  }

  /** Keeps the main thread, and no other that has started, on the first core that may be used. False without taskset. */
  pin(): boolean {
    const pid = String(this.process.pid);
    const core = /: (\d+)/.exec(spawnSync('taskset', ['-cp', pid], { encoding: 'utf8' }).stdout ?? '')?.[1];
    return core !== undefined && spawnSync('taskset', ['-cp', core, pid]).status === 0;
  }

  close(): void {
    this.process.stdin.end();
  }

  private async request(...fields: string[]): Promise<string> {
    this.process.stdin.write(`${fields.join('\t')}\n`);
    const reply = await this.replies.next();
    if (reply.done) throw new Error(`the process has ended: ${this.complaints.trim()}`);
    const [status, value] = reply.value.split('\t');
    if (status !== 'ok') throw new Error(value ?? status);
    return value;
  }
}

function driverCommand(name: DriverName): string[] {
  switch (name) {
    case 'jute':
    case 'jute-xsd':
      return [process.execPath, bundleDriver(name), import.meta.resolve('jute-xslt')];
    case 'libxslt':
      return [PYTHON, join(DRIVERS, 'libxslt.py')];
    case 'saxon-he':
      return ['java', '-cp', SAXON_JAR, join(DRIVERS, 'SaxonDriver.java')];
    case 'saxon-js':
      return [process.execPath, bundleDriver(name), installPeer('saxon-js', 'xslt3')];
    case 'fontoxpath':
      return [process.execPath, bundleDriver(name), installPeer(name, 'slimdom'), String(FONTOXPATH_LIMIT)];
    case 'libxml2-wasm':
      return [process.execPath, bundleDriver(name), installPeer(name)];
  }
}

/** Plain JavaScript, so that no loader stands between Node and the engine. */
function bundleDriver(name: string): string {
  const outfile = scratch(`${name}-driver.mjs`);
  buildSync({ entryPoints: [join(DRIVERS, `${name}.ts`)], outfile, bundle: true, platform: 'node', format: 'esm' });
  return outfile;
}

function installPeer(...packages: string[]): string {
  const folder = scratch(packages[0]);
  if (!packages.every((name) => existsSync(join(folder, 'node_modules', name)))) {
    console.error(`Installing ${packages.join(' and ')} in ${folder}`);
    mkdirSync(folder, { recursive: true });
    const options = ['--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    execFileSync('npm', ['install', ...options, ...packages], { stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return folder;
}
