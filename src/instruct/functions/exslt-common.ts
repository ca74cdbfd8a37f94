import { EXSL_NS, MSXSL_NS } from '../../base/namespaces.js';
import { Dependency } from '../../expr/core/properties.js';
import { type Declaration, define } from '../../functions/define.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { TextDocument } from '../../tree/leaf-nodes.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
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

function objectType([item, ...others]: readonly Item[]): string {
  if (item === undefined || item instanceof XNode) {
    const isTemporary =
      item?.kind === NodeKind.Document && item.tree.documentUri === undefined && item.locate() === undefined;
    return isTemporary && others.length === 0 ? 'RTF' : 'node-set';
  }
  if (!isAtomic(item)) return 'external';
  return typeof item === 'boolean' ? 'boolean' : isNumeric(item) ? 'number' : 'string';
}

/** EXSLT's common module, and the same function under the names that MSXML and Xalan give it. */
export const EXSLT_COMMON_FUNCTIONS: readonly Declaration[] = [
  ...[`Q{${EXSL_NS}}node-set`, `Q{${MSXSL_NS}}node-set`, 'Q{http://xml.apache.org/xalan}nodeset'].map((name) =>
    define(`${name}($value as item()*) as node()*`, nodeSet, { dependencies: Dependency.CreatesNodes }),
  ),
  define(`Q{${EXSL_NS}}object-type($value as item()*) as xs:string`, objectType),
];
