import { XPathError } from '../../base/error.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency, Property } from '../../expr/core/properties.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { TreeBuilder } from '../../tree/builder.js';
import { Axis, Kinds, NodeKind } from '../../tree/kinds.js';
import { LeafNode } from '../../tree/leaf-nodes.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping } from '../../tree/receiver.js';
import { effectiveBooleanOfItem, xpath1StringOf } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { type Declaration, define, definePrepared } from '../define.js';
import { ABSORBS, INSPECTS_SECOND } from '../traits.js';

const STRINGS = 'Q{http://exslt.org/strings}';

/** Well below the length at which JavaScript engines refuse a string. */
const MAX_PADDING = 100_000_000;

/** Sibling elements, one for each piece of text. */
export function textElements(pieces: readonly string[], name: QName, runtime: Runtime): XNode[] {
  const builder = new TreeBuilder(undefined, runtime.stores);
  const attributes = new AttributeList();
  builder.startDocument();
  for (const piece of pieces) {
    builder.startElement(name, NamespaceMap.EMPTY, attributes);
    if (piece !== '') builder.text(piece, Escaping.Needed);
    builder.endElement();
  }
  builder.endDocument();
  return builder.finish().select(Axis.Child, new NodeFilter(Kinds.Element), []);
}

/** An empty separator gives the characters one by one. */
function defineSplitter(name: string, fallback: string, split: (text: string, by: string) => string[]): Declaration {
  return definePrepared(
    `${STRINGS}${name}($string as xs:string?, $separator as xs:string := absent) as element()*`,
    () => {
      const token = QName.interned('', '', 'token');
      return (context, text: string = '', by: string = fallback) =>
        textElements(by === '' ? [...text] : split(text, by).filter((piece) => piece !== ''), token, context.runtime);
    },
    { dependencies: Dependency.CreatesNodes | Dependency.Runtime, properties: Property.Ordered | Property.Peers },
  );
}

function escapeForRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function tokenize(text: string, delimiters: string): string[] {
  return text.split(new RegExp([...delimiters].map(escapeForRegex).join('|')));
}

/** At each place the longest search string wins. An empty one matches between characters. */
function replace(text: string = '', search: readonly Item[], replacements: readonly Item[]): string {
  const table = new Map<string, string>();
  search.map(xpath1StringOf).forEach((key, i) => table.has(key) || table.set(key, xpath1StringOf(replacements[i])));
  const between = table.get('') ?? '';
  const keys = [...table.keys()].filter((key) => key !== '').sort((a, b) => b.length - a.length);
  const pieces = keys.length === 0 ? [text] : text.split(new RegExp(`(${keys.map(escapeForRegex).join('|')})`));
  return pieces
    .map((piece, i) => (i % 2 === 1 ? table.get(piece) : between === '' ? piece : [...piece].join(between)))
    .join('');
}

function padding(length: number, pattern: string = ''): string {
  if (!(length >= 1)) return '';
  if (length > MAX_PADDING) throw new XPathError('XPDY0130', `a padding of ${length} characters is too long to hold`);
  const characters = [...(pattern || ' ')];
  const rest = characters.slice(0, Math.floor(length) % characters.length);
  return characters.join('').repeat(length / characters.length) + rest.join('');
}

function align(text: string = '', pad: string = '', alignment?: string): string {
  const field = [...pad];
  const characters = [...text].slice(0, field.length);
  const room = field.length - characters.length;
  const start = alignment === 'right' ? room : alignment === 'center' ? room >> 1 : 0;
  return field
    .slice(0, start)
    .concat(characters, field.slice(start + characters.length))
    .join('');
}

/** EXSLT asks for an empty string where the encoding is not supported, and only UTF-8 is. */
function convertUri(encoding: string = 'UTF-8', convert: () => string): string {
  try {
    return encoding.toUpperCase() === 'UTF-8' ? convert() : '';
  } catch (error) {
    if (error instanceof URIError) return '';
    throw error;
  }
}

function encodeUri(text: string = '', escapeReserved: readonly Item[], encoding?: string): string {
  const escaped = effectiveBooleanOfItem(escapeReserved[0]) ? /[^@]+/g : /[^;/?:@&=+$,[\]]+/g;
  return convertUri(encoding, () => text.replace(escaped, encodeURIComponent));
}

const ENCODING = '$encoding as xs:string := absent';

export const STRING_FUNCTIONS: readonly Declaration[] = [
  defineSplitter('tokenize', ' \t\n\r', tokenize),
  defineSplitter('split', ' ', (text, by) => text.split(by)),
  define(
    `${STRINGS}replace($string as xs:string?, $search as item()*, $replace as item()*) as text()`,
    (text: string | undefined, search: readonly Item[], replacements: readonly Item[]) =>
      LeafNode.parentless(NodeKind.Text, undefined, replace(text, search, replacements)),
    { dependencies: Dependency.CreatesNodes, usages: [Role.Absorption, Role.Absorption, Role.Absorption] },
  ),
  define(`${STRINGS}padding($length as xs:double, $pattern as xs:string? := absent) as xs:string`, padding),
  define(
    `${STRINGS}align($string as xs:string?, $padding as xs:string?, $alignment as xs:string? := absent) as xs:string`,
    align,
  ),
  define(
    `${STRINGS}concat($nodes as item()*) as xs:string`,
    (items: readonly Item[]) => items.map(xpath1StringOf).join(''),
    ABSORBS,
  ),
  define(
    `${STRINGS}encode-uri($string as xs:string?, $escape-reserved as item()*, ${ENCODING}) as xs:string`,
    encodeUri,
    INSPECTS_SECOND,
  ),
  define(
    `${STRINGS}decode-uri($string as xs:string?, ${ENCODING}) as xs:string`,
    (text: string = '', encoding?: string) =>
      convertUri(encoding, () => text.replace(/(?:%[0-9a-f]{2})+/gi, decodeURIComponent)),
  ),
];
