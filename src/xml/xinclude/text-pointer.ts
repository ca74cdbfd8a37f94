import { XPathError } from '../../base/error.js';
import { lowerBound } from '../../base/int-list.js';
import { PARSE_ERROR } from '../options.js';

const SCHEME = /^(char|line)=(?=,?\d)(\d*)(?:(,)(\d*))?$/;
const CHECK = /^(?:length=(\d+)|md5=([\da-fA-F]{32}))(?:,[^,]+)?$/;
const LINE_END = /\r[\n\x85]?|[\n\x85]/g;
/** What counts as one character and takes two units. */
const PAIR = /\r[\n\x85]|[\ud800-\udbff][\udc00-\udfff]/g;

export function isTextPointer(pointer: string): boolean {
  return /^\s*(char|line)=/.test(pointer);
}

/** A resource that is included as text, with its fragments (RFC 5147). */
export class PlainText {
  private lineStarts: number[] | undefined = undefined;
  /** The positions, in characters, of those that take two units. */
  private pairs: Int32Array | undefined = undefined;
  private digest: string | undefined = undefined;

  /** @param md5 gives the hash of the resource's bytes, where the platform can */
  constructor(
    readonly text: string,
    private readonly md5: () => string | undefined,
  ) {}

  /** The range that a pointer such as `line=10,20` or `char=,80;length=9876` identifies. A position has no text. */
  fragment(pointer: string): string {
    const fault = (what: string): XPathError => new XPathError(PARSE_ERROR, `the text pointer "${pointer}" ${what}`);
    const [range, ...checks] = pointer.trim().split(';');
    const [, unit, first, comma, last] = SCHEME.exec(range) ?? [];
    if (unit === undefined) throw fault('is not a range such as line=10,20 or char=,80');
    const from = Number(first);
    const to = comma === undefined ? from : last === '' ? Infinity : Number(last);
    if (to < from) throw fault('ends before it begins');
    for (const check of checks) {
      const failure = this.failureOf(check);
      if (failure !== undefined) throw fault(failure);
    }
    const offset = (at: number): number => (unit === 'line' ? this.lineOffset(at) : this.characterOffset(at));
    return this.text.slice(offset(from), offset(to));
  }

  private failureOf(check: string): string | undefined {
    const [, length, md5] = CHECK.exec(check) ?? [];
    if (length !== undefined) {
      const actual = this.text.length - this.findPairs().length;
      return actual === Number(length) ? undefined : `is for another text: this one has ${actual} characters`;
    }
    if (md5 === undefined) return `has "${check}", which is neither a length= nor an md5= check`;
    const actual = (this.digest ??= this.md5());
    if (actual === undefined) return 'has an md5= check, which cannot be made on this platform';
    return actual === md5.toLowerCase() ? undefined : `is for another text: the MD5 of this one is ${actual}`;
  }

  private lineOffset(line: number): number {
    this.lineStarts ??= [0, ...Array.from(this.text.matchAll(LINE_END), (end) => end.index + end[0].length)];
    return this.lineStarts[line] ?? this.text.length;
  }

  private characterOffset(position: number): number {
    return position + lowerBound(this.findPairs(), position);
  }

  private findPairs(): Int32Array {
    return (this.pairs ??= Int32Array.from(this.text.matchAll(PAIR), ({ index }, i) => index - i));
  }
}
