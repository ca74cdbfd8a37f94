import { clearTimeout, setTimeout } from 'node:timers';

// Large texts and trees lie outside the JavaScript heap, in memory from malloc. glibc hands freed memory back to the
// system, and faulting it in again for the next document can take longer than parsing. Two things make it wait.

/** A length of text from which a document is worth this. */
const LARGE = 1 << 19;
/** Just under the most to which glibc raises its thresholds. */
const BLOCK = 30 << 20;

const FENCE_BYTES = 1 << 20;
const BYTES_BETWEEN_FENCES = 24 << 20;
const MOST_FENCES = 16;
const IDLE_MILLISECONDS = 10_000;

let isPrepared = false;
let sinceFence = 0;
const fences: Buffer[] = [];
let idle: NodeJS.Timeout | undefined;

/** Called before a string of some length is made. */
export function expectText(length: number): void {
  if (length < LARGE || process.platform !== 'linux') return;
  // glibc keeps twice the largest block that was ever freed. This one is dropped untouched.
  if (!isPrepared) Buffer.allocUnsafeSlow(BLOCK);
  isPrepared = true;
  sinceFence += length;
  if (sinceFence >= BYTES_BETWEEN_FENCES) addFence();
}

/**
 * glibc gives back only what lies above the last block in use. A block that outlives the documents around it keeps
 * their memory for the next ones, until none has come for a while.
 */
function addFence(): void {
  sinceFence = 0;
  if (fences.push(Buffer.allocUnsafeSlow(FENCE_BYTES)) > MOST_FENCES) fences.shift();
  clearTimeout(idle);
  idle = setTimeout(() => (fences.length = 0), IDLE_MILLISECONDS).unref();
}
