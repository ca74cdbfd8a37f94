import type { ResourceLimits } from 'node:worker_threads';
import { XPathError } from '../../base/error.js';

const MEGABYTE = 2 ** 20;
/** In megabytes: room for three of the longest strings. */
const HEADROOM = 3072;
/** Milliseconds between two measurements. */
const INTERVAL = 1;

export function memoryExceeded(limit: number): XPathError {
  if (limit === Infinity) return new XPathError('XPDY0130', 'the run needs more memory than Node allows');
  return new XPathError('JUTE0001', `the memory in use exceeds the limit memory (${limit})`, {
    hint: 'if the input is trusted, raise limits.memory',
    fatal: true,
  });
}

/**
 * Node's own bound knows only the heap, and a large string or array that crosses it aborts the whole process. So it is
 * set out of their reach, and ends only what grows on and on between two looks.
 */
export function heapLimits(limit: number): ResourceLimits {
  return limit === Infinity ? {} : { maxOldGenerationSizeMb: Math.ceil(limit / MEGABYTE) + HEADROOM };
}

/** As much as Node allows the heap of the caller's thread. */
export function defaultMemory(): number {
  return process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
}

/** Holds a worker's heap and buffers, together, to a limit. */
export class MemoryWatch {
  isExceeded: boolean = false;
  private lookedAt: number = 0;
  /** Below this, what is in use cannot be far over the limit, and is not worth a collection. */
  private threshold: number;

  constructor(private readonly limit: number) {
    this.threshold = limit;
  }

  /** Cheap enough for the engine's loops. */
  look(): void {
    if (Date.now() >= this.lookedAt + INTERVAL) this.check();
  }

  check(): void {
    this.lookedAt = Date.now();
    if (inUse() <= this.threshold) return;
    // Garbage must not fail a job. This is Node's one synchronous way to have it collected.
    process.getBuiltinModule('node:v8').queryObjects?.(MemoryWatch, { format: 'count' });
    const live = inUse();
    this.isExceeded = live > this.limit;
    if (this.isExceeded) throw memoryExceeded(this.limit);
    this.threshold = Math.max(this.limit, live + this.limit / 4);
  }
}

function inUse(): number {
  const statistics = process.getBuiltinModule('node:v8').getHeapStatistics();
  return statistics.used_heap_size + statistics.external_memory;
}
