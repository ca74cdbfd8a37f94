import { findCharset, UTF_8 } from './charset.js';
import type { OutputParameters } from './parameters.js';

/** Encodes the successive chunks of one serialized result. The first gets the byte order mark, if one is due. */
export function createEncoder(parameters: OutputParameters): (chunk: string) => Uint8Array {
  // The serializer has refused an unknown encoding, or fallen back in the same way.
  const charset = findCharset(parameters.encoding ?? 'UTF-8') ?? UTF_8;
  let mark = charset.isUnicode && (parameters['byte-order-mark'] ?? charset.needsMark) ? '\uFEFF' : '';
  return (chunk) => {
    const bytes = charset.encode(mark + chunk);
    mark = '';
    return bytes;
  };
}

export function encodeOutput(text: string, parameters: OutputParameters): Uint8Array {
  return createEncoder(parameters)(text);
}
