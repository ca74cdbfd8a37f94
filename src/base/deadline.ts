import type { XPathError } from './error.js';
import { limitExceeded, type Limits } from './limits.js';

/** Few, since one round of a loop may itself go through a whole document. */
const TICKS_PER_LOOK = 32;
const TICKS_WITHOUT_LIMIT = 1_000_000;

let watch: (() => void) | undefined;

/** Lets a host look at a run whenever the run looks at the clock, and end it by throwing. */
export function useHostWatch(look: (() => void) | undefined): void {
  watch = look;
}

/** What is left of `limits.time` for one call of the library. The clock starts when it is first looked at. */
export class Deadline {
  /** How many rounds of a loop may pass between two looks at the clock. */
  readonly ticksPerLook: number;

  private end: number | undefined = undefined;

  private ticks: number = 1;

  constructor(readonly limits: Limits) {
    this.ticksPerLook = limits.time === Infinity && watch === undefined ? TICKS_WITHOUT_LIMIT : TICKS_PER_LOOK;
  }

  /** A loop does this once a round. */
  tick(): void {
    if (--this.ticks !== 0) return;
    this.ticks = this.ticksPerLook;
    this.check();
  }

  /** Gives the milliseconds that are left, and throws if the time is up. */
  check(): number {
    watch?.();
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
