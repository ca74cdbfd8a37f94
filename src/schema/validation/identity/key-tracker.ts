import type { AssessedElement } from '../assessment.js';
import { ABSENT, NodeTable } from './node-table.js';
import type { Target } from './target.js';
import { type Scope, Tracker } from './tracker.js';
import { describeConstraint, describePlace, describeValues } from './wording.js';

interface TableScope extends Scope {
  table: NodeTable;
}

/** Follows a key or a unique constraint. Its tables outlive their scopes only while a keyref above can look at them. */
export class KeyTracker extends Tracker<TableScope> {
  /** The number of open scopes of keyrefs that refer to it. */
  referrers: number = 0;
  /** What has risen to open elements from their children. */
  private readonly risen: TableScope[] = [];

  override get isActive(): boolean {
    return this.scopes.length > 0 || this.referrers > 0;
  }

  open(depth: number): void {
    // An outer scope finds all the duplicates that this one would.
    const isRedundant = this.selector.isAnywhere && this.scopes.length > 0 && this.referrers === 0;
    if (!isRedundant && !this.scopeAt(depth)) this.scopes.push({ depth, table: new NodeTable(this.ledger) });
  }

  /** The keys so far of the scope that begins at the innermost element, if one does. No conflict can remove them. */
  ownTable(depth: number): NodeTable | undefined {
    return this.scopeAt(depth)?.table;
  }

  /** At the end of an element, gives its node table, if it has one. */
  close(depth: number): NodeTable | undefined {
    const own = this.scopeAt(depth) && this.scopes.pop()?.table;
    if (this.risen.length === 0 || this.risen[this.risen.length - 1].depth !== depth) return own;
    const { table } = this.risen.pop() as TableScope;
    table.dropConflicts();
    return own === undefined ? table : own.merge(table, false);
  }

  /** Passes the table of an element to its parent, once the keyrefs of the element have been checked. */
  raise(table: NodeTable, depth: number): void {
    const above = this.risen.at(-1);
    if (!this.isActive) this.ledger.clear();
    else if (above?.depth === depth - 1) above.table = above.table.merge(table, true);
    else if (this.referrers > 0) this.risen.push({ depth: depth - 1, table });
  }

  protected take({ key, text }: Target, element: AssessedElement, scopes: readonly TableScope[]): void {
    const { ledger, constraint } = this;
    const place = element.place();
    const entry = ledger.add(key, text, place);
    let earlier = ABSENT;
    for (const { table } of scopes) earlier = Math.max(earlier, table.add(key, entry));
    if (earlier === ABSENT) return;
    const other = ledger.placeOf(earlier);
    const otherText = ledger.textOf(earlier);
    this.report(
      `cvc-identity-constraint.${constraint.category === 'key' ? '4.2.2' : '4.1'}`,
      `${describeConstraint(constraint)} already has ${describeValues(text)}, at ${describePlace(other)}`,
      place,
      otherText === text ? undefined : `it is equal to ${describeValues(otherText)} there`,
      other.location,
    );
  }
}
