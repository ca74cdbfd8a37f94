import { accessSync, closeSync, constants, fstatSync, openSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { XPathError } from '../../base/error.js';
import type { Claim, Conflict } from './claims.js';
import { Commit, type OutputFile } from './commit.js';
import { isInteractive, writeTo } from './console.js';
import { writing } from './descriptors.js';
import { descriptorOf, followLinks, identityOf } from './links.js';
import { Spool } from './spool.js';
import type { Terminal } from './terminal.js';

/** Takes the bytes of one output. `close` is called only if they are complete. */
export interface ByteSink {
  readonly isTerminal?: boolean;
  write(bytes: Uint8Array): void;
  close(): void;
}

interface CompleteFile extends OutputFile {
  /** Undefined for the principal result. */
  readonly uri: string | undefined;
}

/** The files that one run writes. They appear when all of them are complete, and until then nothing is touched. */
export class OutputFiles {
  private readonly spool: Spool = new Spool();
  /** By identity. */
  private readonly complete = new Map<string, CompleteFile>();
  private readonly devices: number[] = [];

  constructor(private readonly terminal: Terminal) {}

  open(path: string, uri: string | undefined): ByteSink {
    const name = displayName(path);
    return writing(name, () => {
      const target = followLinks(path);
      const descriptor = descriptorOf(target);
      if (descriptor !== undefined) return this.openDescriptor(descriptor, name);
      const replaced = statSync(path, { throwIfNoEntry: false });
      if (replaced?.isFile() === false) return this.openDevice(path, name);
      // A rename would succeed even where the file is protected.
      if (replaced !== undefined) accessSync(path, constants.W_OK);
      const file: CompleteFile = { name, uri, target, replaced, content: [] };
      const identity = identityOf(target);
      return {
        write: (bytes) => writing(name, () => this.spool.append(file.content, bytes, target)),
        close: () => this.add(identity, file),
      };
    });
  }

  /** @param claim asks for the files, where the results of another source may have them */
  commit(claim: ((files: Claim['files']) => Conflict | undefined) | undefined): void {
    if (this.complete.size === 0) return;
    const conflict = claim?.(new Map([...this.complete].map(([identity, file]) => [identity, this.digestOf(file)])));
    if (conflict !== undefined) {
      const { name } = this.complete.get(conflict.file) as CompleteFile;
      throw new XPathError('XTDE1490', `${name} is already written, as a result of ${conflict.source}`, {
        hint: 'make the href depend on the source',
      });
    }
    new Commit(this.spool).run([...this.complete.values()]);
  }

  close(): void {
    this.spool.close();
    for (const descriptor of this.devices) closeSync(descriptor);
  }

  private digestOf({ uri, content }: CompleteFile): string | undefined {
    if (uri === undefined) return undefined;
    const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
    this.spool.read(content, (bytes) => hash.update(bytes));
    return hash.digest('base64');
  }

  /** Only under xslt1 does the engine let a URI be written again, and then the last result stands, as in xsltproc. */
  private add(identity: string, file: CompleteFile): void {
    const rival = this.complete.get(identity);
    if (rival !== undefined && rival.uri !== file.uri) {
      const [first, second] = [rival, file].map(({ uri }) => uri ?? 'the principal result');
      throw new XPathError('XTDE1490', `${file.name} is written twice: as ${first}, and as ${second}`);
    }
    this.complete.set(identity, file);
  }

  /** A device or a pipe cannot be replaced, only written to. */
  private openDevice(path: string, name: string): ByteSink {
    const descriptor = openSync(path, 'w');
    this.devices.push(descriptor);
    return this.openDescriptor(descriptor, name);
  }

  private openDescriptor(descriptor: number, name: string): ByteSink {
    // One that is not open is reported even if the result is empty.
    fstatSync(descriptor);
    return {
      isTerminal: isInteractive(descriptor),
      write: (bytes) => writing(name, () => writeTo(descriptor, this.terminal.unwritten(bytes))),
      close: () => {},
    };
  }
}

/** A path as a message gives it: relative, if it is in the current folder or below. */
export function displayName(path: string): string {
  const name = relative(process.cwd(), path);
  return name.startsWith('..') || name === '' ? path : name;
}
