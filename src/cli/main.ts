import { parseArguments } from './arguments/parse.js';
import { type Call, type Job, Status, worseOf } from './call.js';
import { isInstrumented } from './diagnostics/instruments.js';
import { watch } from './diagnostics/watch.js';
import { isOneList, JsonList } from './output/json-list.js';
import { StandardStreams } from './output/terminal.js';
import { Batch, replay } from './run/batch.js';
import { isBatch, jobsOf } from './run/jobs.js';
import { startsInThread } from './run/memory.js';
import { attemptShallow, reportFailure } from './run/outcome.js';
import { Runner } from './run/runner.js';
import { serveThread, WORKER_MARK, Workers } from './run/thread.js';

async function main(argv: readonly string[]): Promise<Status> {
  try {
    for (const call of parseArguments(argv, new StandardStreams())) {
      const status = await (call.options.watch ? watch(call, execute) : execute(call));
      if (status !== Status.Success) return status;
    }
    return Status.Success;
  } catch (error) {
    return reportFailure(error, new StandardStreams());
  }
}

async function execute(call: Call): Promise<Status> {
  const jobs = jobsOf(call);
  if (isInstrumented(call.options)) return runInstrumented(call, jobs);
  if (isBatch(call)) return runBatch(call, jobs);
  let status = Status.Success;
  for (const job of jobs) status = worseOf(status, await runAlone(call, job));
  return status;
}

async function runBatch(call: Call, jobs: readonly Job[]): Promise<Status> {
  const list = isOneList(call) ? new JsonList() : undefined;
  return new Batch(call, jobs, list ?? new StandardStreams()).run(() => list?.close());
}

/**
 * A thread is slow to start, so one is used only where memory or time is bounded, or after the main thread's stack has
 * proved too small or a pipe too long to read again. The run is then repeated, and prints nothing twice.
 */
async function runAlone(call: Call, job: Job): Promise<Status> {
  const terminal = new StandardStreams();
  const runner = new Runner(call, terminal);
  const status = startsInThread(call.options) ? undefined : attemptShallow(() => runner.run(job), terminal);
  if (status !== undefined) return status;
  const workers = new Workers(call);
  const outcome = await workers.run(job, terminal.progress);
  await workers.close();
  replay(outcome.printed, new StandardStreams());
  return outcome.status;
}

/** All the sources run on one thread with a large stack, so that the counts add up and no run is repeated. */
async function runInstrumented(call: Call, jobs: readonly Job[]): Promise<Status> {
  const workers = new Workers(call);
  let status = Status.Success;
  for (const job of [...jobs, { ...jobs[0], reports: true }]) {
    const outcome = await workers.run(job, { bytes: 0, notes: 0 });
    replay(outcome.printed, new StandardStreams());
    status = Math.max(status, outcome.status);
  }
  await workers.close();
  return status;
}

if (process.argv[2] === WORKER_MARK) serveThread();
// All output is written synchronously, and an exit spares Node the freeing of its heap.
else void main(process.argv.slice(2)).then((status) => process.exit(status));
