import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

/** The path in an environment variable, or else the first of the names on PATH. */
export function findProgram(variable, ...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[variable] ?? paths.find((candidate) => existsSync(candidate));
  if (path === undefined)
    throw new Error(`there is no ${names[0]} on PATH: install it, or set ${variable} to its path`);
  return path;
}

/** The processes of one browser, with a home folder of their own. */
export class Programs {
  home = mkdtempSync(join(tmpdir(), 'jute-browser-'));
  #children = [];
  #log = '';

  /** Its standard output is for the caller to read. */
  start(path, args, env = {}) {
    const child = spawn(path, args, { env: { PATH: process.env.PATH, HOME: this.home, ...env } });
    child.stdout.resume();
    child.stderr.on('data', (text) => (this.#log += text));
    this.#children.unshift(child);
    return child;
  }

  /** Tries until there is no error, for as long as every process lives, and a minute at most. */
  async whenReady(attempt) {
    for (const end = Date.now() + 60_000; ; await pause(50)) {
      try {
        return await attempt();
      } catch (cause) {
        if (Date.now() > end || !this.#children.every(isRunning)) {
          throw new Error(`the browser did not start:\n${this.#log}`, { cause });
        }
      }
    }
  }

  async stop() {
    for (const child of this.#children) {
      if (isRunning(child) && child.kill()) await once(child, 'exit');
      for (const stream of child.stdio) stream.destroy();
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }
}

function isRunning({ exitCode, signalCode }) {
  return exitCode === null && signalCode === null;
}
