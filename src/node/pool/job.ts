import { XPathError } from '../../base/error.js';
import { messageOf } from '../../base/failures.js';
import { DEFAULT_LIMITS, limitExceeded } from '../../base/limits.js';
import { isError } from '../../base/realms.js';
import type { Answer, Job, Outcome, PackedResult, Question } from './protocol.js';
import { Supply } from './sources.js';
import type { Thread } from './thread.js';
import type { Wire } from './wire.js';

/** Milliseconds in which a run can notice the time limit itself, and so tell where it was and spare its worker. */
const GRACE = 100;
const LONGEST_TIMER = 2 ** 31 - 1;

/** The caller's side of a job. */
export interface Attendance {
  readonly wire: Wire;
  readonly supply: Supply | undefined;
  readonly time: number;
  readonly compileTime: number;
  /** Ends when there is room for more. */
  readonly write: ((bytes: Uint8Array) => Promise<void> | undefined) | undefined;
  readonly onCompiled: () => void;
}

/** Runs a job on a thread, answers what it asks, and ends it by force if it overruns its time. */
export async function attend(thread: Thread, job: Job, attendance: Attendance): Promise<readonly PackedResult[]> {
  const { wire, supply } = attendance;
  let served: Supply | undefined;
  const read = (body: Supply): unknown => (served = body).readAll(job.memory);
  let timer: NodeJS.Timeout | undefined;
  const allow = (time: number): void => {
    clearTimeout(timer);
    const stop = (): void => void thread.stop(limitExceeded('time', { ...DEFAULT_LIMITS, time }, 'the running time'));
    if (time + GRACE < LONGEST_TIMER) timer = setTimeout(stop, time + GRACE);
  };
  const answer = (question: Question): unknown => {
    switch (question.kind) {
      case 'call':
        return call(wire, question.id, question.args, read);
      case 'read':
        return supply?.read();
      case 'write':
        return attendance.write?.(question.bytes);
      case 'compile':
        return allow(attendance.compileTime);
      case 'compiled':
        attendance.onCompiled();
        return allow(attendance.time);
    }
  };
  // The start of a worker is not the job's time.
  if (thread.isStarted) allow(attendance.time);
  let outcome: Outcome;
  try {
    outcome = await thread.run<Outcome>(job, answer);
  } catch (error) {
    if (error instanceof XPathError) throw error;
    throw new XPathError('JUTE0014', `the worker failed: ${messageOf(error)}`, { cause: error });
  } finally {
    clearTimeout(timer);
    supply?.close();
    served?.close();
  }
  if ('results' in outcome) return outcome.results;
  if (outcome.isSpent) void thread.stop();
  throw wire.unpack(outcome.error);
}

async function call(wire: Wire, id: number, args: unknown, read: (body: Supply) => unknown): Promise<Answer> {
  try {
    const callback = wire.lent[id] as (...args: unknown[]) => unknown;
    const value = await callback(...(wire.unpack(args) as unknown[]));
    return { value: wire.pack(value instanceof Supply ? await read(value) : value) };
  } catch (error) {
    return { error: wire.pack(isError(error) ? error : String(error)) };
  }
}
