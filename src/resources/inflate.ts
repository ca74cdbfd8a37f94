import type * as Fflate from 'fflate';
import type { Inflate } from './zip.js';

/** DEFLATE expands about a thousandfold at most, so this bounds a piece too. */
const STEP = 1 << 14;

/** Expands raw DEFLATE data in pieces, with the class that a host loads in its own way. */
export function inflateWith(load: () => typeof Fflate.Inflate): Inflate {
  return (data, take) => {
    const inflater = new (load())(take);
    for (let at = 0; at < data.length; at += STEP)
      inflater.push(data.subarray(at, at + STEP), at + STEP >= data.length);
  };
}
