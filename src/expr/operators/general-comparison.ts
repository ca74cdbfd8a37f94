import { located } from '../../base/error.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { parseDouble, parseXPath1Number } from '../../value/atomic/double.js';
import { atomize, effectiveBoolean, xpath1NumberOf } from '../../value/conversions.js';
import { isAtomic, type Item } from '../../value/item.js';
import { firstOf, IntegerRange, iterate, lengthOf, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { BOOLEAN, NUMERIC, STRING, UNTYPED_ATOMIC } from '../../value/types/item-type.js';
import { atomized, unatomized } from '../checks/atomizer.js';
import { firstNumber } from '../checks/compatibility.js';
import { untypedToDouble } from '../checks/item-check.js';
import { BooleanTest } from '../control/logical.js';
import type { Analysis } from '../core/analysis.js';
import type { Context } from '../core/context.js';
import type { BooleanEvaluator, ItemEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import type { StaticContext } from '../core/static-context.js';
import { isLazy, textForm } from '../forms.js';
import { Literal } from '../literal.js';
import { firstResult } from '../path/walk.js';
import { atomicTypeOf, givesAtMostOne, givesNumbers, givesOne, givesText } from '../static-types.js';
import { Comparison, type PairTest } from './comparison.js';
import { generalPairTest } from './general-pairs.js';
import { quickIntersection, somePair, someText, textsOf } from './general-search.js';
import { converse, holds, isOrdering, Relation, RELATION_SYMBOLS } from './relation.js';

export type GeneralOperator = (typeof RELATION_SYMBOLS)[number];

/** `=`, `!=`, `<`, `<=`, `>` and `>=`. */
export class GeneralComparison extends Comparison {
  readonly name: string = 'generalComparison';
  readonly castsUntyped: boolean = true;

  constructor(operator: GeneralOperator, left: Expression, right: Expression, staticContext: StaticContext) {
    super(operator, RELATION_SYMBOLS.indexOf(operator), left, right, staticContext);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    if (this.staticContext.backwardsCompatible) return this.typeCheckCompatible();
    for (const operand of this.operands()) operand.expression = atomized(operand.expression);
    const hasUntyped = this.operands().some(({ expression }) => expression.itemType === UNTYPED_ATOMIC);
    return hasUntyped ? this : this.ifComparable(analysis);
  }

  /** An operand that may meet a single boolean cannot be atomized yet: its effective boolean value would be lost. */
  private typeCheckCompatible(): Expression {
    const { xslt1 } = this.staticContext;
    const operands = [this.left, this.right];
    if (operands.some(({ expression }) => givesOne(expression, BOOLEAN)) && !(xslt1 && isOrdering(this.relation))) {
      for (const operand of operands) {
        const { expression } = operand;
        if (!givesOne(expression, BOOLEAN)) operand.expression = new BooleanTest(expression, false).at(expression.site);
      }
    }
    if (operands.some(({ expression }) => BOOLEAN.overlaps(expression.itemType))) return this;
    const asNumbers = isOrdering(this.relation) || operands.some(({ expression }) => givesNumbers(expression));
    for (const operand of operands) {
      const { expression } = operand;
      const isOneText = expression.cardinality === Cardinality.One && givesText(expression);
      operand.expression = asNumbers && isOneText ? firstNumber(expression, xslt1) : atomized(expression);
    }
    return this;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const result = super.optimizeSelf(analysis);
    if (result !== this || this.constantSet() === undefined) return result;
    return analysis.rewrite('set-lookup', this, this);
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.boolean();
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    const { relation } = this;
    const [a, b] = [this.left.expression, this.right.expression];
    const { backwardsCompatible } = this.staticContext;
    const texts = backwardsCompatible && isOrdering(relation) ? undefined : this.compareTexts();
    return (
      texts ??
      this.compareSingleNumbers() ??
      this.compareTextsWithNumber(a, relation, b) ??
      this.compareTextsWithNumber(b, converse(relation), a) ??
      (backwardsCompatible ? this.compareCompatibly() : this.compareAtomics())
    );
  }

  /** The parts of `x = ('a', 'b', 'c')`. */
  private constantSet(): [Expression, Literal] | undefined {
    const [a, b] = [this.left.expression, this.right.expression];
    const [other, constant] = a instanceof Literal ? [b, a] : [a, b];
    const isSet = constant instanceof Literal && constant.itemType === STRING && !givesAtMostOne(constant);
    const applies = isSet && this.relation === Relation.Equal && this.usesCodepoints && givesText(unatomized(other));
    return applies ? [unatomized(other), constant] : undefined;
  }

  /** Where all the values compare as strings. */
  private compareTexts(): BooleanEvaluator | undefined {
    const [a, b] = [unatomized(this.left.expression), unatomized(this.right.expression)];
    // An untyped value that meets a URI is cast to one, which trims it.
    if (![a, b].every((operand) => givesText(operand) && atomicTypeOf(operand) !== AtomicType.AnyURI)) return undefined;
    const set = this.constantSet();
    if (set !== undefined) {
      const some = someText(set[0], (text, texts: Set<string>) => texts.has(text));
      const texts = textsOf(set[1].constant);
      return (context) => some(context, texts);
    }
    if (givesAtMostOne(a)) return this.compareSingleTexts() ?? this.compareWithText(b, converse(this.relation), a);
    return givesAtMostOne(b) ? this.compareWithText(a, this.relation, b) : undefined;
  }

  private compareWithText(many: Expression, relation: Relation, single: Expression): BooleanEvaluator {
    const some = someText(many, this.textTest(relation));
    const text = textForm(single);
    return (context) => {
      const against = text(context);
      return against !== undefined && some(context, against);
    };
  }

  /** Where nodes or untyped values meet one number. */
  private compareTextsWithNumber(
    texts: Expression,
    relation: Relation,
    single: Expression,
  ): BooleanEvaluator | undefined {
    const { backwardsCompatible, xslt1 } = this.staticContext;
    const items = unatomized(texts);
    const mayBeAbsent = relation !== Relation.NotEqual && givesNumbers(single) && givesAtMostOne(single);
    if (!givesOne(single, NUMERIC) && !(backwardsCompatible && mayBeAbsent)) return undefined;
    if (backwardsCompatible ? !givesText(items) : texts.itemType !== UNTYPED_ATOMIC) return undefined;
    const strict = (text: string): number => untypedToDouble(text, this.site);
    const parse = !backwardsCompatible ? strict : xslt1 ? parseXPath1Number : parseDouble;
    const some = someText(items, (text, against: number) => holds(relation, parse(text), against));
    const number = single.number();
    return (context) => some(context, number(context));
  }

  private generalTest(): PairTest {
    return generalPairTest(this.relation, this.pairTest(), this.staticContext, this.site);
  }

  /** Compares two sequences of atomic values. */
  private sequenceTest(): (a: Value, b: Value, context: Context) => boolean {
    const test = this.generalTest();
    const hashes = this.relation === Relation.Equal && this.usesCodepoints;
    return (a, b, context) => {
      if (typeof a !== 'object' && typeof b !== 'object') return test(a, b, context.runtime.implicitTimezone);
      return (hashes ? quickIntersection(a, b) : undefined) ?? somePair(a, b, test, context);
    };
  }

  private compareAtomics(): BooleanEvaluator {
    const [a, b] = [this.left.expression, this.right.expression];
    const swapped = givesAtMostOne(a);
    const [many, single] = swapped ? [b, a] : [a, b];
    if (givesAtMostOne(single) && (givesAtMostOne(many) || isLazy(unatomized(many)))) {
      const test = this.generalTest();
      const item = single.item();
      const found = firstResult(many, (x: Item, y: Atomic, context) => {
        const timezone = context.runtime.implicitTimezone;
        return (swapped ? test(y, x as Atomic, timezone) : test(x as Atomic, y, timezone)) || undefined;
      });
      return (context) => {
        const y = item(context);
        return y !== undefined && found(context, y as Atomic) === true;
      };
    }
    const left = a.value();
    const right = b.value();
    const test = this.sequenceTest();
    return (context) => test(left(context), right(context), context);
  }

  /** XPath 1.0 compatibility mode, where the static types tell too little. */
  private compareCompatibly(): BooleanEvaluator {
    const { relation, site } = this;
    const left = this.left.expression.value();
    const right = this.right.expression.value();
    const test = this.sequenceTest();
    // XPath 1.0 orders a boolean against a string or a number by their numeric values.
    const ordersNumbers = this.staticContext.xslt1 && isOrdering(relation);
    const besideBoolean = (value: Value): number => {
      const first = firstOf(value);
      if (ordersNumbers && first !== undefined && isAtomic(first)) return xpath1NumberOf(first);
      return Number(effectiveBoolean(iterate(value)));
    };
    return (context) => {
      const a = simplest(left(context));
      const b = simplest(right(context));
      try {
        if (typeof a === 'boolean' || typeof b === 'boolean')
          return holds(relation, besideBoolean(a), besideBoolean(b));
        return test(atomsOf(a), atomsOf(b), context);
      } catch (error) {
        throw located(error, site);
      }
    };
  }
}

/** A single item, bare. */
function simplest(value: Value): Value {
  return typeof value === 'object' && lengthOf(value) === 1 ? (firstOf(value) as Item) : value;
}

function atomsOf(value: Value): Value {
  return typeof value !== 'object' || value instanceof IntegerRange ? value : atomize(value);
}
