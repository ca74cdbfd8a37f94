import { closeSync, readSync, writeSync } from 'node:fs';
import { XPathError } from '../../base/error.js';

/** Reads and writes are synchronous, as a transformation is, so one that would block is waited for and tried again. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
}

export function readSome(descriptor: number, into: Uint8Array): number {
  return whenReady(() => readSync(descriptor, into));
}

/** Does something with a descriptor, and closes it. */
export function using<T>(descriptor: number, action: (descriptor: number) => T): T {
  try {
    return action(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The words of a system error, without its code and the call that failed. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** Does something to an output, and reports a failure of the system by the name of that output. */
export function writing<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof XPathError || codeOf(error) === undefined) throw error;
    throw new XPathError('JUTE0020', `cannot write ${name}: ${reasonOf(error)}`, { cause: error, fatal: true });
  }
}
