import { XPathError } from '../base/error.js';
import type { Iter } from '../base/iterator.js';
import { Axis, Kinds, NodeKind } from '../tree/kinds.js';
import { NodeFilter } from '../tree/node-filter.js';
import { XNode } from '../tree/node.js';
import type { QName } from '../tree/qname.js';
import { sameAtomic } from './atomic/compare.js';
import type { Collation } from './collation/collation.js';
import { atomizeNode } from './conversions.js';
import { describeItem } from './describe.js';
import { FunctionItem } from './function-item.js';
import { isAtomic, type Item } from './item.js';
import { iterate, lengthOf, type Value } from './sequence.js';
import { ArrayItem, MapItem } from './structure.js';

const CONTENT = new NodeFilter(Kinds.Element | Kinds.Text);

/** fn:deep-equal. `tick` is called for each pair of items, so that a time limit can end it. */
export function deepEqual(a: Value, b: Value, collation: Collation, timezone: number, tick?: () => void): boolean {
  return deepEqualItems(iterate(a), iterate(b), collation, timezone, tick);
}

/** The same, reading no further than the first difference. */
export function deepEqualItems(
  a: Iter<Item>,
  b: Iter<Item>,
  collation: Collation,
  timezone: number,
  tick?: () => void,
): boolean {
  return new Comparison(collation, timezone).run(a, b, tick);
}

/** Keeps a stack of the sequences still to be compared, in pairs, so that depth costs no recursion. */
class Comparison {
  private readonly pending: Iter<Item>[] = [];

  constructor(
    private readonly collation: Collation,
    private readonly timezone: number,
  ) {}

  run(left: Iter<Item>, right: Iter<Item>, tick: (() => void) | undefined): boolean {
    const pending = this.pending;
    pending.push(left, right);
    while (pending.length > 0) {
      const a = pending[pending.length - 2].next();
      const b = pending[pending.length - 1].next();
      tick?.();
      rejectFunction(a);
      rejectFunction(b);
      if (a === undefined && b === undefined) pending.length -= 2;
      else if (a === undefined || b === undefined || !this.items(a, b)) return false;
    }
    return true;
  }

  /** False if two items differ on the surface. What lies within them is left for later. */
  private items(a: Item, b: Item): boolean {
    if (isAtomic(a)) return isAtomic(b) && sameAtomic(a, b, this.collation, this.timezone);
    if (a instanceof XNode) return b instanceof XNode && (a.isSame(b) || this.nodes(a, b));
    if (a instanceof ArrayItem) {
      if (!(b instanceof ArrayItem) || a.size !== b.size) return false;
      const others = b.members();
      return a.members().every((member, i) => this.defer(member, others[i]));
    }
    if (!(a instanceof MapItem && b instanceof MapItem) || a.size !== b.size) return false;
    for (const [key, value] of a.entries()) if (!this.defer(value, b.get(key))) return false;
    return true;
  }

  private defer(a: Value, b: Value | undefined): boolean {
    if (b === undefined || lengthOf(a) !== lengthOf(b)) return false;
    this.pending.push(iterate(a), iterate(b));
    return true;
  }

  private nodes(a: XNode, b: XNode): boolean {
    const kind = a.kind;
    if (kind !== b.kind || a.name?.key !== b.name?.key) return false;
    if (kind === NodeKind.Namespace) return a.stringValue === b.stringValue;
    if ((a.tree.annotations ?? b.tree.annotations) && (kind === NodeKind.Element || kind === NodeKind.Attribute))
      return this.typedNodes(a, b);
    if (kind > NodeKind.Element) return this.collation.equals(a.stringValue, b.stringValue);
    const attributes = a.select(Axis.Attribute, NodeFilter.ANY, []);
    if (attributes.length !== b.select(Axis.Attribute, NodeFilter.ANY, []).length) return false;
    for (const attribute of attributes) {
      const other = b.attribute((attribute.name as QName).key);
      if (other === undefined || !this.collation.equals(attribute.stringValue, other)) return false;
    }
    this.pending.push(a.iterate(Axis.Child, CONTENT), b.iterate(Axis.Child, CONTENT));
    return true;
  }

  /** Two elements or attributes of one name, of which either may have a type. */
  private typedNodes(a: XNode, b: XNode): boolean {
    if (a.kind === NodeKind.Attribute) return this.defer(atomizeNode(a), atomizeNode(b));
    const [variety, other] = [a, b].map(({ annotation }) => annotation?.variety ?? 'mixed');
    if (variety !== other || !this.defer(sortedAttributes(a), sortedAttributes(b))) return false;
    if (variety === 'simple') return this.defer(atomizeNode(a), atomizeNode(b));
    const content = variety === 'mixed' ? CONTENT : NodeFilter.ELEMENT;
    this.pending.push(a.iterate(Axis.Child, content), b.iterate(Axis.Child, content));
    return true;
  }
}

function sortedAttributes(element: XNode): XNode[] {
  const keyOf = ({ name }: XNode): string => (name as QName).key;
  return element.select(Axis.Attribute, NodeFilter.ANY, []).sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

function rejectFunction(item: Item | undefined): void {
  if (item instanceof FunctionItem && !(item instanceof MapItem || item instanceof ArrayItem)) {
    throw new XPathError('FOTY0015', `deep-equal() cannot compare ${describeItem(item)}`);
  }
}
