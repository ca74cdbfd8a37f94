import type { Chunks } from '../../xml/chunks.js';
import { clearStatus, showStatus } from '../output/console.js';

/** In milliseconds: a shorter reading shows nothing. */
const DELAY = 1000;
const INTERVAL = 200;

/** Shows on a terminal how far a long reading has come. */
export function withProgress(chunks: Chunks<Uint8Array>, length: number | undefined): Chunks<Uint8Array> {
  let done = 0;
  let due = Date.now() + DELAY;
  return {
    next(): Uint8Array | undefined {
      const chunk = chunks.next();
      done += chunk?.length ?? 0;
      if (chunk === undefined) clearStatus();
      else if (Date.now() >= due) {
        due = Date.now() + INTERVAL;
        const share = length === undefined ? '' : ` of ${megabytes(length)} (${Math.floor((100 * done) / length)}%)`;
        showStatus(`Read ${megabytes(done)}${share}`);
      }
      return chunk;
    },
    pause: () => chunks.pause?.(),
    close: () => chunks.close(),
  };
}

function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}
