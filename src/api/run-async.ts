import type { Deadline } from '../base/deadline.js';
import { guarded } from '../base/failures.js';
import type { Task } from '../base/task.js';
import { Driver, Suspension } from '../base/task.js';
import { Turns } from '../base/turns.js';
import { XPathError } from './exports.js';
import type { Session } from './session.js';

/** Closures are many times faster than tasks, so a run that waits only a few times is better started again. */
const RESTARTS = 8;

/** Runs a task until it has no promise left to wait for. A wait that it cannot go on from makes it start again. */
export async function runAsync<T>(session: Session, start: () => Task<T>, signal: AbortSignal | undefined): Promise<T> {
  const { journal, deadline } = session;
  const reading = new AbortController();
  journal.mayWait = true;
  journal.signal = reading.signal;
  const turns = new Turns();
  const errands: Driver<unknown>[] = [];
  let driver: Driver<T> | undefined;
  const resume = (): IteratorResult<Suspension, T> => {
    for (let errand; (errand = errands.at(-1)) !== undefined; errands.pop()) {
      const step = errand.resume();
      if (step.done !== true) return step;
    }
    return (driver ??= new Driver(journal.run(start))).resume();
  };
  try {
    for (let restarts = 0; ;) {
      if (signal?.aborted) throw new XPathError('JUTE0012', 'the call was aborted', { cause: signal.reason });
      deadline.check();
      let wait: Suspension;
      try {
        const step = guarded(resume);
        if (step.done === true) return step.value;
        wait = step.value;
      } catch (error) {
        if (!(error instanceof Suspension)) throw error;
        [wait, driver] = [error, undefined];
        journal.resumes ||= ++restarts >= RESTARTS;
      }
      if (wait.errand !== undefined) errands.push(new Driver(wait.errand));
      await firstOf(wait.until, signal, deadline);
      if (signal !== undefined && turns.isOver) await turns.next();
    }
  } catch (error) {
    reading.abort(error);
    throw error;
  } finally {
    journal.mayWait = false;
  }
}

/** The same for an action that cannot go on after a wait, and so starts again. */
export function retryAsync<T>(session: Session, action: () => T, signal: AbortSignal | undefined): Promise<T> {
  // eslint-disable-next-line require-yield -- its waits are thrown
  const start = function* (): Task<T> {
    return action();
  };
  return runAsync(session, start, signal);
}

/** Ends when the promise is kept or the signal is given, and fails when the time is up. */
function firstOf(promise: PromiseLike<void>, signal: AbortSignal | undefined, deadline: Deadline): PromiseLike<void> {
  const left = deadline.check();
  if (signal === undefined && left === Infinity) return promise;
  return new Promise((resolve, reject) => {
    const end = (error?: unknown): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', done);
      if (error === undefined) resolve();
      else reject(error);
    };
    const done = (): void => end();
    // A timer cannot be set for longer.
    const timer = left < 2 ** 31 ? setTimeout(() => end(deadline.passed()), left) : undefined;
    if (signal?.aborted) return done();
    signal?.addEventListener('abort', done);
    promise.then(done);
  });
}
