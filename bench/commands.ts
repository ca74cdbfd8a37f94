import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { scratch } from './setup.js';

/** Runs a command to its end, and gives the milliseconds that it took. */
export function run([command, ...args]: readonly string[], cwd?: string): number {
  const start = performance.now();
  const { status, error, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} fails: ${error?.message ?? stderr.slice(-1000)}`);
  return performance.now() - start;
}

/** The same, with the peak of its resident memory in bytes. */
export function runWithPeak(command: readonly string[]): { readonly time: number; readonly peak: number } {
  const report = scratch('peak.txt');
  const time = run(['/usr/bin/time', '--format=%M', `--output=${report}`, ...command]);
  return { time, peak: 1024 * Number(readFileSync(report, 'utf8')) };
}
