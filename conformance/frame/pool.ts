import { type ChildProcess, fork } from 'node:child_process';
import { failed, type Outcome } from './suite.js';
import type { Reply, Request } from './worker.js';

export interface CaseResult extends Outcome {
  readonly set: string;
  readonly name: string;
}

export interface Plan {
  /** The arguments that make this program a worker. */
  readonly workerArguments: readonly string[];
  readonly sets: readonly string[];
  /** If there are any, only these cases run, and in detail. */
  readonly cases: readonly string[];
  readonly workers: number;
  /** Seconds for one case. */
  readonly timeLimit: number;
}

/** A process and not a thread, since a case may exhaust the heap. It is replaced if it dies or hangs. */
class Worker {
  private child: ChildProcess | undefined = undefined;

  constructor(private readonly plan: Plan) {}

  ask(request: Request): Promise<Reply> {
    const { workerArguments, timeLimit } = this.plan;
    const child = (this.child ??= fork(process.argv[1], workerArguments, {
      execArgv: [...process.execArgv, '--max-old-space-size=2048'],
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    }));
    return new Promise((resolve) => {
      const finish = (reply: Reply): void => {
        clearTimeout(timer);
        child.off('message', finish).off('exit', died);
        resolve(reply);
      };
      const abandon = (reason: string): void => {
        finish(failed(reason));
        this.stop();
      };
      const died = (): void => abandon('the worker died');
      const timer = setTimeout(() => abandon(`no result in ${timeLimit} s`), timeLimit * 1000);
      child.on('message', finish).on('exit', died).send(request);
    });
  }

  stop(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }
}

/** The results, in the order of the sets and their cases. */
export async function runSets(plan: Plan): Promise<CaseResult[]> {
  const results: CaseResult[][] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    const worker = new Worker(plan);
    for (let at = next++; at < plan.sets.length; at = next++)
      results[at] = await runSet(worker, plan.sets[at], plan.cases);
    worker.stop();
  };
  await Promise.all(Array.from({ length: plan.workers }, work));
  return results.flat();
}

async function runSet(worker: Worker, set: string, only: readonly string[]): Promise<CaseResult[]> {
  const names = await worker.ask({ set });
  if (!Array.isArray(names)) return [{ ...names, set, name: '*' }];
  const results: CaseResult[] = [];
  for (const [index, name] of names.entries()) {
    if (only.length > 0 && !only.includes(name)) continue;
    results.push({ ...((await worker.ask({ set, index, wantsDetail: only.length > 0 })) as Outcome), set, name });
  }
  return results;
}
