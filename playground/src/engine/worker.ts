import type { Job } from './protocol.js';
import { runJob } from './run-job.js';

addEventListener('message', ({ data }: MessageEvent<Job>) => runJob(data, (report) => postMessage(report)));
