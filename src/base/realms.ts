// `instanceof` refuses an object from another realm, such as a frame, or the host of a test that runs in Jest or jsdom.

function hasTag(value: unknown, tag: string): boolean {
  return typeof value === 'object' && Object.prototype.toString.call(value) === tag;
}

/** A Buffer is one too. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return hasTag(value, '[object ArrayBuffer]');
}

export function isUrl(value: unknown): value is URL {
  return (
    value instanceof URL ||
    (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag] === 'URL'
  );
}

export function isDate(value: unknown): value is Date {
  return hasTag(value, '[object Date]');
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return value instanceof Map || hasTag(value, '[object Map]');
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || hasTag(value, '[object Error]');
}
