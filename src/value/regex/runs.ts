import { childrenOf, type ParsedRegex, type Term } from './term.js';

const STRIDE = 16;
/** The bounds that a probe can give, the last for a run of any length. */
export const RUN_BOUNDS: readonly number[] = [2 * STRIDE, 16 * STRIDE, Infinity];

/**
 * Bounds the longest run of one set of characters in an input, and so the rounds of a loop such as `\s+`. A long run
 * must cross one of the positions that it samples, so it reads little of an ordinary text.
 */
export class RunProbe {
  private readonly run: RegExp;

  constructor(
    readonly source: string,
    flags: string,
  ) {
    this.run = new RegExp(`(?:${source}){${STRIDE},${RUN_BOUNDS[1]}}`, `${flags}y`);
  }

  /** An index in RUN_BOUNDS. */
  measure(input: string): number {
    let level = 0;
    for (let position = 0; position + STRIDE <= input.length; position += STRIDE) {
      if ((input.charCodeAt(position) & 0xfc00) === 0xdc00) position--;
      this.run.lastIndex = position;
      if (!this.run.test(input)) continue;
      if (this.run.lastIndex - position + STRIDE > RUN_BOUNDS[1]) return 2;
      level = 1;
      position = this.run.lastIndex;
    }
    return level;
  }
}

/** One for each set that a loop repeats on its own. */
export function runProbes({ root, nativeFlags }: ParsedRegex): RunProbe[] {
  return [...new Set(repeatedSets(root))].map((source) => new RunProbe(source, nativeFlags));
}

function repeatedSets(term: Term): string[] {
  if (term.kind === 'repeat' && term.body.kind === 'character')
    return term.max > RUN_BOUNDS[0] ? [term.body.source] : [];
  return childrenOf(term).flatMap(repeatedSets);
}
