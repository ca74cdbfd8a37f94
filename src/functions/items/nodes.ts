import { FN_NS } from '../../base/namespaces.js';
import { Property } from '../../expr/core/properties.js';
import { Axis, KIND_NAMES, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { sortInDocumentOrder, type Tree, XML_LANG, type XNode } from '../../tree/node.js';
import { anyUri, QNameValue } from '../../value/atomic/atomic.js';
import { type Declaration, define, type Traits } from '../define.js';
import { INSPECTS, INSPECTS_SECOND, TRANSMITS } from '../traits.js';

const DISJOINT_SUBSET: Traits = { keepsItemType: true, properties: Property.Ordered | Property.Peers };
/** By tree and node index. */
const POSITIONS = new WeakMap<Tree, Map<number, number>>();

function isInLanguage(language: string = '', start: XNode): boolean {
  for (let node: XNode | undefined = start; node !== undefined; node = node.parent) {
    const declared = node.attribute(XML_LANG);
    if (declared !== undefined) return `${declared.toLowerCase()}-`.startsWith(`${language.toLowerCase()}-`);
  }
  return false;
}

function pathOf(start: XNode): string {
  let path = '';
  let node = start;
  for (let parent = node.parent; parent !== undefined; node = parent, parent = node.parent) {
    path = `/${stepTo(node)}${path}`;
  }
  return node.kind === NodeKind.Document ? path || '/' : `Q{${FN_NS}}root()${path}`;
}

function stepTo(node: XNode): string {
  const { kind, name } = node;
  if (kind === NodeKind.Attribute) return `@${name?.key}`;
  if (kind === NodeKind.Namespace) return `namespace::${name?.local ?? `*[Q{${FN_NS}}local-name()=""]`}`;
  const test =
    kind === NodeKind.Element ? `Q{${name?.uri}}${name?.local}` : `${KIND_NAMES[kind]}(${name?.local ?? ''})`;
  return `${test}[${positionOf(node)}]`;
}

/** Among the siblings of the same kind and name. They are numbered all at once, or many paths would be quadratic. */
function positionOf(node: XNode): number {
  let positions = POSITIONS.get(node.tree);
  if (positions === undefined) POSITIONS.set(node.tree, (positions = new Map<number, number>()));
  if (!positions.has(node.index)) {
    const filter = new NodeFilter(1 << node.kind, node.name?.uri, node.name?.local);
    node.parent?.select(Axis.Child, filter, []).forEach((sibling, i) => positions.set(sibling.index, i + 1));
  }
  return positions.get(node.index) as number;
}

/** @param inside a node before `node` that is known to lie in the subtree of `ancestor`, so the climb may end there */
function isAncestor(ancestor: XNode, node: XNode, inside: XNode = ancestor): boolean {
  if (ancestor.tree !== node.tree) return false;
  let above = node.parent;
  while (above !== undefined && above.index > inside.index) above = above.parent;
  return above !== undefined && above.index >= ancestor.index;
}

/** In document order, a node's descendants come straight after it. */
function innermost(nodes: readonly XNode[]): XNode[] {
  return sortInDocumentOrder([...nodes]).filter(
    (node, i, all) => i === all.length - 1 || !isAncestor(node, all[i + 1]),
  );
}

function outermost(nodes: readonly XNode[]): XNode[] {
  const kept: XNode[] = [];
  sortInDocumentOrder([...nodes]).forEach((node, i, all) => {
    if (i === 0 || !isAncestor(kept[kept.length - 1], node, all[i - 1])) kept.push(node);
  });
  return kept;
}

/** The accessors (F&O 3.1 §2) and the functions on nodes (§13). */
export const NODE_FUNCTIONS: readonly Declaration[] = [
  define('fn:name($arg as node()? := .) as xs:string', (node?: XNode) => node?.name?.lexical ?? '', INSPECTS),
  define('fn:local-name($arg as node()? := .) as xs:string', (node?: XNode) => node?.name?.local ?? '', INSPECTS),
  define(
    'fn:namespace-uri($arg as node()? := .) as xs:anyURI',
    (node?: XNode) => anyUri(node?.name?.uri ?? ''),
    INSPECTS,
  ),
  define(
    'fn:node-name($arg as node()? := .) as xs:QName?',
    (node?: XNode) => {
      const name = node?.name;
      return name && new QNameValue(name);
    },
    INSPECTS,
  ),
  define(
    'fn:nilled($arg as node()? := .) as xs:boolean?',
    (node?: XNode) => (node?.kind === NodeKind.Element ? node.annotation?.isNilled === true : undefined),
    INSPECTS,
  ),
  define(
    'fn:base-uri($arg as node()? := .) as xs:anyURI?',
    (node?: XNode) => {
      const uri = node?.baseUri;
      return uri === undefined ? undefined : anyUri(uri);
    },
    INSPECTS,
  ),
  define('fn:lang($testlang as xs:string?, $node as node() := .) as xs:boolean', isInLanguage, INSPECTS_SECOND),
  define('fn:root($arg as node()? := .) as node()?', (node?: XNode) => node?.root),
  define('fn:path($arg as node()? := .) as xs:string?', (node?: XNode) => node && pathOf(node)),
  define(
    'fn:has-children($node as node()? := .) as xs:boolean',
    (node?: XNode) => node?.hasChildren ?? false,
    INSPECTS,
  ),
  define('fn:innermost($nodes as node()*) as node()*', innermost, DISJOINT_SUBSET),
  define('fn:outermost($nodes as node()*) as node()*', outermost, { ...DISJOINT_SUBSET, ...TRANSMITS }),
];
