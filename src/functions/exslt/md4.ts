import { rotl } from '@noble/hashes/utils.js';

interface Round {
  readonly mix: (x: number, y: number, z: number) => number;
  readonly constant: number;
  readonly shifts: readonly number[];
  /** The word of the block that each of the sixteen steps reads. */
  readonly word: (step: number) => number;
}

const ROUNDS: readonly Round[] = [
  { mix: (x, y, z) => (x & y) | (~x & z), constant: 0, shifts: [3, 7, 11, 19], word: (step) => step },
  {
    mix: (x, y, z) => (x & y) | (x & z) | (y & z),
    constant: 0x5a827999,
    shifts: [3, 5, 9, 13],
    word: (step) => (step >> 2) + 4 * (step & 3),
  },
  {
    mix: (x, y, z) => x ^ y ^ z,
    constant: 0x6ed9eba1,
    shifts: [3, 9, 11, 15],
    word: (step) => ((step & 1) << 3) | ((step & 2) << 1) | ((step & 4) >> 1) | (step >> 3),
  },
];
const BLOCK_BYTES = 64;

/** The digest of RFC 1320, which `@noble/hashes` and the hosts lack. */
export function md4(message: Uint8Array): Uint8Array {
  const padded = new Uint8Array(Math.ceil((message.length + 9) / BLOCK_BYTES) * BLOCK_BYTES);
  padded.set(message);
  padded[message.length] = 0x80;
  const words = new DataView(padded.buffer);
  words.setBigUint64(padded.length - 8, BigInt(message.length) * 8n, true);
  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let block = 0; block < padded.length; block += BLOCK_BYTES) {
    let [a, b, c, d] = state;
    for (const { mix, constant, shifts, word } of ROUNDS) {
      for (let step = 0; step < 16; step++) {
        const sum = a + mix(b, c, d) + words.getInt32(block + 4 * word(step), true) + constant;
        [a, b, c, d] = [d, rotl(sum | 0, shifts[step & 3]), b, c];
      }
    }
    state = [(state[0] + a) | 0, (state[1] + b) | 0, (state[2] + c) | 0, (state[3] + d) | 0];
  }
  const digest = new DataView(new ArrayBuffer(16));
  state.forEach((value, i) => digest.setInt32(4 * i, value, true));
  return new Uint8Array(digest.buffer);
}
