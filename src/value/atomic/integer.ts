import { XPathError } from '../../base/error.js';
import { type Integer, toInteger } from './atomic.js';
import { POWERS_OF_TEN } from './double.js';

/** Exact arithmetic on integers of any size. It stays in doubles while the result is safe; adding 0 turns -0 into 0. */

const MAX_SAFE = Number.MAX_SAFE_INTEGER;

export function addIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= MAX_SAFE && sum >= -MAX_SAFE) return sum;
  }
  return toInteger(BigInt(a) + BigInt(b));
}

export function subtractIntegers(a: Integer, b: Integer): Integer {
  return addIntegers(a, negateInteger(b));
}

export function negateInteger(a: Integer): Integer {
  return typeof a === 'number' ? 0 - a : -a;
}

export function multiplyIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    if (product <= MAX_SAFE && product >= -MAX_SAFE) return product + 0;
  }
  try {
    return toInteger(BigInt(a) * BigInt(b));
  } catch (cause) {
    throw new XPathError('FOAR0002', 'the product has too many digits to hold', { cause });
  }
}

/** Truncates towards zero. */
export function divideIntegers(a: Integer, b: Integer): Integer {
  if (b === 0) throw divisionByZero();
  return typeof a === 'number' && typeof b === 'number' ? Math.trunc(a / b) + 0 : toInteger(BigInt(a) / BigInt(b));
}

/** Has the sign of the dividend. */
export function integerRemainder(a: Integer, b: Integer): Integer {
  if (b === 0) throw divisionByZero();
  return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : toInteger(BigInt(a) % BigInt(b));
}

export function powerOfTen(exponent: number): Integer {
  return exponent < POWERS_OF_TEN.length ? POWERS_OF_TEN[exponent] : 10n ** BigInt(exponent);
}

/** The integer part of a finite double. */
export function truncateDouble(n: number): Integer {
  return Math.abs(n) <= MAX_SAFE ? Math.trunc(n) + 0 : BigInt(n);
}

/** The value of digits with an optional sign, which the caller has checked. */
export function integerOfDigits(digits: string): Integer {
  return digits.length <= 15 ? Number(digits) + 0 : toInteger(BigInt(digits));
}

export function digitCount(a: Integer): number {
  return String(a).length - (a < 0 ? 1 : 0);
}

export function divisionByZero(): XPathError {
  return new XPathError('FOAR0001', 'division by zero');
}
