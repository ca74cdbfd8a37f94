import type { QName } from '../../../tree/qname.js';
import type { IdentityConstraint } from '../../components/declarations.js';
import type { AssessedElement, ReportFinding } from '../assessment.js';
import { Fields } from './fields.js';
import { Ledger } from './ledger.js';
import { type Pattern, patternOf } from './pattern.js';
import type { Target } from './target.js';

/** An open element whose declaration has the constraint. */
export interface Scope {
  readonly depth: number;
}

/** Follows one identity constraint through a document, in all its scopes, which may lie within one another. */
export abstract class Tracker<S extends Scope = Scope> {
  protected readonly scopes: S[] = [];
  protected readonly ledger: Ledger = new Ledger();
  protected readonly selector: Pattern;
  private readonly fields: Fields;

  /** @param names of the open elements, by depth */
  constructor(
    readonly constraint: IdentityConstraint,
    private readonly names: readonly QName[],
    protected readonly report: ReportFinding,
  ) {
    this.selector = patternOf(constraint.selector, 'selector');
    this.fields = new Fields(constraint, names, report);
  }

  get isActive(): boolean {
    return this.scopes.length > 0;
  }

  abstract open(depth: number): void;

  /** Takes a member of the qualified node set of some scopes, at its end. */
  protected abstract take(target: Target, element: AssessedElement, scopes: readonly S[]): void;

  /** For an element that is not skipped. */
  startElement(element: AssessedElement, depth: number): void {
    const { fields } = this;
    if (this.nextSelecting(depth, this.scopes.length) >= 0) fields.addTarget(depth);
    if (fields.hasTargets) fields.startElement(element, depth);
  }

  endElement(element: AssessedElement, depth: number): void {
    const target = this.fields.hasTargets ? this.fields.endElement(element, depth) : undefined;
    if (target === undefined) return;
    const scopes: S[] = [];
    for (let i = this.scopes.length; (i = this.nextSelecting(depth, i)) >= 0;) scopes.push(this.scopes[i]);
    this.take(target, element, scopes);
  }

  protected scopeAt(depth: number): S | undefined {
    const { scopes } = this;
    return scopes.length > 0 && scopes[scopes.length - 1].depth === depth ? scopes[scopes.length - 1] : undefined;
  }

  /** The index of the next scope, outwards from one, whose selector selects an element; or -1. */
  private nextSelecting(depth: number, from: number): number {
    const { scopes, selector, names } = this;
    if (from > 1 && !selector.selects(names, depth, undefined)) return -1;
    for (let i = from - 1; i >= 0 && depth - scopes[i].depth <= selector.reach; i--) {
      if (selector.selects(names, depth, scopes[i].depth)) return i;
    }
    return -1;
  }
}
