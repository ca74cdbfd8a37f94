import { openSync } from 'node:fs';
import { readAll, using } from '../output/descriptors.js';
import { descriptorOf } from '../output/links.js';

/** Copies the file that it is given, or else its standard input, to its standard output. */
const READER = `const fail = (error) => { console.error(error.message); process.exit(1); };
const [, path] = process.argv;
(path ? require('node:fs').createReadStream(path) : process.stdin).on('error', fail).pipe(process.stdout);`;

/**
 * Reads a pipe, a device or standard input to its end. Nothing can interrupt a read that is blocked, or end the
 * process with a status meanwhile, so a child process does one that may wait only so long.
 */
export function readStream(path: string, patience: number | undefined): Uint8Array {
  const descriptor = descriptorOf(path);
  if (patience === undefined) return descriptor === 0 ? readAll(0) : using(openSync(path, 'r'), readAll);
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const child = spawnSync(process.execPath, ['-e', READER, ...(descriptor === undefined ? [path] : [])], {
    stdio: [descriptor ?? 'ignore', 'pipe', 'pipe'],
    timeout: patience,
    killSignal: 'SIGKILL',
    maxBuffer: Infinity,
  });
  if (child.status !== 0) throw child.error ?? new Error(child.stderr.toString().trim());
  return child.stdout;
}
