import { cachedAtMost } from '../../base/cached.js';
import { childrenOf, END, isAnchored, isNullable, type ParsedRegex, type Repeat, type Term } from './term.js';

/** The bound on steps within which any search may stay. Its worst input takes a few milliseconds. */
const FREE_STEPS = 2 ** 22;
/** Beyond that, the steps for each character of the input and each term of the expression. */
const STEPS_PER_TERM = 256;
/** The native engine cannot be interrupted, so even a linear search has a bound. */
const MOST_STEPS = 2 ** 30;
/** Words of its stack: a quarter of what V8 allows. */
const MOST_STACK = 2 ** 22;

/** What is known of an input. */
export interface InputBounds {
  readonly length: number;
  /** The longest run of a set of characters, by its source. */
  readonly runs?: ReadonlyMap<string, number>;
}

/** Whether a plain backtracking search of any such input is certain to be quick and to fit its stack. */
export function isNativeSafe({ root, nativeFlags }: ParsedRegex, { length, runs }: InputBounds): boolean {
  const size = sizeOf(root);
  if (size * length > MOST_STEPS || multipliesEmptyMatches(root)) return false;
  const estimator = new Estimator(nativeFlags, length, runs);
  const { steps, stack } = estimator.cost(root, ANYTHING, true);
  const allowed = Math.max(FREE_STEPS, Math.min(STEPS_PER_TERM * size * length, MOST_STEPS));
  if (stack > MOST_STACK) return false;
  // Each position starts an attempt or a round. An anchored expression has one attempt, if every round is counted.
  return steps * length <= allowed || (isAnchored(root) && estimator.cost(root, ANYTHING, false).steps <= allowed);
}

/** The estimate takes it that a term which cannot start at the next character fails at once, which these do not. */
function multipliesEmptyMatches(term: Term): boolean {
  if (term.kind === 'choice' && term.terms.filter(isNullable).length > 1) return true;
  if (term.kind === 'repeat' && term.min > 1 && isNullable(term.body)) return true;
  return childrenOf(term).some(multipliesEmptyMatches);
}

function sizeOf(term: Term): number {
  return childrenOf(term).reduce((sum, child) => sum + sizeOf(child), 1);
}

/** What may come next: a bit for each character of ASCII, one for all other characters, and one for the end. */
type Lookahead = bigint;
const BEYOND_ASCII: Lookahead = 1n << 128n;
const END_OF_INPUT: Lookahead = 1n << 129n;
const ANYTHING: Lookahead = (1n << 130n) - 1n;

/** The source of a character that has nothing but members of ASCII: no complement and no property. */
const ASCII_SOURCE = /^(?:[\w[\] -]|\\[tnr]|\\u\{[0-7]?[\da-f]\})*$/;
const ASCII = String.fromCharCode(...new Array<undefined>(128).keys());
const CACHE_SIZE = 1024;
const lookaheads = new Map<string, Lookahead>();

function lookaheadOf(source: string, flags: string): Lookahead {
  return cachedAtMost(CACHE_SIZE, lookaheads, `${flags}/${source}`, () => {
    let bits = ASCII_SOURCE.test(source) ? 0n : BEYOND_ASCII;
    for (const member of ASCII.match(new RegExp(source, `${flags}g`)) ?? []) bits |= 1n << BigInt(member.charCodeAt(0));
    return bits;
  });
}

/** Upper bounds for one attempt to match a term. */
interface Cost {
  /** Where nothing after a loop can fail, one round stands for all, as the search goes on from the end of the match. */
  readonly steps: number;
  /** How often what follows the term is tried and gets past its first character. */
  readonly exits: number;
  readonly stack: number;
}

const ONE_STEP: Cost = { steps: 1, exits: 1, stack: 1 };

class Estimator {
  private readonly firsts = new Map<Term, Lookahead>();

  constructor(
    private readonly flags: string,
    private readonly length: number,
    private readonly runs: InputBounds['runs'],
  ) {}

  /** `follow` is what the rest of the expression can start with, and `certain` says that the rest cannot fail. */
  cost(term: Term, follow: Lookahead, certain: boolean): Cost {
    switch (term.kind) {
      case 'character':
      case 'assertion':
        return ONE_STEP;
      case 'backReference':
        return { ...ONE_STEP, steps: this.length };
      case 'group': {
        const body = this.cost(term.body, follow, certain);
        return { ...body, stack: body.stack + 4 };
      }
      case 'look':
      case 'atomic':
        return { ...this.lookCost(term.body, term.kind === 'look' && term.behind), exits: 1 };
      case 'sequence':
        return this.sequenceCost(term.terms, follow, certain);
      case 'choice':
        return this.choiceCost(term.terms, follow, certain);
      case 'repeat':
        return this.repeatCost(term, follow, certain);
    }
  }

  /** A look-behind is read backwards, where what is known of first characters does not hold. */
  private lookCost(body: Term, behind: boolean): Cost {
    if (!behind) return this.cost(body, ANYTHING, false);
    return { steps: blindPaths(body, this.length) * sizeOf(body), exits: 1, stack: sizeOf(body) };
  }

  private sequenceCost(terms: readonly Term[], follow: Lookahead, certain: boolean): Cost {
    let [steps, exits, stack] = [1, 1, 0];
    for (const term of terms.toReversed()) {
      const cost = this.cost(term, follow, certain);
      steps = cost.steps + cost.exits * steps;
      exits *= cost.exits;
      stack += cost.stack;
      follow = this.start(term, follow);
      certain &&= cannotFail(term);
    }
    return { steps, exits, stack };
  }

  private choiceCost(terms: readonly Term[], follow: Lookahead, certain: boolean): Cost {
    let [steps, exits, stack, seen] = [0, 0, 0, 0n];
    for (const term of terms) {
      const cost = this.cost(term, follow, certain);
      const start = this.start(term, follow);
      steps += cost.steps;
      exits = (seen & start) === 0n ? Math.max(exits, cost.exits) : exits + cost.exits;
      stack = Math.max(stack, cost.stack);
      seen |= start;
    }
    return { steps, exits: certain ? 1 : exits, stack: stack + 2 };
  }

  private repeatCost({ body, min, max }: Repeat, follow: Lookahead, certain: boolean): Cost {
    const first = this.first(body);
    const nullable = isNullable(body);
    const run = body.kind === 'character' ? this.runs?.get(body.source) : undefined;
    const rounds = Math.max(1, Math.min(max, run ?? Infinity, this.length + (nullable ? min : 0)));
    const settled = certain && min <= 1;
    const round = this.cost(body, max > 1 ? first | follow : follow, settled);
    const stack = rounds * (round.stack + 3);
    if (settled) return { steps: round.steps + 1, exits: 1, stack };
    const paths = round.exits ** rounds;
    const decided = min === max || (!nullable && (first & follow) === 0n);
    const stops = decided ? 1 : Math.max(rounds - min, 0) + 1;
    return { steps: round.steps * rounds * paths, exits: certain ? 1 : paths * stops, stack };
  }

  /** What a term, with what follows it, can start with. */
  private start(term: Term, follow: Lookahead): Lookahead {
    return this.first(term) | (term !== END && isNullable(term) ? follow : 0n);
  }

  private first(term: Term): Lookahead {
    let first = this.firsts.get(term);
    if (first === undefined) this.firsts.set(term, (first = this.computeFirst(term)));
    return first;
  }

  private computeFirst(term: Term): Lookahead {
    switch (term.kind) {
      case 'character':
        return lookaheadOf(term.source, this.flags);
      case 'assertion':
        return term === END ? END_OF_INPUT : 0n;
      case 'look':
      case 'backReference':
        return ANYTHING;
      case 'sequence':
        return term.terms.reduceRight((follow, item) => this.start(item, follow), 0n);
      default:
        return childrenOf(term).reduce((all, child) => all | this.first(child), 0n);
    }
  }
}

/** The ways through a term, with nothing known of its characters. */
function blindPaths(term: Term, length: number): number {
  const paths = childrenOf(term).map((child) => blindPaths(child, length));
  if (term.kind === 'choice') return paths.reduce((sum, count) => sum + count);
  if (term.kind !== 'repeat') return paths.reduce((product, count) => product * count, 1);
  const rounds = Math.min(term.max, length + term.min);
  return (rounds + 1) * paths[0] ** rounds;
}

function cannotFail(term: Term): boolean {
  switch (term.kind) {
    case 'repeat':
      return term.min === 0 || cannotFail(term.body);
    case 'choice':
      return term.terms.some(cannotFail);
    case 'sequence':
    case 'group':
      return childrenOf(term).every(cannotFail);
    default:
      return false;
  }
}
