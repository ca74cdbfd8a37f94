/** Ranges shorter than this are left to a comparison sort. */
const SHORTEST = 24;
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
const [INDEX, DIGIT] = IS_LITTLE_ENDIAN ? [0, 1] : [1, 0];

/**
 * The indexes of some strings in code point order, stably. A few characters of each at a time are packed beside its
 * index and sorted natively, so each string is read about once, where a comparison sort reads it log n times.
 * @param compare the whole order, by these strings and then by any further keys
 */
export function sortStrings(
  strings: readonly string[],
  descending: boolean,
  compare: (a: number, b: number) => number,
): number[] {
  const pairs = new BigUint64Array(strings.length);
  const words = new Uint32Array(pairs.buffer);
  const order = strings.map((_, i) => i);
  const flip = descending ? -1 : 0;
  const sortRange = (start: number, end: number): void => {
    order
      .slice(start, end)
      .sort(compare)
      .forEach((index, i) => (order[start + i] = index));
  };
  /** False if a character needs more bits than it was given. */
  const pack = (start: number, end: number, offset: number, bits: number): boolean => {
    for (let i = start; i < end; i++) {
      const digit = digitOf(strings[order[i]], offset, bits);
      if (digit < 0) return false;
      words[2 * i + DIGIT] = digit ^ flip;
      words[2 * i + INDEX] = order[i];
    }
    return true;
  };
  for (const pending = [[0, strings.length, 0]]; pending.length > 0;) {
    const [start, end, offset] = pending.pop() as number[];
    const bits = pack(start, end, offset, 8) ? 8 : 16;
    if (bits === 16) pack(start, end, offset, bits);
    pairs.subarray(start, end).sort();
    for (let i = start; i < end; i++) order[i] = words[2 * i + INDEX];
    for (let from = start, to = start + 1; from < end; from = to++) {
      const digit = words[2 * from + DIGIT];
      while (to < end && words[2 * to + DIGIT] === digit) to++;
      const next = offset + 32 / bits;
      if (to - from >= SHORTEST && strings[order[from]].length >= next) pending.push([from, to, next]);
      else if (to - from > 1) sortRange(from, to);
    }
  }
  return order;
}

/** 32 bits of characters, padded with zeros; -1 if one does not fit. */
function digitOf(text: string, offset: number, bits: number): number {
  let digit = 0;
  for (let i = offset, end = offset + 32 / bits; i < end; i++) {
    let unit = i < text.length ? text.charCodeAt(i) : 0;
    if (unit >> bits !== 0) return -1;
    // Surrogates stand for the code points above all the other units.
    if (unit >= 0xd800) unit += unit < 0xe000 ? 0x2000 : -0x800;
    digit = (digit << bits) | unit;
  }
  return digit >>> 0;
}
