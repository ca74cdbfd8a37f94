import { Deadline } from '../base/deadline.js';
import { guarded } from '../base/failures.js';
import { Task, Driver, Suspension } from '../base/task.js';
import { XPathError } from './exports.js';
import { Session } from './session.js';

/** Closures are many times faster than tasks, so a run that waits only a few times is better started again. */
const RESTARTS = 8;

/** The milliseconds for which promises that are settled already may keep a signal from being heard. */
const TURN = 10;

/** Runs a task until it has no promise left to wait for. A wait that it cannot go on from makes it start again. */
export async function runAsync<T>(session: Session, start: () => Task<T>, signal: AbortSignal | undefined): Promise<T> {
  const { journal, deadline } = session;
  journal.mayWait = true;
  journal.signal = signal;
  let driver: Driver<T> | undefined;
  let turnEnd = Date.now() + TURN;
  for (let restarts = 0; ;) {
    if (signal?.aborted) throw new XPathError('JUTE0012', 'the call was aborted', { cause: signal.reason });
    deadline.check();
    let wait: Suspension;
    try {
      const step = guarded(() => (driver ??= new Driver(journal.run(start))).resume());
      if (step.done === true) {
        journal.mayWait = false;
        return step.value;
      }
      wait = step.value;
    } catch (error) {
      if (!(error instanceof Suspension)) throw error;
      [wait, driver] = [error, undefined];
      journal.resumes ||= ++restarts >= RESTARTS;
    }
    await firstOf(wait.until, signal, deadline);
    if (signal === undefined || Date.now() < turnEnd) continue;
    await new Promise((resolve) => setTimeout(resolve));
    turnEnd = Date.now() + TURN;
  }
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
