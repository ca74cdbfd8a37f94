import { XPathError } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import { Dependency } from '../../expr/core/properties.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { isUntyped } from '../../expr/operators/general-pairs.js';
import { calculate, calculator } from '../../value/atomic/arithmetic.js';
import { type Atomic, typeOf } from '../../value/atomic/atomic.js';
import { cast, castTextToDouble } from '../../value/atomic/cast.js';
import { compareAtomic, mayCompare } from '../../value/atomic/compare.js';
import { DoubleValue, parseXPath1Number } from '../../value/atomic/double.js';
import { isNaNValue, isNumeric, toDouble } from '../../value/atomic/numeric.js';
import { phrase } from '../../value/atomic/phrase.js';
import { isOrderedDuration } from '../../value/atomic/temporal-arithmetic.js';
import type { Collation } from '../../value/collation/collation.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { collationOf } from '../collation-argument.js';
import { type Declaration, definePrepared } from '../define.js';
import { sumOfNodes } from './node-sum.js';

const add = calculator('+');

/** The sum and the count of a sequence. */
class Total {
  sum: Atomic | undefined = undefined;
  count: number = 0;

  /** @param xslt1 text of any type counts, as XPath 1.0 reads it, and so words make the sum NaN */
  constructor(
    private readonly name: string,
    private readonly xslt1: boolean,
  ) {}

  addAll(values: Iter<Atomic>, runtime: Runtime): this {
    for (let value = values.next(); value !== undefined; value = values.next()) {
      runtime.tick();
      const { sum } = this;
      if (typeof value === 'number' && typeof sum === 'number') this.sum = add(sum, value, 0);
      else if (value instanceof DoubleValue || this.isText(value)) return this.addDoubles(value, values, runtime);
      else if (sum === undefined && (isNumeric(value) || isOrderedDuration(typeOf(value)))) this.sum = value;
      else if (sum !== undefined && isAddable(sum, value)) this.sum = add(sum, value, 0);
      else throw this.unfit(value);
      this.count++;
    }
    return this;
  }

  /** From the first double on the sum is a double, and need not be boxed. */
  private addDoubles(first: Atomic, rest: Iter<Atomic>, runtime: Runtime): this {
    if (this.sum !== undefined && !isNumeric(this.sum)) throw this.unfit(first);
    let sum = this.sum === undefined ? -0 : toDouble(this.sum);
    this.sum = first;
    for (let value: Atomic | undefined = first; value !== undefined; value = rest.next()) {
      runtime.tick();
      if (this.isText(value))
        sum += this.xslt1 ? parseXPath1Number(value.toString()) : castTextToDouble(value.toString());
      else if (isNumeric(value)) sum += toDouble(value);
      else throw this.unfit(value);
      this.count++;
    }
    this.sum = new DoubleValue(sum);
    return this;
  }

  private isText(value: Atomic): boolean {
    return isUntyped(value) || (this.xslt1 && typeof value === 'string');
  }

  private unfit(value: Atomic): XPathError {
    const got = this.sum === undefined ? phrase(value) : `${phrase(value)} to add to ${phrase(this.sum)}`;
    return new XPathError('FORG0006', `${this.name}() wants numbers, or durations of one subtype, but got ${got}`);
  }
}

function isAddable(sum: Atomic, value: Atomic): boolean {
  return isNumeric(sum) ? isNumeric(value) : typeOf(sum) === typeOf(value);
}

/** The greatest value if `sign` is 1, and the least if it is -1, promoted as the values among them require. */
function extreme(
  name: string,
  sign: number,
  values: Iter<Atomic>,
  collation: Collation,
  runtime: Runtime,
): Atomic | undefined {
  let best: Atomic | undefined;
  let promotion: AtomicType | undefined;
  for (let value = values.next(); value !== undefined; value = values.next()) {
    runtime.tick();
    if (typeof value === 'number' && typeof best === 'number') {
      if ((value - best) * sign > 0) best = value;
      continue;
    }
    if (isUntyped(value)) value = new DoubleValue(castTextToDouble(value.value));
    const type = typeOf(value);
    if (best === undefined || type !== typeOf(best)) {
      if (type === AtomicType.Duration || !mayCompare(typeOf(best ?? value), type, true)) {
        const got = best === undefined ? phrase(value) : `${phrase(best)} and ${phrase(value)}`;
        throw new XPathError('FORG0006', `${name}() wants values that can be put in order, but got ${got}`);
      }
      if (type === AtomicType.Double || type === AtomicType.Float) promotion = Math.min(type, promotion ?? type);
      else if (type >= AtomicType.String && type <= AtomicType.ENTITY) promotion = AtomicType.String;
    }
    if (best === undefined || isNaNValue(value)) best = value;
    else if (compareAtomic(value, best, collation, runtime.implicitTimezone) * sign > 0) best = value;
  }
  if (best === undefined || promotion === undefined || typeOf(best) === promotion) return best;
  return isNumeric(best) || typeOf(best) === AtomicType.AnyURI ? cast(best, promotion) : best;
}

function defineExtreme(name: string, sign: number): Declaration {
  return definePrepared(
    `fn:${name}($arg as xs:anyAtomicType*, $collation as xs:string := absent) as xs:anyAtomicType?`,
    (call) => {
      const collation = collationOf(call, 1);
      return ({ runtime }, values: Iter<Atomic>, uri?: string) =>
        extreme(name, sign, values, collation(uri, runtime), runtime);
    },
    { iterators: [0], dependencies: Dependency.Runtime },
  );
}

export const AGGREGATE_FUNCTIONS: readonly Declaration[] = [
  definePrepared(
    'fn:sum($arg as xs:anyAtomicType*) as xs:anyAtomicType',
    ({ staticContext: { xslt1 } }) =>
      ({ runtime }, values: Iter<Atomic>) =>
        new Total('sum', xslt1).addAll(values, runtime).sum ?? 0,
    { iterators: [0], optimize: sumOfNodes },
  ),
  definePrepared(
    'fn:sum($arg as xs:anyAtomicType*, $zero as xs:anyAtomicType?) as xs:anyAtomicType?',
    ({ staticContext: { xslt1 } }) =>
      ({ runtime }, values: Iter<Atomic>, zero?: Atomic) =>
        new Total('sum', xslt1).addAll(values, runtime).sum ?? zero,
    { iterators: [0] },
  ),
  definePrepared(
    'fn:avg($arg as xs:anyAtomicType*) as xs:anyAtomicType?',
    () =>
      ({ runtime }, values: Iter<Atomic>) => {
        const { sum, count } = new Total('avg', false).addAll(values, runtime);
        return sum === undefined ? undefined : calculate('div', sum, count, 0);
      },
    { iterators: [0] },
  ),
  defineExtreme('max', 1),
  defineExtreme('min', -1),
];
