import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, relative } from 'node:path';
import { realPath } from '../../node/platform.js';
import { writeAll, writing } from './descriptors.js';
import { Spool, type Spooled, temporaryName } from './spool.js';

/** Takes the bytes of one output. `close` is called only if they are complete. */
export interface ByteSink {
  write(bytes: Uint8Array): void;
  close(): void;
}

interface OutputFile {
  readonly name: string;
  readonly target: string;
  /** The permissions of the file that it replaces. */
  readonly mode: number | undefined;
  readonly content: Spooled;
}

/** The files that one run writes. They appear when all of them are complete, and until then nothing is touched. */
export class OutputFiles {
  private readonly spool: Spool = new Spool();
  private readonly complete: OutputFile[] = [];
  private readonly devices: number[] = [];

  open(path: string): ByteSink {
    const name = displayName(path);
    return writing(name, () => {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isFile() === false) return this.openDevice(path, name);
      // A rename would succeed even where the file is protected.
      if (existing !== undefined) accessSync(path, constants.W_OK);
      const file: OutputFile = { name, target: realPath(path), mode: existing?.mode, content: [] };
      return {
        write: (bytes) => writing(name, () => this.spool.append(file.content, bytes, file.target)),
        close: () => void this.complete.push(file),
      };
    });
  }

  /** Writes each file under another name, and only then gives them all their own. */
  commit(): void {
    const temporaries = this.complete.map(({ target }) => temporaryName(target));
    const created: string[] = [];
    try {
      this.complete.forEach((file, i) => writing(file.name, () => this.stage(file, temporaries[i], created)));
      this.complete.forEach(({ name, target }, i) => writing(name, () => renameSync(temporaries[i], target)));
    } catch (error) {
      for (const path of created) rmSync(path, { force: true });
      throw error;
    }
  }

  close(): void {
    this.spool.close();
    for (const descriptor of this.devices) closeSync(descriptor);
  }

  private stage({ target, mode, content }: OutputFile, temporary: string, created: string[]): void {
    mkdirSync(dirname(target), { recursive: true });
    const descriptor = openSync(temporary, 'wx');
    created.push(temporary);
    try {
      if (mode !== undefined) fchmodSync(descriptor, mode);
      this.spool.copy(content, descriptor);
    } finally {
      closeSync(descriptor);
    }
  }

  /** A device or a pipe cannot be replaced, only written to. */
  private openDevice(path: string, name: string): ByteSink {
    const descriptor = openSync(path, 'w');
    this.devices.push(descriptor);
    return { write: (bytes) => writing(name, () => writeAll(descriptor, bytes)), close: () => {} };
  }
}

/** A path as a message gives it: relative, if it is in the current folder or below. */
export function displayName(path: string): string {
  const name = relative(process.cwd(), path);
  return name.startsWith('..') || name === '' ? path : name;
}
