import { XPathError } from '../base/error.js';
import { guarded, wrongCall } from '../base/failures.js';
import { Suspension } from '../base/task.js';
import type { Permission } from './access.js';
import type { Findings } from './findings.js';

/** Gives the place where a resource is now. It grants nothing: the permission applies there too. */
export type Relocation = (url: URL, permission: Permission) => URL;

type Outcome = { readonly value: unknown } | { readonly error: unknown };

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function';
}

/** Applies a function to a value now, or to a promise when it is kept. Any failure goes through `fail`. */
export function settle<T, R>(
  start: () => T | PromiseLike<T>,
  then: (value: T) => R,
  fail: (error: unknown) => never,
): R | PromiseLike<R> {
  let value: T | PromiseLike<T>;
  try {
    value = start();
  } catch (error) {
    if (error instanceof Suspension) throw error;
    return fail(error);
  }
  return isPromise(value) ? value.then(then, fail) : then(value);
}

/**
 * Everything that a run took from the outside world or did to it. The engine is synchronous and deterministic, so
 * with this a run can be repeated (after a promise is kept, or for another form of its result) and nothing outside
 * happens twice.
 */
export class Journal {
  /** Whether a run may be suspended on a promise. */
  mayWait: boolean = false;
  /** Whether it then goes on from there, as a task. Otherwise it starts again. */
  resumes: boolean = false;
  /** Given when an asynchronous call fails, to end the reads that it has started. */
  signal: AbortSignal | undefined = undefined;
  /** Where the compilation of a stylesheet keeps what it finds. */
  findings: Findings | undefined = undefined;
  relocation: Relocation | undefined = undefined;
  readonly startTime: number = Date.now();
  private readonly effects: Outcome[] = [];
  private readonly memos = new Map<string | object, Outcome>();
  private position: number = 0;
  private notices: number = 0;
  private noticesGiven: number = 0;
  private isInEffect: boolean = false;

  /** @param keepsEffects false for a run that is never repeated */
  constructor(private readonly keepsEffects: boolean = true) {}

  /** Runs an action from the start of the journal. */
  run<T>(action: () => T): T {
    this.position = this.notices = 0;
    return guarded(action);
  }

  get effectCount(): number {
    return this.position + this.notices;
  }

  /** The next effect in order: performed the first time, and recalled after that. */
  perform<T>(effect: () => T): Awaited<T> {
    // What happens inside an effect is not reached again, so it takes no place in the order.
    if (this.isInEffect || !this.keepsEffects) return recall(this.attempt(effect, () => {}));
    const at = this.position;
    if (at >= this.effects.length) {
      this.isInEffect = true;
      try {
        this.effects[at] = this.attempt(effect, (outcome) => (this.effects[at] = outcome));
      } finally {
        this.isInEffect = false;
      }
    }
    const outcome = this.effects[at];
    if (!('error' in outcome && outcome.error instanceof Suspension)) this.position++;
    return recall(outcome);
  }

  /** A value that is computed once for each key. */
  remember<T>(key: string | object, compute: () => T): Awaited<T> {
    let outcome = this.memos.get(key);
    if (outcome === undefined) this.memos.set(key, (outcome = this.attempt(compute, (o) => this.memos.set(key, o))));
    return recall(outcome);
  }

  /** Whether the next message in order is one that no earlier run has given. */
  isNewNotice(): boolean {
    if (this.isInEffect) return true;
    if (++this.notices <= this.noticesGiven) return false;
    this.noticesGiven++;
    return true;
  }

  private attempt(action: () => unknown, keep: (outcome: Outcome) => void): Outcome {
    let value: unknown;
    try {
      value = action();
    } catch (error) {
      if (error instanceof XPathError) return { error };
      throw error;
    }
    if (!isPromise(value)) return { value };
    const kept = value.then(
      (result) => void keep({ value: result }),
      (error: unknown) => void keep({ error }),
    );
    if (this.mayWait) {
      // Whoever asks again in the meantime waits for the same promise.
      const pending = { error: new Suspension(kept) };
      keep(pending);
      return pending;
    }
    throw wrongCall('a callback gave a promise, but this call cannot wait', 'use compileAsync or transformAsync');
  }
}

function recall<T>(outcome: Outcome): T {
  if ('value' in outcome) return outcome.value as T;
  const { error } = outcome;
  if (!(error instanceof XPathError)) throw error;
  // Whoever catches an error may change its code and place, so each gets one of its own.
  const own = new XPathError(error.code, error.message, { ...error, cause: error.cause });
  if (error.path !== undefined) Object.assign(own, { path: error.path, errors: [own, ...error.errors.slice(1)] });
  throw own;
}
