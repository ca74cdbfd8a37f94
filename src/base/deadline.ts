import type { XPathError } from './error.js';
import { limitExceeded, type Limits } from './limits.js';
import { isWatched, letHostLook } from './watch.js';

/** Few, since one round of a loop may itself go through a whole document. */
const TICKS_PER_LOOK = 32;
/** Fewer still, since one round may double the memory in use. */
const TICKS_IF_WATCHED = 4;
const TICKS_WITHOUT_LIMIT = 1_000_000;

/** What is left of `limits.time` for one call of the library. The clock starts when it is first looked at. */
export class Deadline {
  /** How many rounds of a loop may pass between two looks at the clock. */
  readonly ticksPerLook: number;

  private end: number | undefined = undefined;

  private ticks: number = 1;

  constructor(readonly limits: Limits) {
    if (isWatched()) this.ticksPerLook = TICKS_IF_WATCHED;
    else this.ticksPerLook = limits.time === Infinity ? TICKS_WITHOUT_LIMIT : TICKS_PER_LOOK;
  }

  /** A loop does this once a round. */
  tick(): void {
    if (--this.ticks !== 0) return;
    this.ticks = this.ticksPerLook;
    this.check();
  }

  /** Gives the milliseconds that are left, and throws if the time is up. */
  check(): number {
    letHostLook();
    if (this.limits.time === Infinity) return Infinity;
    const now = Date.now();
    if (now > (this.end ??= now + this.limits.time)) throw this.passed();
    return this.end - now;
  }

  passed(): XPathError {
    return limitExceeded('time', this.limits, 'the running time');
  }

  /** Gives the whole time again. */
  reset(): void {
    this.end = undefined;
    this.ticks = 1;
  }
}
