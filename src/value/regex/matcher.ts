import { codePointAt } from '../../base/string-methods.js';
import { Backtrack } from './backtrack.js';
import { type CharacterTest, type Instruction, Op } from './instruction.js';
import { after, before } from './positions.js';
import type { Program } from './program.js';
import type { BackReference } from './term.js';
import { Visits } from './visits.js';

/** What a long match calls now and then. It throws when time is up. */
export interface Clock {
  tick(): void;
}

/** The start and the end of each group in turn, or -1 for a group that has captured nothing. Group 0 is the match. */
export type Spans = readonly number[];

const FAILED = -1;
/** In place of an instruction, the choice of giving up. */
const GIVE_UP = -1;
const STEPS_PER_TICK = 256;
/** Most searches take fewer steps than this for each character, and never pay for recording their visits. */
const PATIENCE = 4;
const SAME_BUT_FOR_CASE = /^([^])\1$/iu;

/**
 * Finds the matches in one input, from left to right, by backtracking. It tries no branching instruction twice at one
 * position, over all of its searches, and so takes linear time.
 */
export class Matcher {
  private readonly state: Backtrack;
  private readonly captures: boolean;
  private visits: Visits | undefined = undefined;
  private from: number = 0;
  private steps: number = 0;

  constructor(
    private readonly program: Program,
    private readonly input: string,
    needsCaptures: boolean,
    private readonly clock: Clock,
    /** The steps after which visits are recorded. */
    private patience: number = PATIENCE * input.length,
  ) {
    this.state = new Backtrack(program.registerCount);
    this.captures = needsCaptures || program.hasBackReference;
    this.spend(0);
  }

  next(): Spans | undefined {
    const { input, program, state } = this;
    const last = program.anchored ? 0 : input.length;
    for (let start = this.from; start <= last; start = after(input, start)) {
      if (!program.anchored) start = program.start.seek(input, start);
      const end = this.match(program.start, start);
      if (end === FAILED) continue;
      const spans = state.registers.slice(0, program.captureCount);
      spans[0] = start;
      spans[1] = end;
      state.clear();
      this.visits?.forget(0, program.rowCount, end, end);
      this.from = end > start ? end : after(input, end);
      return spans;
    }
    this.from = input.length + 1;
    return undefined;
  }

  private spend(steps: number): void {
    for (this.steps += steps; this.steps > STEPS_PER_TICK; this.steps -= STEPS_PER_TICK) {
      this.patience -= STEPS_PER_TICK;
      this.clock.tick();
    }
    if (this.patience <= 0) this.visits ??= new Visits(this.program.rowCount, this.input.length);
  }

  /** The end of the first match from an instruction. A failure leaves the state as it was. */
  private match(at: Instruction, position: number): number {
    const { input, state } = this;
    state.push(GIVE_UP, position, 0);
    for (;;) {
      if (++this.steps > STEPS_PER_TICK) this.spend(0);
      if (at.op === Op.Accept) return position;
      let next = at.next;
      if (at.op === Op.Character) position = this.consume(at.set as CharacterTest, position);
      else if (at.op === Op.Split) {
        if (!this.isFirstVisit(at, position)) position = FAILED;
        else if (!next.admits(input, position)) next = at.other;
        else if (at.other.admits(input, position)) state.pushSplit(at.index, position);
      } else if (at.op === Op.Below) {
        if (state.registers[at.register] >= at.max) next = at.other;
      } else position = this.step(at, position);
      at = next;
      if (position !== FAILED) continue;
      state.pop();
      if (state.instruction === GIVE_UP) return FAILED;
      const choice = this.program.instructions[state.instruction];
      position = state.position;
      if (choice.op === Op.Run) this.keepShorterRun(choice, state.least, position);
      at = choice.op === Op.Run ? choice.next : choice.other;
    }
  }

  /** The position after one of the other instructions, which have one successor. */
  private step(at: Instruction, position: number): number {
    const { input, state } = this;
    switch (at.op) {
      case Op.Run:
        return this.isFirstVisit(at, position) ? this.run(at, position) : FAILED;
      case Op.Capture:
        if (this.captures) state.set(at.register, position);
        return position;
      case Op.CharacterBefore: {
        const start = before(input, position);
        return start >= 0 && this.consume(at.set as CharacterTest, start) !== FAILED ? start : FAILED;
      }
      case Op.Start:
        return position === 0 ? position : FAILED;
      case Op.End:
        return position === input.length ? position : FAILED;
      case Op.Assert:
        (at.assertion as RegExp).lastIndex = position;
        return (at.assertion as RegExp).test(input) ? position : FAILED;
      case Op.Progress:
        return state.registers[at.register] === position ? FAILED : position;
      case Op.BackReference:
        return this.backReference(at.term as BackReference, position);
      case Op.Submatch:
        return this.submatch(at, position);
      case Op.Mark:
        state.set(at.register, position);
        return position;
      default:
        state.set(at.register, at.op === Op.Reset ? 0 : state.registers[at.register] + 1);
        return position;
    }
  }

  private consume(set: CharacterTest, position: number): number {
    if (position >= this.input.length) return FAILED;
    const code = codePointAt(this.input, position) as number;
    return set.has(code) ? position + (code > 0xffff ? 2 : 1) : FAILED;
  }

  private isFirstVisit(at: Instruction, position: number): boolean {
    if (this.visits === undefined || at.row < 0) return true;
    let row = at.row;
    for (const mark of at.marks) if (this.state.registers[mark] === position) row++;
    return this.visits.add(row, position);
  }

  /**
   * An unbounded run that passes a position does all that one that started there would. So it records a visit there,
   * and stops where an earlier run has tried every end that is left.
   */
  private run(at: Instruction, start: number): number {
    const set = at.set as CharacterTest;
    let end = start;
    let count = 0;
    for (; count < at.min && end !== FAILED; count++) end = this.consume(set, end);
    const least = end;
    const visits = at.max === Infinity && at.row >= 0 ? this.visits : undefined;
    for (let passed = start; count < at.max && least !== FAILED; count++) {
      const next = this.consume(set, end);
      if (next === FAILED) break;
      if (visits !== undefined && !visits.add(at.row, (passed = after(this.input, passed)))) break;
      end = next;
    }
    this.spend(count);
    if (least === FAILED) return FAILED;
    end = this.retreat(at, least, end);
    this.keepShorterRun(at, least, end);
    return end;
  }

  private keepShorterRun(at: Instruction, least: number, end: number): void {
    const shorter = end > least ? this.retreat(at, least, before(this.input, end)) : FAILED;
    if (shorter !== FAILED) this.state.push(at.index, shorter, least);
  }

  /** The last position, up to `end`, at which what follows a run might match. */
  private retreat({ next }: Instruction, least: number, end: number): number {
    for (; end >= least && !next.admits(this.input, end); this.steps++) end = before(this.input, end);
    return end >= least ? end : FAILED;
  }

  private backReference({ number, ignoresCase, needsCapture }: BackReference, position: number): number {
    const { input } = this;
    const start = this.state.registers[2 * number];
    const end = this.state.registers[2 * number + 1];
    if (end < 0) return needsCapture ? FAILED : position;
    if (position + end - start > input.length) return FAILED;
    let from = start;
    for (; from < end; from = after(input, from), position = after(input, position)) {
      const wanted = codePointAt(input, from) as number;
      const found = codePointAt(input, position) ?? 0;
      if (wanted !== found && !(ignoresCase && SAME_BUT_FOR_CASE.test(String.fromCodePoint(wanted, found)))) break;
    }
    this.spend(from - start);
    return from < end ? FAILED : position;
  }

  private submatch({ other, term, row, rowsEnd }: Instruction, position: number): number {
    const { state } = this;
    const { height } = state;
    const negated = term?.kind === 'look' && term.negated;
    const end = this.match(other, position);
    if (end === FAILED) return negated ? position : FAILED;
    this.visits?.forget(row, rowsEnd, Math.min(position, end), Math.max(position, end));
    if (negated) {
      state.popTo(height);
      return FAILED;
    }
    state.height = height;
    return term?.kind === 'look' ? position : end;
  }
}
