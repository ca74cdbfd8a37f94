import { grown, IntList } from '../../../base/int-list.js';
import { unitAt } from '../../../base/string-methods.js';

/** One text in this many is kept whole, so that any can be read without all those before it. */
const RUN = 16;

/**
 * Texts by number, in about a byte for each character in which one differs from the one before. It suits keys and
 * paths, which mostly differ near their ends. The garbage collector has nothing to scan.
 */
export class TextLog {
  private size: number = 0;
  private bytes: Uint8Array = new Uint8Array(1024);
  private end: number = 0;
  private at: number = 0;
  private readonly runStarts: IntList = new IntList();
  private last: string = '';

  add(text: string): void {
    const { last } = this;
    let shared = 0;
    if (this.size++ % RUN === 0) this.runStarts.push(this.end);
    else while (shared < last.length && shared < text.length && unitAt(last, shared) === unitAt(text, shared)) shared++;
    const most = this.end + 3 * text.length + 10;
    if (most > this.bytes.length) this.bytes = grown(this.bytes, most);
    this.write(shared);
    this.write(text.length - shared);
    for (let i = shared; i < text.length; i++) this.write(unitAt(text, i));
    this.last = text;
  }

  get(number: number): string {
    this.at = this.runStarts.values[Math.floor(number / RUN)];
    const units: number[] = [];
    let length = 0;
    for (let left = number % RUN; left >= 0; left--) {
      length = this.read();
      for (let count = this.read(); count > 0; count--) units[length++] = this.read();
    }
    let text = '';
    for (let i = 0; i < length; i++) text += String.fromCharCode(units[i]);
    return text;
  }

  /** Seven bits to a byte, whose top bit says that more follow. */
  private write(value: number): void {
    for (; value >= 0x80; value >>>= 7) this.bytes[this.end++] = value | 0x80;
    this.bytes[this.end++] = value;
  }

  private read(): number {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }
}
