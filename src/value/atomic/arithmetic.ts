import { cached } from '../../base/cached.js';
import { XPathError } from '../../base/error.js';
import { AtomicType, isNumericType } from '../types/atomic-type.js';
import { type Atomic, type Integer, IntegerValue, StringValue, typeOf } from './atomic.js';
import { castTextToDouble } from './cast.js';
import { Decimal } from './decimal.js';
import { DoubleValue, doubleToString, FloatValue } from './double.js';
import {
  addIntegers,
  divideIntegers,
  divisionByZero,
  integerRemainder,
  multiplyIntegers,
  subtractIntegers,
  truncateDouble,
} from './integer.js';
import { isNumeric, type Numeric, promotedType, toDecimal, toDouble, toFloat } from './numeric.js';
import { phrase } from './phrase.js';
import { calculateTemporal, temporalResultType } from './temporal-arithmetic.js';

export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';
export type Calculator = (a: Atomic, b: Atomic, implicitTimezone: number) => Atomic;

/** One function for each operator, so that each has its own type feedback. */
const CALCULATORS: Readonly<Record<ArithmeticOperator, Calculator>> = {
  '+': (a, b, tz) => (typeof a === 'number' && typeof b === 'number' ? addIntegers(a, b) : calculate('+', a, b, tz)),
  '-': (a, b, tz) =>
    typeof a === 'number' && typeof b === 'number' ? addIntegers(a, 0 - b) : calculate('-', a, b, tz),
  '*': (a, b, tz) =>
    typeof a === 'number' && typeof b === 'number' ? multiplyIntegers(a, b) : calculate('*', a, b, tz),
  div: (a, b, tz) => calculate('div', a, b, tz),
  idiv: (a, b, tz) =>
    typeof a === 'number' && typeof b === 'number' ? divideIntegers(a, b) : calculate('idiv', a, b, tz),
  mod: (a, b, tz) =>
    typeof a === 'number' && typeof b === 'number' ? integerRemainder(a, b) : calculate('mod', a, b, tz),
};

/** `calculate` for one operator, with a fast path for small integers. */
export function calculator(op: ArithmeticOperator): Calculator {
  return CALCULATORS[op];
}

/** Applies an arithmetic operator. An untyped operand is cast to xs:double. */
export function calculate(op: ArithmeticOperator, a: Atomic, b: Atomic, implicitTimezone: number): Atomic {
  if (a instanceof DoubleValue) {
    if (b instanceof DoubleValue) return onDoubles(op, a.value, b.value);
    if (typeof b === 'number') return onDoubles(op, a.value, b);
  } else if (typeof a === 'number' && b instanceof DoubleValue) return onDoubles(op, a, b.value);
  else if (a instanceof Decimal && b instanceof Decimal) return onDecimals(op, a, b);
  const x = asOperand(a);
  const y = asOperand(b);
  const result = isNumeric(x) && isNumeric(y) ? onNumbers(op, x, y) : calculateTemporal(op, x, y, implicitTimezone);
  if (result !== undefined) return result;
  throw new XPathError('XPTY0004', `the operator ${op} is not defined for ${phrase(a)} and ${phrase(b)}`);
}

function asOperand(value: Atomic): Atomic {
  if (value instanceof StringValue && value.type === AtomicType.UntypedAtomic) {
    return new DoubleValue(castTextToDouble(value.value));
  }
  return value instanceof IntegerValue ? value.value : value;
}

function onNumbers(op: ArithmeticOperator, a: Numeric, b: Numeric): Atomic {
  if (typeof a !== 'object' && typeof b !== 'object') return onIntegers(op, a, b);
  const type = promotedType(typeOf(a), typeOf(b));
  if (type === AtomicType.Double) return onDoubles(op, toDouble(a), toDouble(b));
  if (type !== AtomicType.Float) return onDecimals(op, toDecimal(a), toDecimal(b));
  const x = toFloat(a);
  const y = toFloat(b);
  return op === 'idiv' ? integerQuotient(x, y, Math.fround(x / y)) : new FloatValue(floating(op, x, y));
}

function onDoubles(op: ArithmeticOperator, a: number, b: number): Atomic {
  return op === 'idiv' ? integerQuotient(a, b, a / b) : new DoubleValue(floating(op, a, b));
}

function floating(op: Exclude<ArithmeticOperator, 'idiv'>, a: number, b: number): number {
  return op === '+' ? a + b : op === '*' ? a * b : op === '-' ? a - b : op === 'div' ? a / b : a % b;
}

function integerQuotient(a: number, b: number, quotient: number): Integer {
  if (b === 0) throw divisionByZero();
  if (Number.isFinite(quotient)) return truncateDouble(quotient);
  throw new XPathError('FOAR0002', `${doubleToString(a)} idiv ${doubleToString(b)} has no integer result`);
}

function onIntegers(op: ArithmeticOperator, a: Integer, b: Integer): Atomic {
  switch (op) {
    case '+':
      return addIntegers(a, b);
    case '-':
      return subtractIntegers(a, b);
    case '*':
      return multiplyIntegers(a, b);
    case 'div':
      return Decimal.fromInteger(a).divide(Decimal.fromInteger(b));
    case 'idiv':
      return divideIntegers(a, b);
    case 'mod':
      return integerRemainder(a, b);
  }
}

function onDecimals(op: ArithmeticOperator, a: Decimal, b: Decimal): Atomic {
  switch (op) {
    case '+':
      return a.add(b);
    case '-':
      return a.subtract(b);
    case '*':
      return a.multiply(b);
    case 'div':
      return a.divide(b);
    case 'idiv':
      return a.integerDivide(b);
    case 'mod':
      return a.remainder(b);
  }
}

/** The static type of a result: undefined where the operation is certain to fail, xs:anyAtomicType where unknown. */
export function arithmeticResultType(op: ArithmeticOperator, a: AtomicType, b: AtomicType): AtomicType | undefined {
  if (a === AtomicType.Error || b === AtomicType.Error) return AtomicType.AnyAtomic;
  if (!isOpen(a) && !isOpen(b)) return exactResultType(op, a, b);
  return cached(OPEN_RESULTS, `${a} ${op} ${b}`, () => {
    const results = instancesOf(a).flatMap((x) => instancesOf(b).map((y) => exactResultType(op, x, y)));
    const types = [...new Set(results)].filter((type) => type !== undefined);
    return types.length <= 1 ? types[0] : types.every(isNumericType) ? AtomicType.Numeric : AtomicType.AnyAtomic;
  });
}

const OPEN_RESULTS = new Map<string, AtomicType | undefined>();

/** Whether a value of this type may have a subtype that has other operators. */
function isOpen(type: AtomicType): boolean {
  return type === AtomicType.AnyAtomic || type === AtomicType.Duration;
}

function instancesOf(type: AtomicType): AtomicType[] {
  const durations = [AtomicType.YearMonthDuration, AtomicType.DayTimeDuration];
  if (type !== AtomicType.AnyAtomic) return type === AtomicType.Duration ? durations : [type];
  return [AtomicType.Numeric, AtomicType.DateTime, AtomicType.Date, AtomicType.Time, ...durations];
}

function exactResultType(op: ArithmeticOperator, a: AtomicType, b: AtomicType): AtomicType | undefined {
  if (a === AtomicType.UntypedAtomic) a = AtomicType.Double;
  if (b === AtomicType.UntypedAtomic) b = AtomicType.Double;
  if (!isNumericType(a) || !isNumericType(b)) return temporalResultType(op, a, b);
  if (op === 'idiv') return AtomicType.Integer;
  if (a === AtomicType.Double || b === AtomicType.Double) return AtomicType.Double;
  const type = promotedType(a, b);
  return op === 'div' && type === AtomicType.Integer ? AtomicType.Decimal : type;
}
