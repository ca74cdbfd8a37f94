import { closeSync, existsSync, openSync, readSync, unlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { using, writeAll } from './descriptors.js';

const IN_MEMORY = 4 << 20;
const BLOCK = 1 << 20;

/** A run of bytes in the spool's file. */
interface Extent {
  readonly start: number;
  end: number;
}

/** The content of one output. */
export type Spooled = (Uint8Array | Extent)[];

/** A name for a file that will not be there for long, next to a path. */
export function temporaryName(path: string): string {
  return join(dirname(path), `.jute-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/**
 * Holds the outputs of a run until it has succeeded. What does not fit in memory goes to a file that has no name,
 * so that nothing is left behind however the process ends.
 */
export class Spool {
  private held: number = 0;
  private descriptor: number | undefined = undefined;
  private length: number = 0;

  /** @param path where the output will go, whose file system should have room for it */
  append(content: Spooled, bytes: Uint8Array, path: string): void {
    if (this.held + bytes.length <= IN_MEMORY) {
      this.held += bytes.length;
      content.push(bytes);
      return;
    }
    writeAll((this.descriptor ??= openNameless(path)), bytes);
    const last = content.at(-1);
    const start = this.length;
    this.length += bytes.length;
    if (last !== undefined && 'end' in last && last.end === start) last.end = this.length;
    else content.push({ start, end: this.length });
  }

  /** Holds what a file has now. */
  keep(path: string): Spooled {
    const content: Spooled = [];
    using(openSync(path, 'r'), (descriptor) => {
      const block = Buffer.allocUnsafe(BLOCK);
      for (let length; (length = readSync(descriptor, block)) > 0;) {
        this.append(content, Buffer.from(block.subarray(0, length)), path);
      }
    });
    return content;
  }

  /** Gives the number of bytes. */
  copy(content: Spooled, target: number): number {
    let length = 0;
    this.read(content, (bytes) => {
      writeAll(target, bytes);
      length += bytes.length;
    });
    return length;
  }

  read(content: Spooled, take: (bytes: Uint8Array) => void): void {
    for (const part of content) {
      if (part instanceof Uint8Array) take(part);
      else this.readExtent(part, take);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private readExtent({ start, end }: Extent, take: (bytes: Uint8Array) => void): void {
    const block = Buffer.allocUnsafe(Math.min(BLOCK, end - start));
    for (let at = start; at < end;) {
      const length = readSync(this.descriptor as number, block, 0, Math.min(block.length, end - at), at);
      take(block.subarray(0, length));
      at += length;
    }
  }
}

/** A file may be writable in a folder that is not. */
function openNameless(path: string): number {
  while (!existsSync(dirname(path)) && dirname(path) !== path) path = dirname(path);
  try {
    return openNamelessBeside(path);
  } catch {
    return openNamelessBeside(join(process.getBuiltinModule('node:os').tmpdir(), 'spool'));
  }
}

function openNamelessBeside(path: string): number {
  const name = temporaryName(path);
  const descriptor = openSync(name, 'wx+', 0o600);
  unlinkSync(name);
  return descriptor;
}
