import { isNCName } from '../../base/characters.js';
import type { Deadline } from '../../base/deadline.js';
import { XPathError } from '../../base/error.js';
import { axisRange } from '../../tree/axis-range.js';
import { Axis } from '../../tree/kinds.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { PARSE_ERROR } from '../options.js';

/** The nodes that an XPath 1.0 expression selects in a document, in document order. */
export type PointerEvaluator = (
  xpath: string,
  document: XNode,
  namespaces: NamespaceMap,
  deadline: Deadline,
) => readonly XNode[];

export interface Target {
  /** That of the part which found the nodes. */
  readonly scheme?: string;
  readonly nodes: readonly XNode[];
}

const XPATH_SCHEMES: readonly string[] = ['xpointer', 'xpath1', 'xpath'];

/** What a pointer identifies: the nodes of its first part that finds any. Unknown schemes find none. */
export function followPointer(
  pointer: string,
  document: XNode,
  evaluate: PointerEvaluator,
  deadline: Deadline,
): Target {
  if (!pointer.includes('(')) return { nodes: childSequence(pointer.trim(), document) };
  let namespaces = NamespaceMap.EMPTY;
  for (const [scheme, data] of splitParts(pointer)) {
    deadline.check();
    let nodes: readonly XNode[] = [];
    if (scheme === 'element') nodes = childSequence(data, document);
    else if (scheme === 'xmlns') {
      const [prefix, ...uri] = data.split('=');
      namespaces = namespaces.put(prefix.trim(), uri.join('=').trim());
    } else if (XPATH_SCHEMES.includes(scheme)) nodes = evaluate(data, document, namespaces, deadline);
    if (nodes.length > 0) return { scheme, nodes };
  }
  return { nodes: [] };
}

/** An ID, positions among child elements, or both: `intro`, `/1/2`, `intro/3`. */
function childSequence(data: string, document: XNode): XNode[] {
  const [id, ...steps] = data.split('/');
  if (!(isNCName(id) || (id === '' && steps.length > 0)) || !steps.every((step) => /^[1-9]\d*$/.test(step))) {
    throw new XPathError(PARSE_ERROR, `the XPointer "${data}" is neither an ID nor a sequence such as /1/2`);
  }
  let node = id === '' ? document : document.elementWithId(id);
  for (const step of steps) node = node && childElement(node, Number(step) - 1);
  return node === undefined ? [] : [node];
}

function childElement(parent: XNode, index: number): XNode | undefined {
  if (parent instanceof TinyNode) {
    const range = axisRange(parent.tree, parent.index, Axis.Child, NodeFilter.ELEMENT);
    if (range !== undefined) {
      return index < range.to - range.from ? new TinyNode(parent.tree, range.rows[range.from + index]) : undefined;
    }
  }
  return parent.select(Axis.Child, NodeFilter.ELEMENT, [])[index];
}

/** The name and the unescaped data of each `scheme(data)`. */
function splitParts(pointer: string): [string, string][] {
  const parts: [string, string][] = [];
  let scheme = '';
  let text = '';
  let depth = 0;
  for (const [token] of pointer.matchAll(/\^[()^]|[^]/g)) {
    if (token === '(' && depth++ === 0) [scheme, text] = [text.trim(), ''];
    else if (token === ')' && --depth === 0) {
      parts.push([scheme, text]);
      text = '';
    } else text += token.at(-1);
  }
  if (depth !== 0 || text.trim() !== '') {
    throw new XPathError(PARSE_ERROR, `the XPointer "${pointer}" is not a list of parts such as element(/1/2)`);
  }
  return parts;
}
