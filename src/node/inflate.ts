import type * as Fflate from 'fflate';
import { library } from './libraries.js';

/** DEFLATE expands about a thousandfold at most, so this bounds a piece too. */
const STEP = 1 << 14;

/** Expands raw DEFLATE data in pieces. */
export function inflate(data: Uint8Array, take: (piece: Uint8Array) => void): void {
  const inflater = new (load().Inflate)(take);
  for (let at = 0; at < data.length; at += STEP) inflater.push(data.subarray(at, at + STEP), at + STEP >= data.length);
}

function load(): typeof Fflate {
  try {
    return library('fflate');
  } catch (cause) {
    throw new Error('compressed entries need the package fflate, which is not installed', { cause });
  }
}
