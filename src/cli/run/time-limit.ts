import { type Context, createContext, runInContext } from 'node:vm';
import { DEFAULT_LIMITS, limitExceeded } from '../../base/limits.js';
import type { CallOptions } from '../call.js';
import { codeOf } from '../output/descriptors.js';

/** How long after the time limit a run is ended by force, if it has not noticed the limit itself. */
const GRACE = 500;
/** A read outlasts the run by this much, so that the run cannot catch its failure and go on. */
const OVERLAP = 100;
const LONGEST_TIMER = 2 ** 31 - 1;

/** In milliseconds. */
export function timeOf({ timeout, limit }: CallOptions): number {
  return timeout === undefined ? Number(limit?.time ?? Infinity) : timeout * 1000;
}

/** Ends JavaScript that runs too long, in the middle of anything. It cannot end a call of the system that waits. */
export class TimeLimit {
  private end: number | undefined = undefined;
  private context: Context | undefined = undefined;

  /** @param onStop drops whatever the action may have left half made, as no `finally` of it runs */
  constructor(
    private readonly time: number,
    private readonly onStop: () => void,
  ) {}

  /** The milliseconds for which a read may wait, if there is a limit. */
  get patience(): number | undefined {
    return this.end === undefined ? undefined : Math.max(0, this.end - Date.now()) + OVERLAP;
  }

  enforce(action: () => void): void {
    const { time } = this;
    const timeout = Math.ceil(time + GRACE);
    if (!(time >= 0 && timeout < LONGEST_TIMER)) return action();
    const context = Object.assign((this.context ??= createContext()), { action });
    this.end = Date.now() + timeout;
    try {
      runInContext('action()', context, { timeout, displayErrors: false });
    } catch (error) {
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      this.onStop();
      throw limitExceeded('time', { ...DEFAULT_LIMITS, time }, 'the running time');
    } finally {
      this.end = undefined;
    }
  }
}
