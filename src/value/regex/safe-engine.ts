import { isNativeSafe } from './cost.js';
import { type Clock, Matcher } from './matcher.js';
import { compileNative, type RegexEngine } from './native.js';
import { Program } from './program.js';
import { RUN_BOUNDS, type RunProbe, runProbes } from './runs.js';
import { childrenOf, contains, type ParsedRegex, type Term } from './term.js';

/** With more sets than this, sampling an input would cost more than it saves. */
const MOST_PROBES = 6;
const LENGTH_CLASSES = 33;

/** Gives out the host's engine only for the work on which it is right and safe, and otherwise matches in linear time. */
export class SafeEngine implements RegexEngine {
  private readonly keepsCaptures: boolean;
  private readonly isRight: boolean;
  /** Whether it is safe, by the number of bits in the length of the input. */
  private readonly byLength: (boolean | undefined)[] = new Array<undefined>(LENGTH_CLASSES).fill(undefined);
  /** The same, by that and what each probe found. */
  private readonly byRuns = new Map<number, boolean>();
  private probes: readonly RunProbe[] | undefined = undefined;
  private program: Program | undefined = undefined;
  private compiled: RegExp | null | undefined = undefined;

  constructor(private readonly regex: ParsedRegex) {
    this.keepsCaptures = !forgetsCapture(regex.root);
    this.isRight = isExpressible(regex.root, regex) && (this.keepsCaptures || !contains(regex.root, 'backReference'));
  }

  choose(input: string, needsCaptures: boolean): RegExp | null {
    if (!this.isRight || (needsCaptures && !this.keepsCaptures)) return null;
    const bits = 32 - Math.clz32(input.length);
    const safe = (this.byLength[bits] ??= isNativeSafe(this.regex, { length: 2 ** bits }));
    return safe || this.isSafeForRuns(input, bits) ? this.compile() : null;
  }

  private isSafeForRuns(input: string, bits: number): boolean {
    const probes = (this.probes ??= runProbes(this.regex).slice(0, MOST_PROBES));
    let levels = 0;
    for (const probe of probes) levels = levels * RUN_BOUNDS.length + probe.measure(input);
    const key = levels * LENGTH_CLASSES + bits;
    let safe = this.byRuns.get(key);
    if (safe === undefined) {
      const runs = new Map(probes.map((probe) => [probe.source, RUN_BOUNDS[probe.measure(input)]]));
      this.byRuns.set(key, (safe = isNativeSafe(this.regex, { length: 2 ** bits, runs })));
    }
    return safe;
  }

  matcher(input: string, needsCaptures: boolean, clock: Clock): Matcher {
    return new Matcher((this.program ??= new Program(this.regex)), input, needsCaptures, clock);
  }

  private compile(): RegExp | null {
    return this.compiled === undefined ? (this.compiled = compileNative(this.regex)) : this.compiled;
  }
}

/** JavaScript clears the groups of a loop in each round, which shows where a round can pass one by. */
export function forgetsCapture(term: Term, inLoop: boolean = false, avoidable: boolean = false): boolean {
  if (term.kind === 'group' && avoidable) return true;
  const skips = term.kind === 'choice' || (term.kind === 'repeat' && term.min === 0);
  const loops = term.kind === 'repeat' && term.max > 1;
  return childrenOf(term).some((child) => forgetsCapture(child, inLoop || loops, avoidable || (inLoop && skips)));
}

function isExpressible(term: Term, regex: ParsedRegex): boolean {
  if (term.kind === 'backReference') return !term.needsCapture && term.ignoresCase === (regex.nativeFlags === 'iu');
  return term.kind !== 'atomic' && childrenOf(term).every((child) => isExpressible(child, regex));
}
