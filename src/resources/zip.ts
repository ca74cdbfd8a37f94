import { crc32 } from '../base/crc32.js';
/** Expands raw DEFLATE data, and hands it over in pieces, so that it can be stopped. */
export type Inflate = (data: Uint8Array, take: (piece: Uint8Array) => void) => void;

export interface ZipEntry {
  readonly name: string;
  /** As the archive declares it. `extract` gives no more. */
  readonly size: number;
  readonly storedSize: number;
  readonly offset: number;
  readonly method: number;
  readonly crc: number;
  readonly isEncrypted: boolean;
}

const LOCAL_HEADER = 0x04034b50;
const CENTRAL_HEADER = 0x02014b50;
const END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const END_LENGTH = 22;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

export function looksLikeZip(content: string | Uint8Array): boolean {
  return content[0] === 0x50 && content[1] === 0x4b;
}

/** A zip archive in memory. Its errors give only the reason, for a message that names the URL. */
export class Zip {
  /** The files by their paths, in the order of the archive. */
  readonly entries: Map<string, ZipEntry> = new Map();
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let { at, count } = this.directory();
    for (; count > 0; count--) at = this.readEntry(at);
  }

  extract(entry: ZipEntry, inflate: Inflate): Uint8Array {
    const { offset, size, method } = entry;
    if (entry.isEncrypted) throw new Error('the entry is encrypted');
    if (method !== STORED && method !== DEFLATED) throw new Error(`the compression method ${method} is not supported`);
    if (this.number(offset, 4) !== LOCAL_HEADER) throw damaged();
    const start = offset + 30 + this.number(offset + 26, 2) + this.number(offset + 28, 2);
    const data = this.bytes.subarray(start, start + entry.storedSize);
    const content = new Uint8Array(size);
    let length = 0;
    const take = (piece: Uint8Array): void => {
      if (length + piece.length > size) throw damaged();
      content.set(piece, length);
      length += piece.length;
    };
    if (method === STORED) take(data);
    else inflate(data, take);
    if (length !== size || crc32(content) !== entry.crc) throw damaged();
    return content;
  }

  /** The record that ends an archive may be followed by a comment. */
  private directory(): { at: number; count: number } {
    const last = this.bytes.length - END_LENGTH;
    for (let end = last; end >= Math.max(0, last - 0xffff); end--) {
      if (this.number(end, 4) !== END || end + this.number(end + 20, 2) > last) continue;
      if (end < 20 || this.number(end - 20, 4) !== ZIP64_LOCATOR) {
        return { at: this.number(end + 16, 4), count: this.number(end + 10, 2) };
      }
      const end64 = this.number(end - 12, 8);
      return { at: this.number(end64 + 48, 8), count: this.number(end64 + 32, 8) };
    }
    throw looksLikeZip(this.bytes) ? damaged() : new Error('it is not a zip archive');
  }

  /** Gives the place of the next. */
  private readEntry(at: number): number {
    if (this.number(at, 4) !== CENTRAL_HEADER) throw damaged();
    const extra = at + 46 + this.number(at + 28, 2);
    const comment = extra + this.number(at + 30, 2);
    let wide = extra;
    while (wide + 4 <= comment && this.number(wide, 2) !== 1) wide += 4 + this.number(wide + 2, 2);
    // What does not fit in its four bytes is in the Zip64 field, in this order.
    const [size, storedSize, offset] = [24, 20, 42].map((field) => {
      const value = this.number(at + field, 4);
      return value === IN_ZIP64_FIELD && wide < comment ? this.number((wide += 8) - 4, 8) : value;
    });
    const name = decodeName(this.bytes.subarray(at + 46, extra))
      .replace(/[\\/]+/g, '/')
      .replace(/^(\.?\/)+/, '');
    // No URL can name an entry whose path has dot segments.
    if (!/(^|\/)(\.\.?(\/|$)|$)/.test(name)) {
      const [flags, method, crc] = [this.number(at + 8, 2), this.number(at + 10, 2), this.number(at + 16, 4)];
      this.entries.set(name, { name, size, storedSize, offset, method, crc, isEncrypted: (flags & 1) !== 0 });
    }
    return comment + this.number(at + 32, 2);
  }

  private number(at: number, width: 2 | 4 | 8): number {
    if (at + width > this.bytes.length) throw damaged();
    if (width === 8) return Number(this.view.getBigUint64(at, true));
    return width === 4 ? this.view.getUint32(at, true) : this.view.getUint16(at, true);
  }
}

function damaged(): Error {
  return new Error('the archive is damaged');
}

/** Many tools write UTF-8 without saying so. Any other name is read a byte to a character, which keeps names apart. */
function decodeName(bytes: Uint8Array): string {
  const name = new TextDecoder().decode(bytes);
  return name.includes('\uFFFD') ? Array.from(bytes, (byte) => String.fromCharCode(byte)).join('') : name;
}
