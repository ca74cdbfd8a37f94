export type Status = 'passed' | 'failed' | 'wrong code' | 'not applicable';

export interface Outcome {
  readonly status: Status;
  /** One line: what was expected and what was found, or why the case does not apply. */
  readonly reason?: string;
  /** What `--case` shows: the files and the whole result. */
  readonly detail?: string;
  /** The subsets of the figures that it is in, each of which is also reported by itself. */
  readonly subsets?: readonly string[];
}

export interface TestCase {
  readonly name: string;
  /** An exception is a failure. `detail` is needed only if it is asked for. */
  run(wantsDetail: boolean): Outcome;
}

export interface Suite {
  /** The folder of the suite, where the command line need not name one. */
  readonly defaultFolder?: () => string;
  /** The suite whose list of known failures it shares. */
  readonly failsAs?: string;
  /** Gives, by the name of each set, a function that reads its cases. The URL ends in a slash. */
  sets(folder: URL): ReadonlyMap<string, () => readonly TestCase[]>;
}

export const PASSED: Outcome = { status: 'passed' };

export function failed(reason: string): Outcome {
  return { status: 'failed', reason };
}

export function notApplicable(reason: string): Outcome {
  return { status: 'not applicable', reason };
}

/** Text on one line, cut to a length. */
export function brief(text: string, length: number = 160): string {
  return (text.length > length ? `${text.slice(0, length)}…` : text).replaceAll('\n', '\\n');
}

/** Where two texts first differ. */
export function difference(expected: string, actual: string): string {
  let at = 0;
  while (at < expected.length && expected[at] === actual[at]) at++;
  const part = (text: string): string => (at > 40 ? '…' : '') + brief(text.slice(Math.max(0, at - 40)), 120);
  return `expected «${part(expected)}», got «${part(actual)}»`;
}
