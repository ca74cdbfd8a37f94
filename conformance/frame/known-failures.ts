import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { CaseResult } from './pool.js';

export function isFailure({ status }: CaseResult): boolean {
  return status === 'failed' || status === 'wrong code';
}

export function idOf({ set, name }: CaseResult): string {
  return `${set}/${name}`;
}

/** A file with one line for each case that is known to fail: `set/case`, a tab, and the reason. */
export class KnownFailures {
  private readonly reasons = new Map<string, string>();

  constructor(private readonly file: string) {
    const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
    for (const line of lines.filter((text) => text !== '')) {
      const [id, reason] = line.split('\t');
      if (!reason) throw new Error(`${file} gives no reason for ${id}`);
      this.reasons.set(id, reason);
    }
  }

  reasonFor(result: CaseResult): string | undefined {
    return this.reasons.get(idOf(result));
  }

  /** The failures that are not listed. */
  added(results: readonly CaseResult[]): CaseResult[] {
    return results.filter((result) => isFailure(result) && !this.reasons.has(idOf(result)));
  }

  /** The listed cases that no longer fail. */
  stale(results: readonly CaseResult[]): CaseResult[] {
    return results.filter((result) => !isFailure(result) && this.reasons.has(idOf(result)));
  }

  /** Brings the lines of these cases up to date. A reason that is there is kept; a new one is what was observed. */
  update(results: readonly CaseResult[], shorten: (reason: string) => string): void {
    for (const result of this.stale(results)) this.reasons.delete(idOf(result));
    for (const result of this.added(results)) this.reasons.set(idOf(result), shorten(result.reason ?? result.status));
    const lines = [...this.reasons].map(([id, reason]) => `${id}\t${reason.replace(/\s/g, ' ')}\n`);
    writeFileSync(this.file, lines.sort().join(''));
  }
}
