import type { XPathError } from '../../base/error.js';
import { describeValue } from '../../value/describe.js';
import { firstOf, lengthOf, type Value } from '../../value/sequence.js';
import {
  allowsEmpty,
  allowsMany,
  Cardinality,
  cardinalityOf,
  subsumesCardinality,
} from '../../value/types/cardinality.js';
import type { Analysis } from '../core/analysis.js';
import type { ItemEvaluator, StringEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { DerivedExpression } from '../derived.js';
import { contextNode } from '../focus.js';
import type { TextEvaluator, TextSource } from '../forms.js';
import { walkOf } from '../path/walk.js';
import { givesAtMostOne } from '../static-types.js';
import { codeOf, type Requirement } from './requirement.js';

export function describeCardinality(cardinality: Cardinality): string {
  if (allowsMany(cardinality)) return cardinality & Cardinality.One ? 'one or more items' : 'several items';
  if (cardinality === Cardinality.Empty) return 'an empty sequence';
  return allowsEmpty(cardinality) ? 'at most one item' : 'exactly one item';
}

/** Checks how many items a sequence has. */
export class CardinalityCheck extends DerivedExpression implements TextSource {
  readonly name: string = 'checkCardinality';

  constructor(
    base: Expression,
    private readonly required: Cardinality,
    private readonly requirement: Requirement,
  ) {
    super(base, Role.Transmission);
  }

  override details(): Record<string, string> {
    return { required: describeCardinality(this.required) };
  }

  /** For a path such as `price`, which could give many nodes and nearly always gives one. */
  elaborateText(): TextEvaluator | undefined {
    const walk = walkOf(this.base.expression);
    if (walk === undefined || walk.origin !== undefined || !givesAtMostOne(this)) return undefined;
    const { route, site } = walk;
    const { required } = this;
    return (context) => {
      const origin = contextNode(context, site);
      const count = route.count(origin);
      if ((cardinalityOf(count) & required) === 0) throw this.failure(route.collect(origin, []));
      return route.text(origin);
    };
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const base = this.base.expression;
    return subsumesCardinality(this.required, base.cardinality) ? analysis.rewrite('drop-check', this, base) : this;
  }

  protected override computeCardinality(): Cardinality {
    return this.base.expression.cardinality & this.required;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { required } = this;
    const base = this.base.expression.value();
    return (context) => {
      const value = base(context);
      if ((cardinalityOf(lengthOf(value)) & required) === 0) throw this.failure(value);
      return value;
    };
  }

  protected override elaborateItem(): ItemEvaluator {
    const { required } = this;
    const base = this.base.expression.value();
    return (context) => {
      const value = base(context);
      if (typeof value !== 'object' && required & Cardinality.One) return value;
      if ((cardinalityOf(lengthOf(value)) & required) === 0) throw this.failure(value);
      return firstOf(value);
    };
  }

  protected override elaborateString(): StringEvaluator | undefined {
    const text = this.elaborateText();
    return text && ((context): string => text(context) ?? '');
  }

  failure(value: Value): XPathError {
    const { requirement, required } = this;
    const message = `${requirement.what} must be ${describeCardinality(required)}, but is ${describeValue(value)}`;
    return this.error(codeOf(requirement), message);
  }
}
