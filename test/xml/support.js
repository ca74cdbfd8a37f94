import fc from 'fast-check';
import { XPathError } from '../../src/base/error.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { Axis, Kinds, NodeKind } from '../../src/tree/kinds.js';
import { NodeFilter } from '../../src/tree/node-filter.js';
import { parseDocument } from '../../src/xml/parse.js';

export const OPTIONS = { limits: DEFAULT_LIMITS, documentUri: 'file:///d/main.xml' };

export const parse = (content, options) => parseDocument(content, { ...OPTIONS, ...options });

/** Options that serve entities from an object, by URI relative to the main document. */
export const withFiles = (files) => ({
  loadEntity: (uri) => {
    const content = files[uri.replace('file:///d/', '')];
    return content === undefined ? undefined : { uri, content };
  },
});

export const along = (node, axis) => node.select(axis, NodeFilter.ANY, []);

export const element = (node, local) => node.first(Axis.Descendant, new NodeFilter(Kinds.Element, undefined, local));

/** A tree in a short form that shows expanded names and the boundaries of text nodes. */
export function show(node) {
  const inside = () => [...along(node, Axis.Attribute), ...along(node, Axis.Child)].map(show).join(' ');
  if (node.kind === NodeKind.Document) return inside();
  if (node.kind === NodeKind.Element) return `${node.name.key}(${inside()})`;
  if (node.kind === NodeKind.Attribute) return `@${node.name.key}=${node.stringValue}`;
  if (node.kind === NodeKind.Text) return `'${node.stringValue}'`;
  return node.kind === NodeKind.Comment ? `!${node.stringValue}` : `?${node.name.key}=${node.stringValue}`;
}

/** The XPathError that an action throws. */
export function failure(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
  throw new Error('expected an XPathError');
}

export const place = ({ line, column }) => `${line}:${column}`;

const PROLOG =
  '<?xml version="1.0"?>\r\n<!-- <c> --><!DOCTYPE r [<!ENTITY e "x<b>]></b>y"><!-- \' < --><?p ]> <?>' +
  '<!ENTITY % p "<!ENTITY t \'&#38;amp;t\'>">%p;<!ELEMENT r (a|(b,c)*)+><!ATTLIST a d NMTOKEN " v ">]>';
const LEAVES = [
  't',
  ' \r\n',
  'é😀',
  '&amp;',
  '&#x1F600;',
  '&e;',
  '<![CDATA[<&]]>',
  '<!--<c>-->',
  '<?pi <d> ?>',
  '<b/>',
];
const ATTRIBUTES = [' x="1"', " y='&t;\t>'", ' p:x="é"', ' xmlns="urn:d"', ' xmlns:p="urn:q"', '\nxml:id=" i "'];

const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 4 }, fc.constantFrom(...LEAVES), tie('element')), { maxLength: 5 })
    .map((parts) => parts.join('')),
  element: fc
    .tuple(fc.constantFrom('a', 'b', 'p:a'), fc.subarray(ATTRIBUTES), tie('content'))
    .map(([name, attributes, inside]) => `<${name}${attributes.join('')}>${inside}</${name}>`),
}));

/** Well-formed documents that use every construct. */
export const documents = content.map((inside) => `${PROLOG}<r xmlns:p="urn:p">${inside}</r>\n<?end?>`);
