import { isStackOverflow, XPathError } from './error.js';
import { isError } from './realms.js';

/** A mistake in a call of the library. */
export function wrongCall(message: string, hint?: string): XPathError {
  return new XPathError('JUTE0010', message, { hint, fatal: true });
}

/** A JavaScript value, in a few words. */
export function describeJs(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return `an instance of ${(value.constructor as { name?: string } | undefined)?.name ?? 'Object'}`;
}

export function messageOf(error: unknown): string {
  return isError(error) ? error.message : String(error);
}

/** Checks an option that has a fixed set of values. */
export function oneOf<T extends string>(option: string, value: T | undefined, allowed: readonly T[]): T | undefined {
  if (value === undefined || allowed.includes(value)) return value;
  throw wrongCall(`${option} must be one of ${allowed.join(', ')}, but is ${describeJs(value)}`);
}

/** Runs an action, and reports the limits of the JavaScript engine as XPathErrors. */
export function guarded<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw asEngineLimit(error) ?? error;
  }
}

const NODE_LIMITS: readonly unknown[] = ['ERR_STRING_TOO_LONG', 'ERR_BUFFER_TOO_LARGE', 'ERR_MEMORY_ALLOCATION_FAILED'];

function asEngineLimit(error: unknown): XPathError | undefined {
  if (!isError(error)) return undefined;
  // Firefox has a class of its own for these, and Node's own functions throw a plain Error with a code.
  const isNodes = 'code' in error && NODE_LIMITS.includes(error.code);
  if (!(error.name === 'RangeError' || error.name === 'InternalError' || isNodes)) return undefined;
  if (isStackOverflow(error)) {
    return new XPathError('JUTE0002', 'the nesting of calls or data is too deep for the JavaScript stack', {
      hint: 'look for a recursion that never ends',
      cause: error,
      fatal: true,
    });
  }
  if (!isNodes && !/length|size|too (big|large|long)|allocation/i.test(error.message)) return undefined;
  return new XPathError('XPDY0130', `a value is too large for JavaScript to hold (${error.message})`, {
    cause: error,
    fatal: true,
  });
}
