import { fstatSync } from 'node:fs';
import type { WriteStream } from 'node:tty';
import { writeAll } from './descriptors.js';

const consoles = new Map<number, WriteStream>();

let showsStatus = false;
let hasOutput = false;

export function isInteractive(descriptor: number): boolean {
  // The module tty is slow to load, and except on Windows a file or a pipe can be told without it.
  const mayBe = process.platform === 'win32' || fstatSync(descriptor).isCharacterDevice();
  return mayBe && process.getBuiltinModule('node:tty').isatty(descriptor);
}

export function hasColor(descriptor: number): boolean {
  return isInteractive(descriptor) && !process.env.NO_COLOR;
}

/** Shows a passing line on a terminal, until something else is written there. It keeps out of a result. */
export function showStatus(text: string): void {
  if (!isInteractive(2) || (hasOutput && isInteractive(1))) return;
  writePlainly(2, Buffer.from(`\r${text}\x1b[K`));
  showsStatus = true;
}

export function clearStatus(): void {
  if (showsStatus) writePlainly(2, Buffer.from('\r\x1b[K'));
  showsStatus = false;
}

export function writeTo(descriptor: number, bytes: Uint8Array): void {
  if (showsStatus && isInteractive(descriptor)) clearStatus();
  hasOutput ||= descriptor === 1;
  writePlainly(descriptor, bytes);
}

/** Windows's console would read plain bytes in its own code page. Node's stream gives it the characters of UTF-8. */
function writePlainly(descriptor: number, bytes: Uint8Array): void {
  if (process.platform !== 'win32' || !isInteractive(descriptor)) return writeAll(descriptor, bytes);
  const stream = consoles.get(descriptor) ?? openConsole(descriptor);
  consoles.set(descriptor, stream);
  stream.write(bytes);
}

/** The standard streams of a worker are not the console's, and hold their text until it is idle. */
function openConsole(descriptor: number): WriteStream {
  if (process.getBuiltinModule('node:worker_threads').isMainThread && descriptor <= 2) {
    return descriptor === 1 ? process.stdout : process.stderr;
  }
  return new (process.getBuiltinModule('node:tty').WriteStream)(descriptor);
}
