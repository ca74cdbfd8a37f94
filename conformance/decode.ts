/** Decodes a file of a suite without the engine's help: by its byte order mark, the given encoding, or its declaration. */
export function decode(bytes: Uint8Array, encoding?: string): string {
  const latin1 = Buffer.from(bytes).toString('latin1');
  const marked = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' }[latin1.slice(0, 2)];
  const label = marked ?? encoding ?? /^<\?xml[^>]*encoding=["']([^"']*)/.exec(latin1)?.[1] ?? 'utf-8';
  // TextDecoder takes this name for windows-1252.
  return /^iso-8859-1$/i.test(label) ? latin1 : new TextDecoder(label, { fatal: true }).decode(bytes);
}
