import type { Context } from 'node:vm';
import type { Deadline } from '../base/deadline.js';

/** The longest timeout that Node takes. */
const LONGEST = 2 ** 32 - 1;
/** Milliseconds in which code that does look at the clock can stop by itself. */
const GRACE = 50;

let context: Context | undefined;

/**
 * Runs code that may not look at the clock, and ends it after a deadline. No `finally` runs then, so the code must
 * change nothing that outlives it.
 */
export function interruptible<T>(action: () => T, deadline: Deadline | undefined): T {
  const timeout = Math.ceil(deadline?.check() ?? Infinity) + GRACE;
  if (deadline === undefined || timeout > LONGEST) return action();
  const vm = process.getBuiltinModule('node:vm');
  context ??= vm.createContext();
  context.action = action;
  try {
    return vm.runInContext('action()', context, { timeout }) as T;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? deadline.passed() : error;
  } finally {
    context.action = undefined;
  }
}
