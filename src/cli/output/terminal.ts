import { pathToFileURL } from 'node:url';
import { formatError } from '../../api/format-error.js';
import type { XPathError } from '../../base/error.js';
import { printable } from '../../base/printable.js';
import { findingOf } from '../../api/finding.js';
import { hasColor, isInteractive, writeTo } from './console.js';
import { writing } from './descriptors.js';

/** How much has gone to standard output, pipes and devices, and to standard error. */
export interface Progress {
  bytes: number;
  notes: number;
}

let reportsAsJson = false;

/** Sets the form of the errors and warnings that this thread prints from now on. */
export function reportIn(format: string | undefined): void {
  reportsAsJson = format === 'json';
}

/** Results go to `write`, and everything else to `note`. */
export abstract class Terminal {
  abstract write(bytes: Uint8Array): void;

  /** The same as `note`, for text that is known to be harmless and may have colours. */
  abstract show(text: string): void;

  /** One or more whole lines, without the last line end. */
  note(text: string): void {
    this.show(printable(text));
  }

  /** Of some bytes that are about to be written beyond recall, those that no earlier attempt has written. */
  unwritten(bytes: Uint8Array): Uint8Array {
    return bytes;
  }

  /** The end of a result. */
  end(): void {}

  report(error: XPathError, severity: 'error' | 'warning'): void {
    if (reportsAsJson) return this.note(JSON.stringify(findingOf(error, severity)));
    this.show(formatError(error, { severity, color: hasColor(2), relativeTo: pathToFileURL(process.cwd()) }));
  }
}

/** The streams of the process. A run that is repeated leaves out what the first attempt has written. */
export class StandardStreams extends Terminal {
  readonly progress: Progress = { bytes: 0, notes: 0 };
  private endsLine: boolean = true;

  constructor(private readonly written: Progress = { bytes: 0, notes: 0 }) {
    super();
  }

  write(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    writing('to standard output', () => writeTo(1, this.unwritten(bytes)));
    this.endsLine = bytes[bytes.length - 1] === 0x0a;
  }

  override unwritten(bytes: Uint8Array): Uint8Array {
    const fresh = bytes.subarray(Math.max(0, this.written.bytes - this.progress.bytes));
    this.progress.bytes += bytes.length;
    return fresh;
  }

  show(text: string): void {
    if (this.progress.notes >= this.written.notes) writeToStandardError(`${text}\n`);
    this.progress.notes++;
  }

  /** Keeps a shell's prompt off the last line. */
  override end(): void {
    if (!this.endsLine && isInteractive(1)) this.write(Buffer.from('\n'));
  }
}

/** What one job of a batch has printed. */
export type Printed = readonly (Uint8Array | string)[];

/** Keeps what is printed, so that the jobs of a batch appear whole and in order. */
export class Recorder extends Terminal {
  readonly printed: (Uint8Array | string)[] = [];

  write(bytes: Uint8Array): void {
    this.printed.push(bytes);
  }

  show(text: string): void {
    this.printed.push(text);
  }
}

export function writeToStandardError(text: string): void {
  try {
    writeTo(2, Buffer.from(text));
  } catch {
    // There is nowhere left to say so, and the result may still be wanted.
  }
}
