import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  futimesSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { crc32 } from '../../base/crc32.js';
import { isPrivate } from '../../node/user-cache.js';

const MOST_BYTES = 128 << 20;

/** An entry, or one that is being written. Nothing else in the folder is ever removed. */
const OWN_NAME = /^[\da-f]{8}\.jute(\.\w+)?$/;

/**
 * A folder of entries by key, which any number of processes may use at once. It never fails: what cannot be read is
 * not there, and what cannot be written is not kept. Two keys may share a file, so an entry must name its own.
 */
export class Store {
  constructor(
    private readonly folder: string,
    private readonly mostBytes: number = MOST_BYTES,
  ) {}

  read(key: string): Uint8Array | undefined {
    return quietly(() => {
      const descriptor = openSync(this.pathOf(key), 'r');
      try {
        if (!isPrivate(fstatSync(descriptor))) return undefined;
        quietly(() => futimesSync(descriptor, new Date(), new Date()));
        return readFileSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    });
  }

  /** Whether it is worth making an entry. */
  prepare(): boolean {
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      accessSync(this.folder, constants.W_OK);
      return true;
    } catch {
      return false;
    }
  }

  /** A reader sees the old entry or the new one, whole. One that a crash has torn fails its checksum. */
  write(key: string, bytes: Uint8Array): void {
    if (bytes.length > this.mostBytes) return;
    const path = this.pathOf(key);
    const temporary = `${path}.${process.pid}_${Math.random().toString(36).slice(2)}`;
    quietly(() => {
      try {
        writeFileSync(temporary, bytes, { mode: 0o600, flag: 'wx' });
        renameSync(temporary, path);
      } finally {
        rmSync(temporary, { force: true });
      }
      this.trim();
    });
  }

  /** Keeps the entries that were used last. */
  private trim(): void {
    const files = readdirSync(this.folder).flatMap((name) => {
      const path = join(this.folder, name);
      const stats = OWN_NAME.test(name) ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
      return stats?.isFile() ? [{ path, stats }] : [];
    });
    let total = 0;
    for (const { path, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
      if ((total += stats.size) > this.mostBytes) rmSync(path, { force: true });
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, `${crc32(Buffer.from(key)).toString(16).padStart(8, '0')}.jute`);
  }
}

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
