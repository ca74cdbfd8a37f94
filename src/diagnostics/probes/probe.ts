import { DelegatingExpression, type Form } from '../../expr/control/delegating.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';

/** What probes report to. It knows each block by a number. */
export interface Observer {
  observe<T>(block: number, form: Form<T>): Form<T>;
}

/** Observes each evaluation of a sequence constructor. Only an instrumented compilation has these. */
export class Probe extends DelegatingExpression {
  readonly name: string = 'probe';
  private readonly content: Operand;

  constructor(
    content: Expression,
    private readonly observer: Observer,
    private readonly block: number,
  ) {
    super();
    this.content = this.operand(content, Role.Transmission | Role.Tail);
    this.site = content.site;
  }

  protected override computeItemType(): ItemType {
    return this.content.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.content.expression.cardinality;
  }

  protected override computeProperties(): number {
    return this.content.expression.properties;
  }

  /** Keeps it from being inlined, cached or lifted out of a loop, any of which would lose counts. */
  protected override ownDependencies(): number {
    return Dependency.XsltScope | Dependency.Runtime;
  }

  protected delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    return this.observer.observe(this.block, formOf(this.content.expression));
  }
}
