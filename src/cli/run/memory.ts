import { readFileSync } from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';
import type { CallOptions } from '../call.js';
import { timeOf } from './time-limit.js';

/** Room for limits.recursion to be reached first. Only the part that is used takes up memory. */
const STACK_MEGABYTES = 512;
/** With less address space than this to spare, Node may abort as a thread starts or grows. */
const AMPLE_MEGABYTES = 8192;
const SMALL_CODE_MEGABYTES = 32;

/**
 * Whether a run should start in a thread. A full heap aborts the main thread but is an error in any other, which is
 * worth the slower start where the user has set bounds.
 */
export function startsInThread(options: CallOptions): boolean {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const isBounded = timeOf(options) < Infinity || /--max[-_](old[-_]space|heap)[-_]size/.test(flags);
  return isBounded && hasRoomForThreads();
}

export function hasRoomForThreads(): boolean {
  return spareMegabytes() >= AMPLE_MEGABYTES;
}

export function threadLimits(): ResourceLimits {
  const spare = spareMegabytes();
  if (spare >= AMPLE_MEGABYTES) return { stackSizeMb: STACK_MEGABYTES };
  const stackSizeMb = Math.max(4, Math.min(STACK_MEGABYTES, Math.floor(spare / 8)));
  return { stackSizeMb, codeRangeSizeMb: SMALL_CODE_MEGABYTES };
}

/** What `ulimit -v` leaves of the address space. Only Linux tells. */
function spareMegabytes(): number {
  try {
    const cap = /^Max address space\s+(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'));
    const used = cap && /^VmSize:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'));
    return cap && used ? (Number(cap[1]) / 1024 - Number(used[1])) / 1024 : Infinity;
  } catch {
    return Infinity;
  }
}
