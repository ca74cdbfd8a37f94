import { codePointAt } from '../../base/string-methods.js';
import { before } from './positions.js';
import type { Term } from './term.js';

export const enum Op {
  /** One character of `set`. */
  Character,
  /** The same, leftwards, in a look-behind. */
  CharacterBefore,
  /** From `min` to `max` characters of `set`, as many as can be. */
  Run,
  /** Goes to `next`, and if that fails to `other`. */
  Split,
  Start,
  End,
  /** The native `assertion` holds here. */
  Assert,
  /** Puts the position in `register`, as an end of a group. */
  Capture,
  /** Puts the position in `register`, as the start of a round. */
  Mark,
  /** Fails unless the position differs from that mark. */
  Progress,
  /** Sets `register` to zero. */
  Reset,
  Increment,
  /** Goes to `next` if `register` is below `max`, or else to `other`. */
  Below,
  BackReference,
  /** Matches `other` on its own and never returns into it: the look-around or atomic group that `term` is. */
  Submatch,
  Accept,
}

const TABLE_SIZE = 256;
const enum Answer {
  Unknown,
  Yes,
  No,
}

/** A set of characters, which asks about each of them once. */
export class CharacterTest {
  private answers: Uint8Array = new Uint8Array(TABLE_SIZE);
  private native: RegExp | undefined = undefined;

  constructor(
    private readonly source: string,
    private readonly flags: string,
    /** The sets that it is the union of, which may know the answer already. */
    private readonly parts?: readonly CharacterTest[],
  ) {}

  static union(parts: readonly CharacterTest[]): CharacterTest {
    if (parts.length === 1) return parts[0];
    return new CharacterTest(parts.map(({ source }) => source).join('|') || '[]', parts[0]?.flags ?? 'u', parts);
  }

  /** The position after the next member, or -1. */
  endOfNext(input: string, from: number): number {
    const native = (this.native ??= new RegExp(this.source, `${this.flags}g`));
    native.lastIndex = from;
    return native.test(input) ? native.lastIndex : -1;
  }

  has(code: number): boolean {
    const answer: Answer = code < this.answers.length ? this.answers[code] : Answer.Unknown;
    return answer === Answer.Unknown ? this.learn(code) : answer === Answer.Yes;
  }

  private learn(code: number): boolean {
    const has = this.parts?.some((part) => part.has(code)) ?? this.endOfNext(String.fromCodePoint(code), 0) >= 0;
    if (code > 0xffff) return has;
    if (code >= this.answers.length) this.answers = new Uint8Array(2 ** (32 - Math.clz32(code)));
    this.answers[code] = has ? Answer.Yes : Answer.No;
    return has;
  }
}

/** One state of the matcher. All have the same fields, so that its loop is monomorphic. */
export class Instruction {
  next: Instruction = this;
  other: Instruction = this;
  set: CharacterTest | undefined = undefined;
  assertion: RegExp | undefined = undefined;
  term: Term | undefined = undefined;
  register: number = 0;
  min: number = 0;
  max: number = 0;
  /** The first of its rows in `Visits`, or -1 where its outcome depends on more than the position and `marks`. */
  row: number = -1;
  /** For a Submatch, the end of the rows of its body, which start at `row`. */
  rowsEnd: number = 0;
  /** The registers that mark the starts of the rounds that it is in. */
  marks: readonly number[] = [];
  /** The characters at which it can succeed; null if that may be any, and undefined until it is asked. */
  private guard: CharacterTest | null | undefined = undefined;

  constructor(
    readonly op: Op,
    readonly index: number,
  ) {}

  /** False where the next character shows that it must fail, so that it need not be tried or kept for later. */
  admits(input: string, position: number): boolean {
    const guard = this.guard === undefined ? (this.guard = guardOf(this)) : this.guard;
    return guard === null || position === input.length || guard.has(codePointAt(input, position) as number);
  }

  /** The first position from this one that it admits. */
  seek(input: string, position: number): number {
    if (this.admits(input, position)) return position;
    const end = (this.guard as CharacterTest).endOfNext(input, position);
    return end < 0 ? input.length : before(input, end);
  }
}

/** How many instructions a guard may look through. */
const GUARD_REACH = 256;

function guardOf(start: Instruction): CharacterTest | null {
  const sets = new Set<CharacterTest>();
  const reached = new Set([start]);
  for (const { op, set, min, next, other } of reached) {
    if (reached.size > GUARD_REACH || op === Op.Accept || op === Op.BackReference || op === Op.CharacterBefore)
      return null;
    if (set !== undefined) sets.add(set);
    if (op === Op.Character || op === Op.End || (op === Op.Run && min > 0)) continue;
    reached.add(next).add(other);
  }
  return CharacterTest.union([...sets]);
}
