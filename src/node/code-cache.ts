import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Script } from 'node:vm';

// The files in which the launcher keeps V8's code cache.

const WEEK = 7 * 24 * 3600 * 1000;
const MOST_FILES = 32;

/** All files pass through this, as each fresh page of memory takes time. Those that are not reached cost nothing. */
const room = Buffer.allocUnsafeSlow(8 << 20);

/** The bytes last until the next call. */
export function read(file: string, isTrusted?: (stats: Stats) => boolean): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const stats = fstatSync(descriptor);
    if (isTrusted?.(stats) === false) throw new Error(`${file} is not to be trusted`);
    const isWhole = stats.size <= room.length && readSync(descriptor, room, 0, stats.size, 0) === stats.size;
    return isWhole ? room.subarray(0, stats.size) : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * V8 checks only the head of a cache, and crashes on a damaged body. So a file holds the cache twice: to compare the
 * halves takes less time than to load a module that has a checksum.
 */
function verified(bytes: Buffer): Buffer | undefined {
  const first = bytes.subarray(0, bytes.length >> 1);
  return first.length > 0 && first.equals(bytes.subarray(first.length)) ? first : undefined;
}

export function readCache(file: string | undefined, isTrusted?: (stats: Stats) => boolean): Buffer | undefined {
  try {
    return file !== undefined && existsSync(file) ? verified(read(file, isTrusted)) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(file: string, script: Script): void {
  const [folder, temporary] = [dirname(file), `${file}.${process.pid}`];
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    readdirSync(folder)
      .map((name) => ({ path: join(folder, name), age: Date.now() - statSync(join(folder, name)).mtimeMs }))
      .sort((a, b) => a.age - b.age)
      .forEach(({ path, age }, i) => (age > WEEK || i >= MOST_FILES - 1) && rmSync(path));
    const data = script.createCachedData();
    writeFileSync(temporary, Buffer.concat([data, data]), { mode: 0o600, flag: 'wx', flush: true });
    renameSync(temporary, file);
  } catch {
    // Without a cache, the next run is only slower.
  }
}
