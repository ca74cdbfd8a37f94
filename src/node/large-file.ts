import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import type { LargeFile } from '../resources/platform.js';
import { unreadable } from '../resources/reader.js';
import type { Chunks } from '../xml/chunks.js';

const LARGE = 1 << 24;

export function largeFile(url: URL, least: number = LARGE): LargeFile | undefined {
  const length = url.protocol === 'file:' ? sizeOf(url) : 0;
  return length === 0 || length < least ? undefined : { length, chunks: (size) => new FileChunks(url, size) };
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

class FileChunks implements Chunks<Uint8Array> {
  private readonly buffer: Uint8Array;
  private descriptor: number | undefined = undefined;
  private fileNumber: number | undefined = undefined;
  private position: number = 0;

  constructor(
    private readonly url: URL,
    size: number,
  ) {
    this.buffer = new Uint8Array(size);
  }

  next(): Uint8Array | undefined {
    const { buffer } = this;
    try {
      const count = readSync(this.descriptor ?? this.open(), buffer, 0, buffer.length, this.position);
      this.position += count;
      if (count > 0) return buffer.subarray(0, count);
    } catch (error) {
      this.close();
      throw unreadable(this.url, error);
    }
    this.close();
    return undefined;
  }

  pause(): void {
    this.close();
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private open(): number {
    this.descriptor = openSync(this.url, 'r');
    const { ino } = fstatSync(this.descriptor);
    if (ino !== (this.fileNumber ??= ino)) throw new Error('it was replaced while it was being read');
    return this.descriptor;
  }
}
