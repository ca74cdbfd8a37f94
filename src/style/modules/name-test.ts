import { isNCName, trimSpace } from '../../base/characters.js';
import { Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { StyleElement } from './style-element.js';

/** One NameTest of a list in an attribute. */
export function parseNameTest(token: string, element: StyleElement, attribute: string, defaultUri: string): NodeFilter {
  if (token === '*') return NodeFilter.ELEMENT;
  if (token.startsWith('*:') && isNCName(token.slice(2)))
    return new NodeFilter(Kinds.Element, undefined, token.slice(2));
  if (/^Q\{[^{}]*\}\*$/.test(token)) return new NodeFilter(Kinds.Element, trimSpace(token.slice(2, -2)));
  if (token.endsWith(':*'))
    return new NodeFilter(Kinds.Element, element.qname(attribute, `${token.slice(0, -1)}any`).uri);
  const { uri, local } = element.qname(attribute, token);
  return new NodeFilter(Kinds.Element, isNCName(token) ? defaultUri : uri, local);
}
