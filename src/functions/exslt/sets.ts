import { Role } from '../../expr/core/operand.js';
import { Property } from '../../expr/core/properties.js';
import { sortInDocumentOrder, type XNode } from '../../tree/node.js';
import { type Declaration, define, type Traits } from '../define.js';

const SETS = 'Q{http://exslt.org/sets}';
const SUBSET: Traits = { keepsItemType: true, properties: Property.Ordered };

type Nodes = readonly XNode[];

function ordered(nodes: Nodes): XNode[] {
  return sortInDocumentOrder(nodes.slice());
}

/** The nodes of `a` that are in `b`, or those that are not. */
function select(a: Nodes, b: Nodes, shared: boolean): XNode[] {
  const others = ordered(b);
  let at = 0;
  return ordered(a).filter((node) => {
    while (at < others.length && others[at].compareOrder(node) < 0) at++;
    return (at < others.length && others[at].isSame(node)) === shared;
  });
}

/** The nodes of `a` before or after the first node of `b`: all if `b` is empty, and none if `a` lacks that node. */
function beside(a: Nodes, b: Nodes, before: boolean): XNode[] {
  const nodes = ordered(a);
  if (b.length === 0) return nodes;
  const [first] = ordered(b);
  const at = nodes.findIndex((node) => node.isSame(first));
  return at < 0 ? [] : before ? nodes.slice(0, at) : nodes.slice(at + 1);
}

function distinct(nodes: Nodes): XNode[] {
  const seen = new Set<string>();
  return ordered(nodes).filter((node) => seen.size < seen.add(node.stringValue).size);
}

function defineSubset(name: string, body: (a: Nodes, b: Nodes) => Nodes): Declaration {
  return define(`${SETS}${name}($nodes1 as node()*, $nodes2 as node()*) as node()*`, body, {
    ...SUBSET,
    usages: [Role.Transmission, Role.Inspection],
  });
}

export const SET_FUNCTIONS: readonly Declaration[] = [
  defineSubset('difference', (a, b) => select(a, b, false)),
  defineSubset('intersection', (a, b) => select(a, b, true)),
  defineSubset('leading', (a, b) => beside(a, b, true)),
  defineSubset('trailing', (a, b) => beside(a, b, false)),
  define(`${SETS}distinct($nodes as node()*) as node()*`, distinct, SUBSET),
  define(
    `${SETS}has-same-node($nodes1 as node()*, $nodes2 as node()*) as xs:boolean`,
    (a: Nodes, b: Nodes) => select(a, b, true).length > 0,
    { usages: [Role.Inspection, Role.Inspection] },
  ),
];
