import { nearest } from '../../../base/suggest.js';
import type { QName } from '../../../tree/qname.js';
import type { IdentityConstraint } from '../../components/declarations.js';
import type { AssessedElement, ReportFinding } from '../assessment.js';
import type { KeyTracker } from './key-tracker.js';
import { ABSENT, type NodeTable } from './node-table.js';
import type { Target } from './target.js';
import { type Scope, Tracker } from './tracker.js';
import { describeConstraint, describeValues, quoteValues } from './wording.js';

interface KeyrefScope extends Scope {
  /** The table that the key has in the same element, if it is declared there too. */
  keys: NodeTable | undefined;
  /** The entries of the references that cannot be settled before the end. */
  readonly pending: number[];
}

/** Follows a keyref. A reference to a key that is already known is not kept. */
export class KeyrefTracker extends Tracker<KeyrefScope> {
  /** How many more keys may be compared with dangling references, for the sake of suggestions. */
  private budget: number = 1_000_000;
  /** The entries that have been found to dangle, which an outer scope does not report again. */
  private readonly dangling = new Set<number>();

  constructor(
    constraint: IdentityConstraint,
    names: readonly QName[],
    report: ReportFinding,
    readonly referenced: KeyTracker,
  ) {
    super(constraint, names, report);
  }

  open(depth: number): void {
    if (this.scopeAt(depth)) return;
    this.scopes.push({ depth, keys: undefined, pending: [] });
    this.referenced.referrers++;
  }

  /** Once all the scopes that begin at an element are open. */
  link(depth: number): void {
    const scope = this.scopeAt(depth);
    if (scope !== undefined) scope.keys = this.referenced.ownTable(depth);
  }

  /** XSD 1.1 §3.11.4, clause 4.3, at the end of an element that has the given table for the key. */
  close(element: AssessedElement, depth: number, table: NodeTable | undefined): void {
    if (!this.scopeAt(depth)) return;
    const { ledger, constraint, referenced } = this;
    for (const entry of (this.scopes.pop() as KeyrefScope).pending) {
      if (this.dangling.has(entry) || (table !== undefined && table.find(ledger.keyOf(entry)) !== ABSENT)) continue;
      if (this.isActive) this.dangling.add(entry);
      const text = ledger.textOf(entry);
      const message =
        `${describeConstraint(constraint)} refers to ${describeValues(text)}, ` +
        `which ${describeConstraint(referenced.constraint)} does not have within <${element.name.lexical}>`;
      this.report('cvc-identity-constraint.4.3', message, ledger.placeOf(entry), table && this.suggest(text, table));
    }
    referenced.referrers--;
    if (this.isActive) return;
    ledger.clear();
    if (this.dangling.size > 0) this.dangling.clear();
  }

  protected take(target: Target, element: AssessedElement, scopes: readonly KeyrefScope[]): void {
    const { key } = target;
    let entry: number | undefined;
    for (const { keys, pending } of scopes) {
      if (keys !== undefined && keys.find(key) !== ABSENT) continue;
      pending.push((entry ??= this.ledger.add(key, target.text, element.place())));
    }
  }

  private suggest(text: string, table: NodeTable): string | undefined {
    if (this.budget <= 0) return undefined;
    this.budget -= table.size;
    for (const other of table.texts()) {
      if (other === text) return 'a key is written the same way but has another type: give both fields the same type';
    }
    const near = nearest(text, table.texts());
    return near === undefined ? undefined : `did you mean ${quoteValues(near)}?`;
  }
}
