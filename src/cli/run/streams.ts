export const BLOCK = 1 << 16;
/** A child process is slow to start, so it reads much at once. */
const CHILD_BLOCK = 1 << 22;

/** Copies up to a number of bytes from the file that it is given, or else from its standard input, and reads no more. */
const READER = `const fs = require('node:fs');
const [, most, path] = process.argv;
const block = Buffer.alloc(${BLOCK});
const retrying = (transfer) => {
  for (;;) {
    try { return transfer(); } catch (error) { if (error.code !== 'EAGAIN') throw error; }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  }
};
try {
  const input = path ? fs.openSync(path) : 0;
  for (let left = Number(most), count; left > 0; left -= count) {
    count = retrying(() => fs.readSync(input, block, 0, Math.min(left, block.length)));
    if (count === 0) break;
    for (let done = 0; done < count; ) done += retrying(() => fs.writeSync(1, block, done, count - done));
  }
} catch (error) { console.error(error.message); process.exit(1); }`;

/**
 * Nothing can interrupt a read that is blocked, or end the process with a status meanwhile, so a child process does
 * one that may wait only so long. Opening a named pipe blocks too, so a path is read to its end.
 */
export function readPatiently(from: number | string, patience: number): { bytes: Uint8Array; isAtEnd: boolean } {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const isPath = typeof from === 'string';
  const child = spawnSync(process.execPath, ['-e', READER, ...(isPath ? ['Infinity', from] : [`${CHILD_BLOCK}`])], {
    stdio: [isPath ? 'ignore' : from, 'pipe', 'pipe'],
    timeout: patience,
    killSignal: 'SIGKILL',
    maxBuffer: Infinity,
  });
  if (child.status !== 0) throw child.error ?? new Error(child.stderr.toString().trim());
  return { bytes: child.stdout, isAtEnd: isPath || child.stdout.length < CHILD_BLOCK };
}
