import type { QName } from '../../../tree/qname.js';
import type { Automaton, Gate, Move, State } from './automaton.js';
import { addBox, type Box, countOne, isSatisfied } from './counts.js';
import type { Attribution, Cursor } from './cursor.js';
import type { Position } from './positions.js';

const NO_COUNTERS: readonly Box[] = [[]];

export class AutomatonCursor implements Cursor {
  private constructor(
    private readonly automaton: Automaton,
    private state: State,
    public boxes: readonly Box[],
  ) {}

  static start(automaton: Automaton): Cursor {
    const { start } = automaton;
    return new AutomatonCursor(automaton, start, start.firstBox.length === 0 ? NO_COUNTERS : [start.firstBox.slice()]);
  }

  get place(): number {
    return this.state.id;
  }

  get isComplete(): boolean {
    return this.state.isFinal && (this.boxes === NO_COUNTERS || this.boxes.some(needsNothing));
  }

  next(name: QName): Attribution | undefined {
    let move = this.state.moves.get(name.key) ?? this.automaton.findMove(this.state, name);
    if (this.boxes !== NO_COUNTERS) {
      while (move !== undefined && !this.isOpen(move.gate)) move = move.other;
      if (move !== undefined) this.count(move);
    }
    if (move === undefined) return undefined;
    this.state = move.target;
    return move.attribution;
  }

  expected(): Attribution[] {
    return this.attributionsThrough(this.state.gates().filter((gate) => this.isOpen(gate)));
  }

  required(): Attribution[] {
    if (this.isComplete) return [];
    const open = this.state.gates().filter((gate) => this.isOpen(gate));
    // Only the outermost leads on, for the others repeat what is satisfied or enter what is optional.
    return this.attributionsThrough(open.slice(-1));
  }

  leapsTo(name: QName): Cursor[] {
    return this.automaton.positions.takersOf(name).map(({ leaf }) => {
      const state = this.automaton.stateAfter(leaf);
      // How many occurrences were leapt over is unknown, so none is needed.
      const box = state.firstBox.map((count, at) => (at % 2 === 0 ? 0 : count));
      return new AutomatonCursor(this.automaton, state, box.length === 0 ? NO_COUNTERS : [box]);
    });
  }

  copy(): Cursor {
    const boxes = this.boxes === NO_COUNTERS ? NO_COUNTERS : this.boxes.map((box) => box.slice());
    return new AutomatonCursor(this.automaton, this.state, boxes);
  }

  private isOpen(gate: Gate): boolean {
    for (const box of this.boxes) if (admits(gate, box)) return true;
    return false;
  }

  private count(first: Move): void {
    if (this.boxes.length === 1 && first.other?.leaf !== first.leaf) {
      pass(first, this.boxes[0]);
      return;
    }
    const boxes: Box[] = [];
    for (let move: Move | undefined = first; move?.leaf === first.leaf; move = move.other) {
      for (const box of this.boxes) if (admits(move.gate, box)) addBox(boxes, pass(move, box.slice()));
    }
    this.boxes = boxes;
  }

  private attributionsThrough(gates: readonly Gate[]): Attribution[] {
    const { positions } = this.automaton;
    const leaves: Position[] = gates.flatMap(({ position }) =>
      positions.leaves.slice(position.start, position.end).filter((leaf) => position.canBeginWith(leaf)),
    );
    leaves.sort((a, b) => a.start - b.start);
    return [...new Set(leaves.flatMap((leaf) => positions.attributionsOf(leaf)))];
  }
}

function needsNothing(box: Box): boolean {
  return isSatisfied(box, 0);
}

function admits({ kept, counts }: Gate, box: Box): boolean {
  return (!counts || box[kept - 1] > 0) && isSatisfied(box, kept);
}

function pass({ gate, target }: Move, box: Box): Box {
  if (gate.counts) countOne(box, gate.kept - 2);
  for (let at = gate.kept; at < box.length; at++) box[at] = target.firstBox[at];
  return box;
}
