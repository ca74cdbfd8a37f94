import { canonicalEncoding } from './encodings.js';

const MARKUP = /<(?:(!--)|(\/?[a-z][^\t\n\f\r />]*)|[!/?])/gi;
const ATTRIBUTE =
  /[\t\n\f\r /]*(?:([^>][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)?/y;
const HOLDS_TEXT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes)$/;
const CHARSET = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;]*))/i;
const XML_DECLARATION = /^<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;

/**
 * The canonical encoding that a page declares, given its bytes as ISO-8859-1 (HTML §13.2.3.2). A `meta` counts
 * wherever it is a tag, since a parser that meets one after the first 1024 bytes starts again (§13.2.3.4).
 */
export function declaredEncoding(page: string): string | undefined {
  for (let at = 0; ;) {
    MARKUP.lastIndex = at;
    const markup = MARKUP.exec(page);
    if (markup === null) return encodingOf(XML_DECLARATION.exec(page)?.[1]);
    const name = (markup[2] as string | undefined)?.toLowerCase();
    if (name === undefined) {
      at = after(markup[1] ? /--!?>/g : />/g, page, markup.index + 2);
      continue;
    }
    const attributes = new Map<string, string>();
    at = readAttributes(page, MARKUP.lastIndex, attributes);
    const encoding = name === 'meta' && at < page.length ? encodingOfMeta(attributes) : undefined;
    if (encoding !== undefined) return encoding;
    if (HOLDS_TEXT.test(name)) at = after(new RegExp(`</${name}[\t\n\f\r />]`, 'gi'), page, at);
  }
}

function after(pattern: RegExp, page: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(page) ? pattern.lastIndex : page.length;
}

/** Gives the offset of the end of the tag. Of two attributes with one name, the first counts. */
function readAttributes(page: string, from: number, attributes: Map<string, string>): number {
  for (ATTRIBUTE.lastIndex = from; ;) {
    const [, name, double, single, bare] = ATTRIBUTE.exec(page) as (string | undefined)[];
    if (name === undefined) return ATTRIBUTE.lastIndex;
    const key = name.toLowerCase();
    if (!attributes.has(key)) attributes.set(key, double ?? single ?? bare ?? '');
  }
}

function encodingOfMeta(attributes: ReadonlyMap<string, string>): string | undefined {
  if (attributes.has('charset')) return encodingOf(attributes.get('charset'));
  if (attributes.get('http-equiv')?.toLowerCase() !== 'content-type') return undefined;
  const [, double, single, bare]: (string | undefined)[] = CHARSET.exec(attributes.get('content') ?? '') ?? [];
  return encodingOf(double ?? single ?? bare);
}

/** A label that could be read as ASCII cannot be true if it names a wide encoding. */
function encodingOf(label: string | undefined): string | undefined {
  if (label?.trim().toLowerCase() === 'x-user-defined') return 'windows-1252';
  return label ? canonicalEncoding(label)?.replace(/^utf-.*/, 'utf-8') : undefined;
}
