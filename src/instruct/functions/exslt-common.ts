import { EXSL_NS, MSXSL_NS, SAXON6_NS, XT_NS } from '../../base/namespaces.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { type Declaration, define } from '../../functions/define.js';
import { INSPECTS } from '../../functions/traits.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { TextDocument } from '../../tree/leaf-nodes.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import { unlabelled } from '../../value/atomic/atomic.js';
import { isNumeric } from '../../value/atomic/numeric.js';
import { xpath1StringOf } from '../../value/conversions.js';
import { isAtomic, type Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';

function nodeSet(items: readonly Item[]): Value {
  if (items.every((item) => item instanceof XNode)) return items;
  return items.flatMap((item) =>
    item instanceof XNode
      ? item
      : new TextDocument(xpath1StringOf(item), undefined).select(Axis.Child, NodeFilter.ANY, []),
  );
}

/** A document that came from no file, and whose content has no place in a parsed text. */
function isTemporary(node: XNode): boolean {
  if (node.kind !== NodeKind.Document || node.tree.documentUri !== undefined) return false;
  return node.first(Axis.Child, NodeFilter.ELEMENT)?.locate() === undefined;
}

export function objectType([item, ...others]: readonly Item[]): string {
  if (item === undefined || item instanceof XNode) {
    return item !== undefined && isTemporary(item) && others.length === 0 ? 'RTF' : 'node-set';
  }
  if (!isAtomic(item)) return 'external';
  return typeof unlabelled(item) === 'boolean' ? 'boolean' : isNumeric(item) ? 'number' : 'string';
}

const NODE_SET_NAMES = [
  ...[EXSL_NS, MSXSL_NS, SAXON6_NS, XT_NS, 'http://xmlsoft.org/XSLT/namespace'].map((uri) => `Q{${uri}}node-set`),
  'Q{http://xml.apache.org/xalan}nodeset',
  'Q{http://xml.apache.org/xslt}nodeset',
];

/** EXSLT's common module, its node-set under the names of other processors, and Saxon 6's places of nodes. */
export const EXSLT_COMMON_FUNCTIONS: readonly Declaration[] = [
  ...NODE_SET_NAMES.map((name) =>
    define(`${name}($value as item()*) as node()*`, nodeSet, {
      dependencies: Dependency.CreatesNodes,
      usages: [Role.Transmission],
    }),
  ),
  define(`Q{${EXSL_NS}}object-type($value as item()*) as xs:string`, objectType),
  define(
    `Q{${SAXON6_NS}}line-number($node as node()? := .) as xs:double`,
    (node: XNode | undefined) => node?.locate()?.line ?? -1,
    INSPECTS,
  ),
  define(
    `Q{${SAXON6_NS}}systemId($node as node() := .) as xs:string`,
    (node: XNode) => node.tree.documentUri ?? '',
    INSPECTS,
  ),
  // The stored expression that saxon:eval takes is its text.
  define(`Q{${SAXON6_NS}}expression($xpath as xs:string) as xs:string`, (xpath: string) => xpath),
];
