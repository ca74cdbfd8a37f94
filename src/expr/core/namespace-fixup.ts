// Namespace fixup (XSLT 3.0 §5.7.3): each name of a start tag gets a prefix that is bound to its namespace.

import { normalizeSpace } from '../../base/characters.js';
import { XML_NS } from '../../base/namespaces.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import { XML_ID } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';

/**
 * The name for an element whose prefix is not yet bound to its namespace. It may override only an inherited binding.
 * @param own the bindings of the element itself
 */
export function fixElementName(name: QName, own: NamespaceMap, inScope: NamespaceMap, xslt1: boolean): QName {
  const conflicts = name.uri !== '' && (own.get(name.prefix) !== undefined || name.uri === XML_NS);
  return conflicts ? withFreePrefix(name, inScope, 0, xslt1) : name;
}

/** Puts right the prefixes of some attributes and the value of xml:id, and gives the namespaces with those they need. */
export function fixAttributes(attributes: AttributeList, inScope: NamespaceMap, xslt1: boolean): NamespaceMap {
  let suffixes: Map<string, number> | undefined;
  for (let i = 0; i < attributes.count; i++) {
    let name = attributes.names[i];
    if (name.uri === '') continue;
    if (name.key === XML_ID && !xslt1) attributes.values[i] = normalizeSpace(attributes.values[i]);
    if (name.prefix !== '' && inScope.get(name.prefix) === name.uri) continue;
    if (name.prefix === '' || name.uri === XML_NS || inScope.get(name.prefix) !== undefined) {
      name = attributes.names[i] = withFreePrefix(name, inScope, i + 1, xslt1, (suffixes ??= new Map()));
    }
    inScope = inScope.put(name.prefix, name.uri);
  }
  return inScope;
}

/**
 * The name with a prefix that is bound to its namespace already, or else is not bound at all.
 * @param suffixes for each stem, the first number that this tag has not tried
 */
function withFreePrefix(
  name: QName,
  inScope: NamespaceMap,
  position: number,
  xslt1: boolean,
  suffixes?: Map<string, number>,
): QName {
  if (name.uri === XML_NS) return name.withPrefix('xml');
  const bound = inScope.prefixOf(name.uri);
  if (bound !== undefined) return name.withPrefix(bound);
  // The suffixes are xsltproc's, or else Saxon's: from 0 for an element, and from its position for an attribute.
  const stem = xslt1 || name.prefix !== '' ? `${name.prefix || 'ns'}_` : 'ns';
  let suffix = Math.max(xslt1 ? 1 : name.prefix === '' ? 0 : position, suffixes?.get(stem) ?? 0);
  while (inScope.get(stem + suffix) !== undefined) suffix++;
  suffixes?.set(stem, suffix + 1);
  return name.withPrefix(stem + suffix);
}
