import { wrongCall } from '../../base/failures.js';
import { serializeValue } from '../../serialize/serializer.js';
import { NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { XArray } from '../../value/array.js';
import { BoxedAtomic, QNameValue, typeOf } from '../../value/atomic/atomic.js';
import { isAtomic, type Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { toItems, type Value } from '../../value/sequence.js';
import { atomicTypeName } from '../../value/types/atomic-type.js';

/** XML for a document or an element. It is XML 1.1 only where that is needed for a character. */
export function xmlOf(node: XNode): string {
  const text = serializeValue(node, { method: 'xml', version: '1.1', 'omit-xml-declaration': false }, {});
  const needsVersion = /&#(x[1-8BCEF]|x1[\dA-F]|[1-8]|1[124-9]|2\d|3[01]);/i.test(text);
  return needsVersion ? text : text.replace(/^<\?xml[^>]*>/, '');
}

/**
 * An XPath expression for the value of a static parameter, which any release can evaluate. A node is saved as a copy.
 * @param onNode hears of each
 */
export function expressionFor(name: string, value: Value, onNode?: () => void): string {
  const ofValue = (part: Value): string => `(${toItems(part).map(ofItem).join(', ')})`;
  const refuse = (what: string): never => {
    const hint = 'give it atomic values of built-in types, maps, arrays, or untyped documents or elements';
    throw wrongCall(`the static parameter ${name} cannot be exported, as it holds ${what}`, hint);
  };
  const ofItem = (item: Item): string => {
    if (item instanceof BoxedAtomic && item.label !== undefined) refuse('a value of a type from a schema');
    if (item instanceof QNameValue) return `QName(${literal(item.value.uri)}, ${literal(String(item))})`;
    if (isAtomic(item)) return `${atomicTypeName(typeOf(item))}(${literal(String(item))})`;
    if (item instanceof XArray) return `[${item.members().map(ofValue).join(', ')}]`;
    if (item instanceof XMap) {
      return `map { ${Array.from(item.entries(), ([key, member]) => `${ofItem(key)}: ${ofValue(member)}`).join(', ')} }`;
    }
    if (!(item instanceof XNode)) return refuse('a function');
    if (item.kind !== NodeKind.Document && item.kind !== NodeKind.Element)
      refuse('a node that is no document or element');
    if (item.tree.annotations !== undefined) refuse('a validated node');
    onNode?.();
    return `parse-xml-fragment(${literal(xmlOf(item))})${item.kind === NodeKind.Element ? '/*' : ''}`;
  };
  return ofValue(value);
}

function literal(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
