import {
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  linkSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  statSync,
  rmdirSync,
  type Stats,
  unlinkSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, using, writing } from './descriptors.js';
import { type Spool, type Spooled, temporaryName } from './spool.js';

export interface OutputFile {
  readonly name: string;
  /** Its path, without symbolic links. */
  readonly target: string;
  readonly replaced: Stats | undefined;
  readonly content: Spooled;
}

/** The ways in which the system refuses a new file the place or the owner of one that may itself be written. */
const NOT_REPLACEABLE = /^(EACCES|EPERM|EROFS|EBUSY|EINVAL|ENOTSUP)$/;

/** Puts some files in their places: all of them, or after a failure none. */
export class Commit {
  private readonly undoing: (() => void)[] = [];
  private readonly temporaries: string[] = [];

  constructor(private readonly spool: Spool) {}

  run(files: readonly OutputFile[]): void {
    try {
      const staged = files.map((file) => writing(file.name, () => this.stage(file)));
      // New names are the likeliest to be refused, so they go before anything is replaced.
      for (const isNew of [true, false]) {
        files.forEach((file, i) => {
          if ((file.replaced === undefined) === isNew) writing(file.name, () => this.place(file, staged[i]));
        });
      }
    } catch (error) {
      this.undoing.reverse().forEach(tryTo);
      throw error;
    } finally {
      for (const path of this.temporaries) tryTo(() => unlinkSync(path));
    }
  }

  /** Writes a file under another name. Undefined if that could not stand for the old one, with its links and owner. */
  private stage({ target, replaced, content }: OutputFile): string | undefined {
    if (replaced !== undefined && replaced.nlink > 1) return undefined;
    this.makeFolder(dirname(target));
    const temporary = temporaryName(target);
    try {
      using(openSync(temporary, 'wx', replaced && 0o600), (descriptor) => {
        this.undoing.push(() => unlinkSync(temporary));
        if (replaced !== undefined) takeOwnerAndMode(descriptor, replaced);
        this.spool.copy(content, descriptor);
      });
      return temporary;
    } catch (error) {
      if (replaced === undefined || !NOT_REPLACEABLE.test(codeOf(error) ?? '')) throw error;
      this.temporaries.push(temporary);
      return undefined;
    }
  }

  private makeFolder(folder: string): void {
    if (existsSync(folder) || dirname(folder) === folder) return;
    this.makeFolder(dirname(folder));
    // Another thread may have made it meanwhile.
    if (mkdirSync(folder, { recursive: true }) !== undefined) this.undoing.push(() => rmdirSync(folder));
  }

  private place(file: OutputFile, temporary: string | undefined): void {
    if (temporary === undefined) this.overwrite(file);
    else if (file.replaced === undefined) this.create(file.target, temporary);
    else this.replace(file, temporary);
  }

  private create(target: string, temporary: string): void {
    // Two sources of a batch may share a file, and the other thread may have been first.
    if (holdSameBytes(target, temporary)) return unlinkSync(temporary);
    // Another result has made a folder of this name, or a file whose name the system does not tell from it.
    if (existsSync(target)) throw Object.assign(new Error('another result has taken that name'), { code: 'EEXIST' });
    renameSync(temporary, target);
    this.undoing.push(() => unlinkSync(target));
  }

  private replace(file: OutputFile, temporary: string): void {
    const old = temporaryName(file.target);
    this.temporaries.push(old);
    try {
      linkSync(file.target, old);
      renameSync(temporary, file.target);
      this.undoing.push(() => renameSync(old, file.target));
    } catch {
      // The file is a mount of its own, or is held open on Windows, or its file system has no links.
      unlinkSync(temporary);
      this.overwrite(file);
    }
  }

  private overwrite({ target, content }: OutputFile): void {
    const old = this.spool.keep(target);
    // It is cut only afterwards, so the old content keeps its room on a full disk.
    const fill = (bytes: Spooled): void =>
      using(openSync(target, 'r+'), (descriptor) => ftruncateSync(descriptor, this.spool.copy(bytes, descriptor)));
    this.undoing.push(() => fill(old));
    fill(content);
  }
}

function holdSameBytes(path: string, other: string): boolean {
  const facts = statSync(path, { throwIfNoEntry: false });
  return (
    facts?.isFile() === true && facts.size === statSync(other).size && readFileSync(path).equals(readFileSync(other))
  );
}

function takeOwnerAndMode(descriptor: number, { uid, gid, mode }: Stats): void {
  const own = fstatSync(descriptor);
  if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, uid, gid);
  fchmodSync(descriptor, mode);
}

function tryTo(step: () => void): void {
  try {
    step();
  } catch {
    // The other steps are still worth taking, and the first failure is the one to report.
  }
}
