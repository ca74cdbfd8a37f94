import { isNCName, trimSpace } from '../../base/characters.js';
import { Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { StyleElement } from './style-element.js';

/**
 * One NameTest of a list in an attribute.
 * @param unbound the error for a wildcard whose prefix is not declared
 */
export function parseNameTest(
  token: string,
  element: StyleElement,
  attribute: string,
  defaultUri: string,
  unbound: string = 'XTSE0280',
): NodeFilter {
  if (token === '*') return NodeFilter.ELEMENT;
  if (token.startsWith('*:') && isNCName(token.slice(2)))
    return new NodeFilter(Kinds.Element, undefined, token.slice(2));
  if (/^Q\{[^{}]*\}\*$/.test(token)) return new NodeFilter(Kinds.Element, trimSpace(token.slice(2, -2)));
  if (token.endsWith(':*') && isNCName(token.slice(0, -2))) {
    const bound = element.namespaces.get(token.slice(0, -2));
    if (bound === undefined) throw element.error(unbound, `the prefix of ${token} is not declared`, attribute);
    return new NodeFilter(Kinds.Element, bound);
  }
  const { uri, local } = element.qname(attribute, token);
  return new NodeFilter(Kinds.Element, isNCName(token) ? defaultUri : uri, local);
}
