import type { PlainReader } from './plain.js';

export let Plain: typeof PlainReader | undefined;

/** Lets a build in which speed counts for more than size read the plain parts of all documents in a faster way. */
export function usePlainReader(reader: typeof PlainReader | undefined): void {
  Plain = reader;
}
