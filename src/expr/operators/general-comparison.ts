import type { Atomic } from '../../value/atomic/atomic.js';
import { DoubleValue, parseDouble, parseXPath1Number } from '../../value/atomic/double.js';
import type { Numeric } from '../../value/atomic/numeric.js';
import { toDouble } from '../../value/atomic/numeric.js';
import { isSearchable } from '../../value/hash-index.js';
import { firstOf, iterate, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { BOOLEAN, NUMERIC, STRING, UNTYPED_ATOMIC } from '../../value/types/item-type.js';
import { atomized, atomizedIfTyped, unatomized } from '../checks/atomizer.js';
import { firstNumber } from '../checks/compatibility.js';
import { untypedToDouble } from '../checks/item-check.js';
import { BooleanTest } from '../control/logical.js';
import type { Analysis } from '../core/analysis.js';
import type { BooleanEvaluator, ItemEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Dependency } from '../core/properties.js';
import type { RetainedContext } from '../core/retained-context.js';
import { isLazy, textForm } from '../forms.js';
import { Literal } from '../literal.js';
import { isKept } from '../optimizer/memos.js';
import type { TextTest } from '../path/route.js';
import type { Guarding } from '../path/step-predicates.js';
import { Guard } from '../path/step-predicates.js';
import { firstResult, routeDown } from '../path/walk.js';
import { atomicTypeOf, givesAtMostOne, givesNumbers, givesOne, givesText } from '../static-types.js';
import { Fetcher } from '../variables/fetcher.js';
import { Comparison, type PairTest } from './comparison.js';
import { Formula } from './formula.js';
import { generalPairTest } from './general-pairs.js';
import { someEqualAlong, someText, textsOf } from './general-search.js';
import { generalValueTest, plainValueTest, singleText, type ValueTest } from './general-values.js';
import { converse, holds, isOrdering, Relation, RELATION_SYMBOLS } from './relation.js';

export type GeneralOperator = (typeof RELATION_SYMBOLS)[number];

/** `=`, `!=`, `<`, `<=`, `>` and `>=`. */
export class GeneralComparison extends Comparison implements Guarding {
  readonly name: string = 'generalComparison';
  readonly castsUntyped: boolean = true;

  constructor(operator: GeneralOperator, left: Expression, right: Expression, staticContext: RetainedContext) {
    super(operator, RELATION_SYMBOLS.indexOf(operator), left, right, staticContext);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    if (this.staticContext.backwardsCompatible) return this.typeCheckCompatible();
    for (const operand of this.operands()) operand.expression = atomized(operand.expression, analysis);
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
      const expression = atomizedIfTyped(operand.expression, this.staticContext);
      const isOneText = expression.cardinality === Cardinality.One && givesText(expression);
      operand.expression =
        asNumbers && isOneText ? firstNumber(expression, xslt1) : atomized(expression, this.staticContext);
    }
    return this;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    // Folding evaluates it at once, and may have to search a long range.
    this.takeShortcut();
    return super.optimizeSelf(analysis);
  }

  protected override shortcut(): string | undefined {
    if (this.mayMeetTypedNodes) return undefined;
    // The shortcuts read their operands in orders of their own.
    if (this.dependsOn(Dependency.External | Dependency.Stream)) return undefined;
    return this.constantSet() === undefined ? 'quick-comparison' : 'set-lookup';
  }

  /** Where the nodes of a route meet one string or number that is written out. */
  guards(): readonly Guard[] | undefined {
    const [nodes, other] = [this.left.expression, this.right.expression];
    const route = this.takesShortcut && other instanceof Literal ? routeDown(unatomized(nodes)) : undefined;
    if (route === undefined) return undefined;
    const { constant } = other as Literal;
    if (typeof constant === 'string' && !this.ordersNumbers)
      return [new Guard(route, this.textTest(this.relation), constant)];
    if (!givesOne(other, NUMERIC) || nodes.itemType !== UNTYPED_ATOMIC) return undefined;
    return [new Guard(route, this.numberTest(this.relation), toDouble(firstOf(constant) as Numeric))];
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.boolean();
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    if (!this.takesShortcut) return this.comparePairs();
    const typed = this.compareByTypes();
    if (typed === undefined) return this.compareValues();
    const operands = [this.left.expression, this.right.expression].map(unatomized);
    const many = this.hashes ? operands.find((operand) => isKept(operand) && !givesAtMostOne(operand)) : undefined;
    if (many === undefined || !(givesText(many) || givesNumbers(many)) || this.constantSet() !== undefined)
      return typed;
    // The comparison of whole values keeps an index of a long sequence.
    const value = many.value();
    let whole: BooleanEvaluator | undefined;
    return (context) => (isSearchable(value(context)) ? (whole ??= this.compareValues())(context) : typed(context));
  }

  /** The plain way: tries each pair, and reads no further than the first that passes. */
  private comparePairs(): BooleanEvaluator {
    const [a, b] = [this.left.expression, this.right.expression];
    const pair = this.generalTest();
    if (this.staticContext.backwardsCompatible) {
      const { relation, staticContext, site } = this;
      const test = plainValueTest({ relation, staticContext, site, pair });
      const [left, right] = [a.value(), b.value()];
      return (context) => test(left(context), right(context), context);
    }
    // The inner operand is kept only if it may be needed again, so a stream is the outer one.
    const swapped = b.streams && !givesAtMostOne(a);
    const [outer, inner] = swapped ? [b, a] : [a, b];
    const test: PairTest = swapped ? (x, y, timezone): boolean => pair(y, x, timezone) : pair;
    const left = outer.pull();
    const right = givesAtMostOne(outer) ? undefined : inner.value();
    const once = inner.pull();
    return (context) => {
      const { runtime } = context;
      const xs = left(context);
      let kept: Value | undefined;
      for (let x = xs.next(); x !== undefined; x = xs.next()) {
        const ys = right === undefined ? once(context) : iterate((kept ??= right(context)));
        for (let y = ys.next(); y !== undefined; y = ys.next()) {
          runtime.tick();
          if (test(x as Atomic, y as Atomic, runtime.implicitTimezone)) return true;
        }
      }
      return false;
    };
  }

  /** Where static types allow a loop that makes no sequences. */
  private compareByTypes(): BooleanEvaluator | undefined {
    const { relation } = this;
    const [a, b] = [this.left.expression, this.right.expression];
    const { ordersNumbers } = this;
    return (
      (ordersNumbers ? undefined : this.compareTexts()) ??
      this.compareSingleNumbers() ??
      this.compareTextsWithNumber(a, relation, b) ??
      this.compareTextsWithNumber(b, converse(relation), a) ??
      (ordersNumbers ? undefined : this.compareTextsWithUnknown(a, relation, b)) ??
      (ordersNumbers ? undefined : this.compareTextsWithUnknown(b, converse(relation), a)) ??
      this.compareWithSingle()
    );
  }

  /** In XPath 1.0 compatibility mode, `<` and its like never compare strings. */
  private get ordersNumbers(): boolean {
    return this.staticContext.backwardsCompatible && isOrdering(this.relation);
  }

  /** Whether equal strings are just what it looks for. */
  private get hashes(): boolean {
    return this.relation === Relation.Equal && this.usesCodepoints;
  }

  /** The parts of `x = ('a', 'b', 'c')`. */
  private constantSet(): [Expression, Literal] | undefined {
    const [a, b] = [this.left.expression, this.right.expression];
    const [other, constant] = a instanceof Literal ? [b, a] : [a, b];
    const isSet = constant instanceof Literal && constant.itemType === STRING && !givesAtMostOne(constant);
    const applies = isSet && this.hashes && givesText(unatomized(other));
    return applies ? [unatomized(other), constant] : undefined;
  }

  /** Where all the values compare as strings. */
  private compareTexts(): BooleanEvaluator | undefined {
    const [a, b] = [unatomized(this.left.expression), unatomized(this.right.expression)];
    if (!isPlainText(a) || !isPlainText(b)) return undefined;
    const set = this.constantSet();
    if (set !== undefined) {
      const some = someText(set[0], (text, texts: Set<string>) => texts.has(text));
      const texts = textsOf(set[1].constant);
      return (context) => some(context, texts);
    }
    if (givesAtMostOne(a)) return this.compareSingleTexts() ?? this.compareWithText(b, converse(this.relation), a);
    if (givesAtMostOne(b)) return this.compareWithText(a, this.relation, b);
    return this.hashes ? (someEqualAlong(a, b) ?? someEqualAlong(b, a)) : undefined;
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
    const { backwardsCompatible } = this.staticContext;
    const items = unatomized(texts);
    const mayBeAbsent = relation !== Relation.NotEqual && givesNumbers(single) && givesAtMostOne(single);
    if (!givesOne(single, NUMERIC) && !(backwardsCompatible && mayBeAbsent)) return undefined;
    if (backwardsCompatible ? !givesText(items) : texts.itemType !== UNTYPED_ATOMIC) return undefined;
    const some = someText(items, this.numberTest(relation));
    const number = single.number();
    return (context) => some(context, number(context));
  }

  private numberTest(relation: Relation): TextTest<number> {
    const { backwardsCompatible, xslt1 } = this.staticContext;
    const strict = (text: string): number => untypedToDouble(text, this.site);
    const parse = !backwardsCompatible ? strict : xslt1 ? parseXPath1Number : parseDouble;
    return (text, against) => holds(relation, parse(text), against);
  }

  private generalTest(): PairTest {
    return generalPairTest(this.relation, this.pairTest(), this.staticContext, this.site);
  }

  /** Where one operand is at most one value, and the other is too or is best read item by item. */
  private compareWithSingle(): BooleanEvaluator | undefined {
    const { relation } = this;
    const [a, b] = [this.left.expression, this.right.expression];
    const swapped = !givesAtMostOne(b);
    const [many, single] = swapped ? [b, a] : [a, b];
    if (this.staticContext.backwardsCompatible || !givesAtMostOne(single)) return undefined;
    if (!givesAtMostOne(many) && !isLazy(unatomized(many))) return undefined;
    const test = this.generalTest();
    const item = single.item();
    if (givesAtMostOne(many)) {
      const other = many.item();
      return (context) => {
        const x = other(context) as Atomic | undefined;
        const y = item(context) as Atomic | undefined;
        if (typeof x === 'number' && typeof y === 'number') return holds(relation, x, y);
        return x !== undefined && y !== undefined && test(x, y, context.runtime.implicitTimezone);
      };
    }
    const found = firstResult(many, (x: Atomic, y: Atomic, { runtime }) => {
      return (swapped ? test(y, x, runtime.implicitTimezone) : test(x, y, runtime.implicitTimezone)) || undefined;
    });
    return (context) => {
      const y = item(context);
      return y !== undefined && found(context, y as Atomic) === true;
    };
  }

  /** As in `@id = $parameter`, where a value of unknown type is most often one string or node. */
  private compareTextsWithUnknown(
    texts: Expression,
    relation: Relation,
    other: Expression,
  ): BooleanEvaluator | undefined {
    const [items, unknown] = [unatomized(texts), unatomized(other)];
    if (!isPlainText(items) || !STRING.overlaps(unknown.itemType) || (isLazy(unknown) && !givesAtMostOne(unknown))) {
      return undefined;
    }
    const some = someText(items, this.textTest(relation));
    const known = items.value();
    const value = unknown.value();
    const test = this.valueTest();
    const swapped = other === this.left.expression;
    return (context) => {
      const against = value(context);
      const text = singleText(against);
      if (text !== undefined) return some(context, text);
      return swapped ? test(against, known(context), context) : test(known(context), against, context);
    };
  }

  private valueTest(): ValueTest {
    const { relation, staticContext, site } = this;
    const texts = this.ordersNumbers ? undefined : this.textTest(relation);
    return generalValueTest({ relation, staticContext, site, texts, pair: this.generalTest(), hashes: this.hashes });
  }

  private compareValues(): BooleanEvaluator {
    const { relation } = this;
    const left = new Fetcher(unatomized(this.left.expression));
    const test = this.valueTest();
    if (this.staticContext.backwardsCompatible && givesOne(this.right.expression, NUMERIC)) {
      const formula = Formula.of(this.right.expression);
      return (context) => {
        const a = left.fetch(context);
        const b = formula.evaluate(context);
        if (typeof a === 'number') return holds(relation, a, b);
        return a instanceof DoubleValue ? holds(relation, a.value, b) : test(a, new DoubleValue(b), context);
      };
    }
    const right = new Fetcher(unatomized(this.right.expression));
    return (context) => test(left.fetch(context), right.fetch(context), context);
  }
}

/** Not URIs: an untyped value that meets one is cast to xs:anyURI, which trims it. */
function isPlainText(expression: Expression): boolean {
  return givesText(expression) && atomicTypeOf(expression) !== AtomicType.AnyURI;
}
