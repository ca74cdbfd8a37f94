import { XPathError } from '../base/error.js';

// The envelope of a compiled stylesheet. docs/compiled.md gives its layout, which every later release must read.

export const FORMAT_VERSION = 1;

const MAGIC = [0x89, 0x4a, 0x55, 0x54, 0x45, 0x0d, 0x0a, 0x1a];
const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const HEADER_LENGTH_AT = 16;
const HEADER_AT = 20;

export type Checksum = (bytes: Uint8Array) => number;

export interface Container {
  /** Any JSON object. The member `sections` is the container's own. */
  readonly header: object;
  readonly sections: readonly Uint8Array[];
}

export function damaged(reason: string, name: string = 'the compiled stylesheet'): XPathError {
  return new XPathError('JUTE0040', `${name} is damaged: ${reason}`, {
    hint: 'copy it again, as a binary file, or compile it again from its sources',
  });
}

export function writeContainer({ header, sections }: Container, checksum: Checksum): Uint8Array<ArrayBuffer> {
  const json = new TextEncoder().encode(JSON.stringify({ ...header, sections: sections.map(({ length }) => length) }));
  const parts = [json, ...sections];
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, HEADER_AT));
  bytes.set(MAGIC);
  let at = HEADER_AT;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  const view = new DataView(bytes.buffer);
  view.setUint32(VERSION_AT, FORMAT_VERSION, true);
  view.setUint32(HEADER_LENGTH_AT, json.length, true);
  view.setUint32(CHECKSUM_AT, checksum(bytes.subarray(HEADER_LENGTH_AT)), true);
  return bytes;
}

/** @param name what an error calls the file */
export function readContainer(bytes: Uint8Array, checksum: Checksum, name: string): Container {
  if (bytes.length < HEADER_AT) throw damaged('it is cut short', name);
  if (MAGIC.some((byte, i) => bytes[i] !== byte)) throw damaged('it has been changed as if it were text', name);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(VERSION_AT, true);
  if (version !== FORMAT_VERSION) {
    throw new XPathError(
      'JUTE0041',
      `${name} has the format ${version}, but this release reads only ${FORMAT_VERSION}`,
      {
        hint: 'use a later release of Jute, or compile it again with this one',
      },
    );
  }
  if (view.getUint32(CHECKSUM_AT, true) !== checksum(bytes.subarray(HEADER_LENGTH_AT))) {
    throw damaged('its checksum is wrong, so it is cut short or has been changed', name);
  }
  let at = HEADER_AT;
  const take = (length: unknown): Uint8Array => {
    const fits = typeof length === 'number' && Number.isInteger(length) && length >= 0 && at + length <= bytes.length;
    if (!fits) throw damaged('a section lies outside it', name);
    return bytes.subarray(at, (at += length));
  };
  const header = parseHeader(take(view.getUint32(HEADER_LENGTH_AT, true)));
  if (!Array.isArray(header?.sections)) throw damaged('its header cannot be read', name);
  const sections = header.sections.map(take);
  if (at < bytes.length) throw damaged('it goes on after its last section', name);
  return { header, sections };
}

function parseHeader(bytes: Uint8Array): { readonly sections?: unknown } | null {
  try {
    return JSON.parse(new TextDecoder().decode(bytes)) as object | null;
  } catch {
    return null;
  }
}
