import type { Job, Report } from './protocol.js';

/** Runs one job at a time in a worker. The engine is synchronous, so the only way to stop it is to end the worker. */
export class Runner {
  isBusy: boolean = false;
  private worker: Worker | undefined = undefined;

  constructor(private readonly onReport: (report: Report) => void) {}

  run(job: Job): void {
    this.stop();
    this.isBusy = true;
    (this.worker ??= this.startWorker()).postMessage(job);
  }

  stop(): void {
    if (!this.isBusy) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }

  private startWorker(): Worker {
    const worker = new Worker('worker.js');
    worker.onmessage = ({ data }: MessageEvent<Report>): void => {
      if (worker !== this.worker) return;
      if (data.kind === 'finished') this.isBusy = false;
      this.onReport(data);
    };
    worker.onerror = (event): void => {
      if (worker !== this.worker) return;
      this.stop();
      const message = `the engine failed: ${event.message ?? 'worker.js could not be loaded'}`;
      const problems = [{ severity: 'error', code: '', message, notes: [] } as const];
      this.onReport({ kind: 'finished', outcome: { documents: [], problems, coverage: [] } });
    };
    return worker;
  }
}
