import { CharacterTest, Instruction, Op } from './instruction.js';
import {
  childrenOf,
  contains,
  END,
  isAnchored,
  isNullable,
  type ParsedRegex,
  type Repeat,
  START,
  type Term,
} from './term.js';

/** Counted loops are unrolled up to about so many instructions in all. The rest count their rounds in a register. */
const MOST_UNROLLED = 20_000;

/** Where a term stands. */
interface Place {
  readonly backward: boolean;
  /** Whether an instruction that has failed at a position is bound to fail there again. */
  readonly repeatable: boolean;
  readonly marks: readonly number[];
}

/** A regular expression as a graph of instructions for the Matcher. Each term is compiled after what follows it. */
export class Program {
  readonly instructions: Instruction[] = [];
  readonly start: Instruction;
  readonly anchored: boolean;
  readonly hasBackReference: boolean;
  /** The first registers hold the start and end of each group. */
  readonly captureCount: number;
  registerCount: number;
  rowCount: number = 0;
  private readonly sets = new Map<string, CharacterTest>();
  private readonly flags: string;

  constructor({ root, parents, nativeFlags }: ParsedRegex) {
    this.flags = nativeFlags;
    this.registerCount = this.captureCount = 2 * parents.length;
    this.anchored = isAnchored(root);
    this.hasBackReference = contains(root, 'backReference');
    this.start = this.compile(root, this.emit(Op.Accept), {
      backward: false,
      repeatable: !this.hasBackReference,
      marks: [],
    });
  }

  private compile(term: Term, next: Instruction, place: Place): Instruction {
    switch (term.kind) {
      case 'character':
        return this.emit(place.backward ? Op.CharacterBefore : Op.Character, { next, set: this.setOf(term.source) });
      case 'assertion':
        if (term === START || term === END) return this.emit(term === START ? Op.Start : Op.End, { next });
        return this.emit(Op.Assert, { next, assertion: new RegExp(term.source, `${this.flags}y`) });
      case 'sequence':
        return (place.backward ? term.terms : term.terms.toReversed()).reduce(
          (rest, item) => this.compile(item, rest, place),
          next,
        );
      case 'choice':
        return term.terms
          .map((branch) => this.compile(branch, next, place))
          .reduceRight((other, branch) => this.branching(Op.Split, { next: branch, other }, place));
      case 'group': {
        const [entry, exit] = place.backward ? [1, 0] : [0, 1];
        const close = this.emit(Op.Capture, { next, register: 2 * term.number + exit });
        return this.emit(Op.Capture, {
          next: this.compile(term.body, close, place),
          register: 2 * term.number + entry,
        });
      }
      case 'backReference':
        return this.emit(Op.BackReference, { next, term });
      case 'repeat':
        return this.repeat(term, next, place);
      default: {
        const row = this.rowCount;
        const backward = term.kind === 'look' ? term.behind : place.backward;
        const other = this.compile(term.body, this.emit(Op.Accept), {
          backward,
          repeatable: !this.hasBackReference,
          marks: [],
        });
        return this.emit(Op.Submatch, { next, other, term, row, rowsEnd: this.rowCount });
      }
    }
  }

  private repeat(term: Repeat, next: Instruction, place: Place): Instruction {
    const { body, min, max } = term;
    if (body.kind === 'character' && (!term.reluctant || min === max) && !place.backward) {
      return this.branching(Op.Run, { next, set: this.setOf(body.source), min, max }, place);
    }
    const copies = copiesOf(term);
    if (copies > 1 && this.instructions.length + copies * weightOf(body) > MOST_UNROLLED)
      return this.counted(term, next, place);
    let start = next;
    let required = min;
    if (max === Infinity) {
      start = this.branching(Op.Split, {}, place);
      const round = this.optionalRound(body, start, place);
      Object.assign(start, preference(term, round, next));
      if (min > 0 && !isNullable(body)) [start, required] = [round, min - 1];
    } else {
      for (let count = min; count < max; count++) {
        start = this.branching(Op.Split, preference(term, this.optionalRound(body, start, place), next), place);
      }
    }
    for (; required > 0; required--) start = this.compile(body, start, place);
    return start;
  }

  private optionalRound(body: Term, next: Instruction, place: Place): Instruction {
    if (!isNullable(body)) return this.compile(body, next, place);
    const register = this.registerCount++;
    const end = this.emit(Op.Progress, { next, register });
    return this.emit(Op.Mark, {
      next: this.compile(body, end, { ...place, marks: [...place.marks, register] }),
      register,
    });
  }

  private counted(term: Repeat, next: Instruction, outer: Place): Instruction {
    const place = { ...outer, repeatable: false };
    const [register, mark] = [this.registerCount++, this.registerCount++];
    const head = this.emit(Op.Below, { register, max: term.min });
    const increment = this.emit(Op.Increment, { next: head, register });
    const progress = this.emit(Op.Progress, { next: increment, register: mark });
    const end = this.emit(Op.Below, { register, max: term.min, next: increment, other: progress });
    head.next = this.emit(Op.Mark, { next: this.compile(term.body, end, place), register: mark });
    const split = this.branching(Op.Split, preference(term, head.next, next), place);
    head.other = this.emit(Op.Below, { register, max: term.max, next: split, other: next });
    return this.emit(Op.Reset, { next: head, register });
  }

  /** It has a row for each number of the rounds around it that may not yet have consumed a character. */
  private branching(op: Op, fields: Partial<Instruction>, { repeatable, marks }: Place): Instruction {
    if (!repeatable) return this.emit(op, fields);
    const row = this.rowCount;
    this.rowCount += marks.length + 1;
    return this.emit(op, { ...fields, row, marks });
  }

  private emit(op: Op, fields: Partial<Instruction> = {}): Instruction {
    const instruction = Object.assign(new Instruction(op, this.instructions.length), fields);
    this.instructions.push(instruction);
    return instruction;
  }

  private setOf(source: string): CharacterTest {
    let set = this.sets.get(source);
    if (set === undefined) this.sets.set(source, (set = new CharacterTest(source, this.flags)));
    return set;
  }
}

function preference({ reluctant }: Repeat, round: Instruction, exit: Instruction): Partial<Instruction> {
  return reluctant ? { next: exit, other: round } : { next: round, other: exit };
}

/** How often unrolling compiles the body. */
function copiesOf({ body, min, max }: Repeat): number {
  if (max !== Infinity) return max;
  return min > 0 && !isNullable(body) ? min : min + 1;
}

/** About how many instructions a term has when it is wholly unrolled. */
function weightOf(term: Term): number {
  const weight = childrenOf(term).reduce((sum, child) => sum + weightOf(child), 1);
  if (term.kind !== 'repeat' || (term.body.kind === 'character' && !term.reluctant)) return weight;
  return Math.min(weight * copiesOf(term), MOST_UNROLLED + 1);
}
