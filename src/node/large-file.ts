import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { LargeFile } from '../resources/platform.js';
import { unreadable } from '../resources/reader.js';

const CHUNK_BYTES = 1 << 20;
const LARGE = 16 * CHUNK_BYTES;

export function largeFile(url: URL): LargeFile | undefined {
  const length = url.protocol === 'file:' ? sizeOf(url) : 0;
  return length < LARGE ? undefined : { length, forEachChunk: (take): void => forEachChunk(url, take) };
}

function sizeOf(url: URL): number {
  try {
    return statSync(url, { throwIfNoEntry: false })?.size ?? 0;
  } catch {
    // Reading it will give the reason.
    return 0;
  }
}

function forEachChunk(url: URL, take: (chunk: Uint8Array) => void): void {
  const reading = (step: () => number): number => {
    try {
      return step();
    } catch (error) {
      throw unreadable(url, error);
    }
  };
  const descriptor = reading(() => openSync(url, 'r'));
  const buffer = new Uint8Array(CHUNK_BYTES);
  try {
    for (let count; (count = reading(() => readSync(descriptor, buffer))) > 0;) take(buffer.subarray(0, count));
  } finally {
    closeSync(descriptor);
  }
}
