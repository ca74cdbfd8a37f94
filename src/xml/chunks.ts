/** Input that is read a piece at a time: all strings or all bytes, cut anywhere. */
export interface Chunks<T extends string | Uint8Array = string | Uint8Array> {
  /** Undefined at the end. The bytes of a chunk may be reused for the next. */
  next(): T | undefined;
  /** Lets go of what the system lends until the next chunk is asked for, which may be never. */
  pause?(): void;
  close(): void;
}

/** What is already in memory, in chunks of a size. */
export function chunksOf<T extends string | Uint8Array>(content: T, size: number): Chunks<T> {
  let at = 0;
  return {
    next(): T | undefined {
      if (at >= content.length) return undefined;
      const start = at;
      at += size;
      return (typeof content === 'string' ? content.slice(start, at) : content.subarray(start, at)) as T;
    },
    close(): void {},
  };
}
