import { tryDecode } from './codec.js';
import { decodeXml } from './decode.js';
import { canonicalEncoding } from './encodings.js';
import type { ParseOptions } from './options.js';
import { withoutByteOrderMark } from './parser/input.js';

const META_CHARSET = /<meta\s[^>]*?charset\s*=\s*["']?\s*([\w.:-]+)/i;

/** As browsers do, takes ISO-8859-1 and ASCII for windows-1252, which is also the fallback from UTF-8. */
export function decodeHtml(content: string | Uint8Array, options: ParseOptions): string {
  if (typeof content === 'string') return withoutByteOrderMark(content);
  const head = tryDecode(content.subarray(0, 4096), 'iso-8859-1') as string;
  const label = META_CHARSET.exec(head)?.[1] ?? /^<\?xml[^>]*encoding=["']([\w.-]+)/.exec(head)?.[1];
  const declared = label === undefined ? undefined : canonicalEncoding(label)?.replace(/^utf-.*/, 'utf-8');
  let encoding = options.encoding ?? declared ?? (tryDecode(content, 'utf-8') === undefined ? 'us-ascii' : 'utf-8');
  if (/^(iso-8859-1|us-ascii)$/.test(canonicalEncoding(encoding) ?? '')) encoding = 'windows-1252';
  return decodeXml(content, encoding, options.documentUri ?? options.baseUri);
}
