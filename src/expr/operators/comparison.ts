import { located } from '../../base/error.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { compareAtomic, equalAtomic, mayCompare } from '../../value/atomic/compare.js';
import { CODEPOINT, CODEPOINT_URI, type Collation } from '../../value/collation/collation.js';
import { requireCollation } from '../../value/collation/registry.js';
import { numberOf } from '../../value/conversions.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { BOOLEAN, DOUBLE, INTEGER, type ItemType, NUMERIC } from '../../value/types/item-type.js';
import { unatomized } from '../checks/atomizer.js';
import type { Analysis } from '../core/analysis.js';
import type { BooleanEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import type { RetainedContext } from '../core/retained-context.js';
import { typeError } from '../error-expression.js';
import { FocusNumber } from '../focus.js';
import { textForm } from '../forms.js';
import { constantItem, Literal } from '../literal.js';
import { equalText, type TextTest } from '../path/route.js';
import { atomicTypeOf, givesAtMostOne, givesNumbers, givesOne, givesText, mayGiveTypedNodes } from '../static-types.js';
import { BinaryExpression } from './binary.js';
import { Count, Existence } from './counting.js';
import { Formula } from './formula.js';
import { converse, holds, isOrdering, Relation } from './relation.js';

/** Compares two atomic values. The last argument is the implicit timezone. */
export type PairTest = (a: Atomic, b: Atomic, timezone: number) => boolean;

const unequalText: TextTest<string> = (a, b) => a !== b;

/** What value comparisons and general comparisons share. */
export abstract class Comparison extends BinaryExpression {
  /** Whether an untyped value that meets a number is taken as one. */
  abstract readonly castsUntyped: boolean;

  constructor(
    operator: string,
    readonly relation: Relation,
    left: Expression,
    right: Expression,
    readonly staticContext: RetainedContext,
  ) {
    super(operator, left, right, Role.Absorption | Role.Atomized);
  }

  get usesCodepoints(): boolean {
    return this.staticContext.defaultCollation === CODEPOINT_URI;
  }

  /** An operand that may meet a boolean in XPath 1.0 compatibility mode is atomized only as it is compared. */
  get mayMeetTypedNodes(): boolean {
    return this.operands().some(({ expression }) => mayGiveTypedNodes(expression, this.staticContext));
  }

  protected get collation(): Collation {
    const { defaultCollation, baseUri } = this.staticContext;
    return this.usesCodepoints ? CODEPOINT : requireCollation(defaultCollation, baseUri);
  }

  protected override computeItemType(): ItemType {
    return BOOLEAN;
  }

  /** This, unless the static types of the operands show that they cannot be compared. */
  protected ifComparable(analysis: Analysis): Expression {
    const [a, b] = [this.left.expression, this.right.expression];
    if (!this.hasBothOperands || mayCompare(atomicTypeOf(a), atomicTypeOf(b), isOrdering(this.relation))) return this;
    const message = `"${this.operator}" cannot compare ${a.itemType.toString()} with ${b.itemType.toString()}`;
    return typeError(this.error('XPTY0004', message), analysis);
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const [a, b] = [this.left.expression, this.right.expression];
    const test = existenceTest(a, this.relation, b) ?? existenceTest(b, converse(this.relation), a);
    return test === undefined ? super.optimizeSelf(analysis) : analysis.rewrite('count-to-exists', this, test);
  }

  /** The value comparison of two items. */
  protected pairTest(): PairTest {
    const { relation, collation, site, usesCodepoints } = this;
    const ordering = isOrdering(relation);
    const wanted = relation === Relation.Equal;
    return (a, b, timezone) => {
      if (typeof a === 'number' && typeof b === 'number') return holds(relation, a, b);
      if (typeof a === 'string' && typeof b === 'string' && usesCodepoints && !ordering) return (a === b) === wanted;
      try {
        if (ordering) return holds(relation, compareAtomic(a, b, collation, timezone), 0);
        return equalAtomic(a, b, collation, timezone) === wanted;
      } catch (error) {
        throw located(error, site);
      }
    };
  }

  protected textTest(relation: Relation): TextTest<string> {
    if (this.usesCodepoints && !isOrdering(relation)) return relation === Relation.Equal ? equalText : unequalText;
    const { collation } = this;
    return (a, b) => holds(relation, collation.compare(a, b), 0);
  }

  /** Where each operand is at most one value that compares as a string. */
  protected compareSingleTexts(): BooleanEvaluator | undefined {
    const [a, b] = [unatomized(this.left.expression), unatomized(this.right.expression)];
    if (![a, b].every((operand) => givesText(operand) && givesAtMostOne(operand))) return undefined;
    const left = textForm(a);
    const test = this.textTest(this.relation);
    const constant = constantItem(b);
    if (test === equalText && typeof constant === 'string') return (context) => left(context) === constant;
    const right = textForm(b);
    return (context) => {
      const x = left(context);
      if (x === undefined) return false;
      const y = right(context);
      return y !== undefined && test(x, y);
    };
  }

  /** Where each operand is at most one number, and doubles can stand for both. */
  protected compareSingleNumbers(): BooleanEvaluator | undefined {
    const { relation } = this;
    const [a, b] = [this.left.expression, this.right.expression];
    if (![a, b].every((operand) => givesNumbers(operand) && givesAtMostOne(operand))) return undefined;
    // The NaN that stands for an absent number fails every comparison but this one.
    if (relation === Relation.NotEqual && (a.cardinality | b.cardinality) & Cardinality.Empty) return undefined;
    // An integer too large for a double still lies on the same side of any safe one.
    const isExact = INTEGER.subsumes(a.itemType) && INTEGER.subsumes(b.itemType) && (isSafe(a) || isSafe(b));
    const allDoubles = this.castsUntyped && this.staticContext.backwardsCompatible;
    if (!isExact && !allDoubles && a.itemType !== DOUBLE && b.itemType !== DOUBLE) return undefined;
    const [left, right] = [Formula.of(a), Formula.of(b)];
    return (context) => holds(relation, left.evaluate(context), right.evaluate(context));
  }
}

function isSafe(integer: Expression): boolean {
  return integer instanceof FocusNumber || integer instanceof Count || typeof constantItem(integer) === 'number';
}

/** What stands for `count(x) > 0` and its like. */
function existenceTest(count: Expression, relation: Relation, bound: Expression): Expression | undefined {
  if (!(count instanceof Count) || !(bound instanceof Literal) || !givesOne(bound, NUMERIC)) return undefined;
  if (count.dependsOn(Dependency.External)) return undefined;
  const limit = numberOf(constantItem(bound));
  if (limit !== 0 && limit !== 1) return undefined;
  if (!INTEGER.subsumes(bound.itemType) && bound.itemType !== DOUBLE) return undefined;
  const [none, one, many] = [0, 1, 2].map((length) => holds(relation, length, limit));
  return one === many && none !== one ? new Existence(count.base.expression, one) : undefined;
}
