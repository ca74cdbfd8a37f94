import { isSpace } from '../base/characters.js';
import type { Location, Origin, SourceText } from '../base/location.js';
import { Axis, Kinds, NodeKind } from '../tree/kinds.js';
import { NodeFilter } from '../tree/node-filter.js';
import type { XNode } from '../tree/node.js';
import type { QName } from '../tree/qname.js';
import { predefinedEntity, spanEnd } from '../tree/row-text.js';
import { TinyNode } from '../tree/tiny-node.js';

// A parsed tree keeps no more than the offset of each start tag. The rest is found here, by reading the file again,
// when a message needs it.

/** The text of a file, from `start` to `end`, that a value was parsed from. */
interface Written {
  readonly source: SourceText;
  readonly start: number;
  readonly end: number;
}

const ATTRIBUTE = /\s+([^\s=/>]+)\s*=\s*("[^"]*"|'[^']*')/y;
/** A run of text with its CDATA sections, a comment, a processing instruction or a tag. */
const CONSTRUCT = /((?:[^<]+|<!\[CDATA\[[^]*?\]\]>)+)|<!--[^]*?-->|<\?[^]*?\?>|<(?:"[^"]*"|'[^']*'|[^"'>])*>/y;
const REFERENCE = /&([^;]+);/y;

/** Places spans of the value of an element's attribute. Where that is not written in the tag, gives the tag. */
export function attributeOrigin(element: XNode, attribute: QName): Origin {
  let aligned: Origin | undefined;
  return {
    locateSpan: (start, end) =>
      (aligned ??= originIn(
        findAttribute(element, attribute),
        element.attribute(attribute.key) ?? '',
        element,
      )).locateSpan(start, end),
  };
}

/** Places spans of the value of a text node. */
export function textOrigin(text: XNode): Origin {
  let aligned: Origin | undefined;
  return {
    locateSpan: (start, end) => (aligned ??= originIn(findText(text), text.stringValue, text)).locateSpan(start, end),
  };
}

/** The value of an element's attribute, or its name. Where it is not written in the tag, gives the tag. */
export function locateAttribute(element: XNode, attribute: QName, isValue: boolean): Location | undefined {
  const written = findAttribute(element, attribute);
  if (written === undefined) return element.locate();
  const { source, start, end } = written;
  if (isValue && end > start) return source.locateSpan(start, end);
  const nameStart = source.text.lastIndexOf(attribute.lexical, start - attribute.lexical.length - 2);
  return source.locateSpan(nameStart, isValue ? end + 1 : nameStart + attribute.lexical.length);
}

/** A text node, without the whitespace around it. */
export function locateText(text: XNode): Location | undefined {
  const written = findText(text);
  if (written === undefined) return text.locate();
  const { source } = written;
  let { start, end } = written;
  while (start < end && isSpace(source.text.charCodeAt(start))) start++;
  while (start < end && isSpace(source.text.charCodeAt(end - 1))) end--;
  return start < end ? source.locateSpan(start, end) : source.locateSpan(written.start, written.end);
}

/** The file of an element and the offset of its start tag, unless it was built or comes from an internal entity. */
function findTag(element: XNode | undefined): [SourceText, number] | undefined {
  if (!(element instanceof TinyNode) || element.source === undefined) return undefined;
  const start = element.tree.starts[element.index];
  return element.source.text[start] === '<' ? [element.source, start] : undefined;
}

function findAttribute(element: XNode, name: QName): Written | undefined {
  const tag = findTag(element);
  const lexical = element.first(Axis.Attribute, new NodeFilter(Kinds.Attribute, name.uri, name.local))?.name?.lexical;
  if (tag === undefined) return undefined;
  const [source, start] = tag;
  ATTRIBUTE.lastIndex = start + 1 + (element.name as QName).lexical.length;
  for (let match = ATTRIBUTE.exec(source.text); match !== null; match = ATTRIBUTE.exec(source.text)) {
    const end = ATTRIBUTE.lastIndex - 1;
    if (match[1] === lexical) return { source, start: end - match[2].length + 2, end };
  }
  return undefined;
}

function findText(text: XNode): Written | undefined {
  if (text instanceof TinyNode && text.source !== undefined) {
    return { source: text.source, start: text.tree.starts[text.index], end: spanEnd(text.tree.stops[text.index]) };
  }
  const tag = findTag(text.parent);
  if (tag === undefined) return undefined;
  // Text that was joined is found by counting the other children before it.
  const source = tag[0];
  let before = text.select(Axis.PrecedingSibling, NodeFilter.ANY, []).filter((n) => n.kind !== NodeKind.Text).length;
  let depth = 0;
  CONSTRUCT.lastIndex = tag[1];
  for (let match = CONSTRUCT.exec(source.text); match !== null; match = CONSTRUCT.exec(source.text)) {
    const construct = match[0];
    if (match[1] !== undefined) {
      if (depth === 1 && before === 0) return { source, start: match.index, end: CONSTRUCT.lastIndex };
    } else if (construct[1] === '/') depth--;
    else {
      if (depth === 1) before--;
      if (!/^<[!?]|\/>$/.test(construct)) depth++;
    }
    if (depth === 0) break;
  }
  return undefined;
}

/** Places spans of a value where it is written, or else at its node. */
function originIn(written: Written | undefined, value: string, node: XNode): Origin {
  if (written === undefined) return { locateSpan: () => node.locate() };
  const { source, start: first, end: last } = written;
  const text = source.text.slice(first, last);
  const isVerbatim = text === value || (text.length === value.length && !/[&<]/.test(text));
  const spans = isVerbatim ? undefined : align(written, value);
  const offset = (unit: number, side: 0 | 1): number =>
    spans === undefined ? Math.min(first + unit + side, last) : (spans[unit]?.[side] ?? last);
  return {
    locateSpan: (start, end) =>
      source.locateSpan(offset(start, 0), end > start ? offset(end - 1, 1) : offset(start, 0)),
  };
}

/** For each unit of a value, the span of the file that it came from. */
function align({ source, start, end }: Written, value: string): [number, number][] {
  const text = source.text;
  const spans: [number, number][] = [];

  let inSection = false;
  for (let at = start; at < end && spans.length < value.length;) {
    let next = at + 1;
    let units = 1;
    REFERENCE.lastIndex = at;
    const reference = inSection ? null : REFERENCE.exec(text);
    if (reference !== null) {
      next = REFERENCE.lastIndex;
      units = referenceLength(reference[1], text.slice(next, end), value, spans.length);
    } else if (text.startsWith(inSection ? ']]>' : '<![CDATA[', at)) {
      [next, units] = [at + (inSection ? 3 : 9), 0];
      inSection = !inSection;
    } else if (isSpace(text.charCodeAt(at)) && !isSpace(value.charCodeAt(spans.length))) units = 0;
    for (; units > 0; units--) spans.push([at, next]);
    at = next;
  }
  return spans;
}

/** How many units of a value, from an offset, a reference stands for. `rest` is what is written after it. */
function referenceLength(name: string, rest: string, value: string, offset: number): number {
  if (name.startsWith('#')) return (value.codePointAt(offset) as number) > 0xffff ? 2 : 1;
  if (predefinedEntity(name) !== undefined) return 1;
  // The DTD is gone, so the entity is taken to end where the literal text after it is found.
  const literal = /^[^&<]*/.exec(rest)?.[0] ?? '';
  if (literal.length === rest.length) return value.length - offset - literal.length;
  return Math.max(0, value.replace(/\s/g, ' ').indexOf(literal.replace(/\s/g, ' '), offset) - offset);
}
