import type * as Parse5 from 'parse5';
import { limitExceeded, type Limits } from '../base/limits.js';

type Adapter = Parse5.TreeAdapter<Parse5.DefaultTreeAdapterMap>;

/** A node counts towards the limit as this many characters, besides its name and value. */
const NODE_WEIGHT = 8;
/** The elements of a page may weigh this many times its length, free of any limit. */
const FREE_GROWTH = 8;

/** How parse5 builds the tree of a page: within the limits, and without scanning what it has built. */
export function boundedAdapter(plain: Adapter, length: number, limits: Limits): Adapter {
  let depth = 0;
  let expansion = -FREE_GROWTH * length;
  const attributeNames = new Map<object, Set<string>>();
  const adapter: Adapter = {
    ...plain,
    onItemPush(): void {
      if (++depth > limits.documentDepth) throw limitExceeded('documentDepth', limits, 'the nesting of elements');
    },
    onItemPop: (): void => void depth--,
    // Formatting elements that are left open are made again in each paragraph.
    createElement(tagName, namespace, attributes) {
      expansion += NODE_WEIGHT + tagName.length;
      for (const { name, value } of attributes) expansion += NODE_WEIGHT + name.length + value.length;
      if (expansion > limits.entityExpansion) {
        throw limitExceeded('entityExpansion', limits, 'the markup that unclosed elements repeat');
      }
      return plain.createElement(tagName, namespace, attributes);
    },
    // What is misplaced in a table goes before it, and the table is at or near the end.
    insertBefore(parent, node, table): void {
      parent.childNodes.splice(parent.childNodes.lastIndexOf(table), 0, node);
      node.parentNode = parent;
    },
    insertTextBefore(parent, text, table): void {
      const previous = parent.childNodes[parent.childNodes.lastIndexOf(table) - 1];
      if (previous !== undefined && plain.isTextNode(previous)) previous.value += text;
      else adapter.insertBefore(parent, plain.createTextNode(text), table);
    },
    // Each further <html> or <body> adds its attributes to the first.
    adoptAttributes(element, attributes): void {
      const names = attributeNames.get(element) ?? new Set(element.attrs.map(({ name }) => name));
      attributeNames.set(element, names);
      for (const attribute of attributes) {
        if (!names.has(attribute.name)) element.attrs.push(attribute);
        names.add(attribute.name);
      }
    },
  };
  return adapter;
}
