import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { LargeFile } from '../resources/platform.js';
import { unreadable } from '../resources/reader.js';
import type { Chunks } from '../xml/chunks.js';

const LARGE = 1 << 24;

export function largeFile(url: URL, least: number = LARGE): LargeFile | undefined {
  const length = url.protocol === 'file:' ? sizeOf(url) : 0;
  return length === 0 || length < least ? undefined : { length, chunks: (size) => fileChunks(url, size) };
}

/** 0 for what is not an ordinary file. */
function sizeOf(url: URL): number {
  try {
    const stats = statSync(url, { throwIfNoEntry: false });
    return stats?.isFile() ? stats.size : 0;
  } catch {
    // Reading it will give the reason.
    return 0;
  }
}

function fileChunks(url: URL, size: number): Chunks<Uint8Array> {
  const reading = (step: () => number): number => {
    try {
      return step();
    } catch (error) {
      throw unreadable(url, error);
    }
  };
  let descriptor: number | undefined = reading(() => openSync(url, 'r'));
  const buffer = new Uint8Array(size);
  const close = (): void => {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
  const next = (): Uint8Array | undefined => {
    const count = reading(() => (descriptor === undefined ? 0 : readSync(descriptor, buffer)));
    if (count > 0) return buffer.subarray(0, count);
    close();
    return undefined;
  };
  return { next, close };
}
