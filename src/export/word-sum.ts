/**
 * A checksum for the entries of the cache, which no other build reads. It takes four bytes at a time, and so is done
 * before Node has loaded its zlib for a CRC. Each step can be undone, so a change within one word always shows.
 */
export function wordSum(bytes: Uint8Array): number {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >> 2);
  return mixed(mixed(bytes.length, bytes.subarray(4 * words.length)), words) >>> 0;
}

function mixed(sum: number, values: Int32Array | Uint8Array): number {
  for (let i = 0; i < values.length; i++) sum = Math.imul(sum ^ (sum >>> 15) ^ values[i], 0x2c1b3c6d);
  return sum;
}
