import type { Deadline } from '../base/deadline.js';
import { XPathError } from '../base/error.js';
import { limitExceeded } from '../base/limits.js';
import type { RawResource } from '../expr/core/resources.js';
import type { Permission } from './access.js';
import { partsOf } from './archive-url.js';
import { type Reader, unreadable } from './reader.js';
import { type Inflate, Zip, type ZipEntry } from './zip.js';

/** The zip archives that one call has opened, and how far it has expanded them. */
export class Archives {
  /** By their canonical URLs, with the URL that any redirects led to. */
  private readonly files = new Map<string, RawResource>();
  private readonly opened = new WeakMap<Uint8Array, Zip>();
  /** An entry counts once, though a run that starts again may expand it again. */
  private readonly counted = new Set<ZipEntry>();
  private expansion: number = 0;

  constructor(
    private readonly reader: Reader,
    private readonly inflate: Inflate | undefined,
    private readonly deadline: Deadline,
  ) {}

  /** The bytes of an archive. They are read once, but each reader must be allowed them. */
  file(url: URL, permission: Permission): RawResource {
    const { href } = this.reader.admit(url, permission);
    let file = this.files.get(href);
    if (file === undefined) this.files.set(href, (file = this.reader.read(url, permission)));
    else this.reader.admit(new URL(file.uri), permission, url);
    return file;
  }

  open(url: URL, content: string | Uint8Array): Zip {
    if (typeof content === 'string') throw unreadable(url, 'an archive must be supplied as bytes');
    let zip = this.opened.get(content);
    if (zip === undefined) this.opened.set(content, (zip = reading(url, () => new Zip(content))));
    return zip;
  }

  /** The content of the entry that a jar: URL names. */
  extract(url: URL, zip: Zip): Uint8Array {
    const { inflate = noInflate, deadline } = this;
    const entry = zip.entries.get(partsOf(url).path);
    if (entry === undefined) throw unreadable(url, 'the archive has no such entry');
    if (!this.counted.has(entry)) this.expansion += Math.max(entry.size, entry.storedSize);
    this.counted.add(entry);
    if (this.expansion > deadline.limits.archiveExpansion) {
      throw limitExceeded('archiveExpansion', deadline.limits, `the expansion of ${url.href}`);
    }
    const timed: Inflate = (data, take) => inflate(data, (piece) => (deadline.tick(), take(piece)));
    return reading(url, () => zip.extract(entry, timed));
  }
}

function noInflate(): never {
  throw new Error('compressed entries cannot be read in this build');
}

function reading<T>(url: URL, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof XPathError && error.fatal ? error : unreadable(url, error);
  }
}
