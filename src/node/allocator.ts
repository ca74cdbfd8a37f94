/** From this many bytes on, a document's text and tree are kept outside the JavaScript heap. */
const LARGE = 1 << 19;
/** Just under the most to which glibc raises its thresholds. */
const BLOCK = 30 << 20;

let isPrepared = process.platform !== 'linux';

/**
 * glibc hands freed memory back to the system once there is twice as much as the largest block that was ever freed,
 * and the next document then faults it in again, which can take longer than parsing. Dropping one large block, which
 * is never touched, lets it keep some tens of megabytes for reuse.
 */
export function expectDocumentsOf(length: number): void {
  if (isPrepared || length < LARGE) return;
  isPrepared = true;
  Buffer.allocUnsafeSlow(BLOCK);
}
