import { hasSurrogates, isHighSurrogate } from '../../base/characters.js';
import { lowerBound } from '../../base/int-list.js';
import { unitAt } from '../../base/string-methods.js';

const NO_PAIRS = new Int32Array(0);
/** How many times a string is compared in vain with others of its length before it learns where one differs. */
const MISSES_TO_LEARN = 8;
const MOST_DIFFERENCES = 16;

/** A string whose characters have been counted. An offset counts UTF-16 units, and a position characters, from 0. */
export class MeasuredText {
  /** Offsets at which other strings of this length differed, which tell them apart without reading all they share. */
  private differences: number[] | undefined = undefined;
  private misses: number = 0;

  /**
   * @param pairs the offsets of the surrogate pairs in a string of which this is a part, if they have been found
   * @param start the offset of this part
   */
  constructor(
    private text: string,
    readonly length: number,
    private pairs: Int32Array | undefined = length === text.length ? NO_PAIRS : undefined,
    private readonly start: number = 0,
  ) {}

  static of(text: string): MeasuredText {
    const pairs = findPairs(text);
    return new MeasuredText(text, text.length - pairs.length, pairs);
  }

  /** Whether it measures a string. That is quick to tell of the very string that it last saw. */
  isOf(text: string): boolean {
    const own = this.text;
    if (text.length !== own.length) return false;
    if (this.differences?.some((offset) => unitAt(text, offset) !== unitAt(own, offset))) return false;
    if (text === own) {
      // It may be a copy, and is the likelier to be seen next.
      this.text = text;
      return true;
    }
    if (++this.misses % MISSES_TO_LEARN === 0 && this.misses <= MISSES_TO_LEARN * MOST_DIFFERENCES) {
      let offset = 0;
      while (unitAt(text, offset) === unitAt(own, offset)) offset++;
      (this.differences ??= []).push(offset);
    }
    return false;
  }

  /** The offset of a position, or else the end. */
  offsetOf(position: number): number {
    if (position >= this.length) return this.text.length;
    if (this.length === this.text.length) return position;
    const pairs = (this.pairs ??= findPairs(this.text));
    const inWhole = position + this.start - lowerBound(pairs, this.start);
    let before = 0;
    for (let high = pairs.length; before < high;) {
      const middle = (before + high) >>> 1;
      if (pairs[middle] - middle < inWhole) before = middle + 1;
      else high = middle;
    }
    return inWhole + before - this.start;
  }

  /** Measures the part of the string that starts at an offset, without reading it. */
  part(text: string, offset: number): MeasuredText {
    const pairs = (this.pairs ??= findPairs(this.text));
    const start = this.start + offset;
    const count = lowerBound(pairs, start + text.length) - lowerBound(pairs, start);
    return new MeasuredText(text, text.length - count, pairs, start);
  }
}

function findPairs(text: string): Int32Array {
  if (!hasSurrogates(text)) return NO_PAIRS;
  const offsets: number[] = [];
  for (let i = 0; i < text.length - 1; i++) if (isHighSurrogate(unitAt(text, i))) offsets.push(i++);
  return Int32Array.from(offsets);
}
