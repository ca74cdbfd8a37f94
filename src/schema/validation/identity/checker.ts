import { cached } from '../../../base/cached.js';
import type { QName } from '../../../tree/qname.js';
import type { IdentityConstraint } from '../../components/declarations.js';
import type { AssessedElement, AssessmentListener, ReportFinding } from '../assessment.js';
import { KeyTracker } from './key-tracker.js';
import { KeyrefTracker } from './keyref-tracker.js';

/** XSD 1.1 §3.11.4, Identity-constraint Satisfied, on a stream of elements. */
export class IdentityChecker implements AssessmentListener {
  /** Of the innermost open element, from 0 at the outermost scope; -1 while no constraint is in scope. */
  private depth: number = -1;
  /** Of the open elements, by depth. */
  private readonly names: QName[] = [];
  private readonly allKeys = new Map<IdentityConstraint, KeyTracker>();
  private readonly allKeyrefs = new Map<IdentityConstraint, KeyrefTracker>();
  /** Those that are active. One that begins later ends no later, so they are stacks. */
  private readonly keys: KeyTracker[] = [];
  private readonly keyrefs: KeyrefTracker[] = [];

  constructor(private readonly report: ReportFinding) {}

  startElement(element: AssessedElement): void {
    const constraints = element.declaration?.identityConstraints;
    const hasConstraints = constraints !== undefined && constraints.length > 0;
    if (this.depth < 0 && !hasConstraints) return;
    const depth = ++this.depth;
    this.names[depth] = element.name;
    if (hasConstraints) this.open(constraints, depth);
    if (element.type === undefined) return;
    for (const key of this.keys) key.startElement(element, depth);
    for (const keyref of this.keyrefs) keyref.startElement(element, depth);
  }

  endElement(element: AssessedElement): void {
    if (this.depth < 0) return;
    const depth = this.depth--;
    const { keys, keyrefs } = this;
    for (const key of keys) key.endElement(element, depth);
    for (const keyref of keyrefs) keyref.endElement(element, depth);
    const hasConstraints = element.declaration !== undefined && element.declaration.identityConstraints.length > 0;
    for (const key of keys) {
      const table = key.close(depth);
      if (hasConstraints)
        for (const keyref of keyrefs) if (keyref.referenced === key) keyref.close(element, depth, table);
      if (table !== undefined) key.raise(table, depth);
    }
    if (!hasConstraints) return;
    while (keys.at(-1)?.isActive === false) keys.pop();
    while (keyrefs.at(-1)?.isActive === false) keyrefs.pop();
  }

  /** The keyrefs come first, so that a key knows whether its table will be wanted. */
  private open(constraints: readonly IdentityConstraint[], depth: number): void {
    for (const constraint of constraints) {
      if (constraint.referencedKey === undefined) continue;
      const key = this.activeKey(constraint.referencedKey);
      const keyref = cached(
        this.allKeyrefs,
        constraint,
        () => new KeyrefTracker(constraint, this.names, this.report, key),
      );
      if (!keyref.isActive) this.keyrefs.push(keyref);
      keyref.open(depth);
    }
    for (const constraint of constraints) if (constraint.category !== 'keyref') this.activeKey(constraint).open(depth);
    for (const keyref of this.keyrefs) keyref.link(depth);
  }

  private activeKey(constraint: IdentityConstraint): KeyTracker {
    const key = cached(this.allKeys, constraint, () => new KeyTracker(constraint, this.names, this.report));
    if (!key.isActive) this.keys.push(key);
    return key;
  }
}
