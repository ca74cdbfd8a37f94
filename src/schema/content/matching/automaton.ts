import { cached } from '../../../base/cached.js';
import type { QName } from '../../../tree/qname.js';
import type { Box } from './counts.js';
import type { Attribution } from './cursor.js';
import type { Position, Positions } from './positions.js';

/** Wildcards take names without number, so a state remembers only so many beyond those that are declared. */
const UNDECLARED_NAMES = 500;

/** A way on from a state: into the next occurrence of a position that it lies in, or into a later position. */
export interface Gate {
  readonly position: Position;
  /** The counters before this offset in a box are kept. The others must be satisfied, and start afresh. */
  readonly kept: number;
  /** Whether it counts an occurrence on the last counter that is kept. */
  readonly counts: boolean;
  readonly beyond: Exits;
}

/** A chain of gates from the inside out, whose tail other states share. It ends in whether the model may end. */
type Exits = Gate | boolean;

/** A step through a gate to a leaf. */
export interface Move {
  readonly attribution: Attribution;
  readonly target: State;
  readonly leaf: Position;
  readonly gate: Gate;
  /** Another for the same name. The counters decide which can be made. */
  readonly other: Move | undefined;
}

/** Where an occurrence of a position's term has ended, or else the start. */
export class State {
  /** By the key of the name, as far as they have been asked for. */
  readonly moves = new Map<string, Move>();
  /** Whether the children may end here, if the counters are satisfied. */
  readonly isFinal: boolean;
  /** The counters when each is in its first occurrence. */
  readonly firstBox: Box;

  constructor(
    readonly id: number,
    ended: Position | undefined,
    private readonly exits: Exits,
    boxLength: number,
  ) {
    this.isFinal = (this.gates().at(-1)?.beyond ?? exits) === true;
    this.firstBox = new Array<number>(boxLength).fill(0);
    for (let at = ended; at !== undefined; at = at.parent) {
      if (at.isCounted) this.firstBox.splice(at.countersEnd - 2, 2, Math.max(at.min - 1, 0), at.max - 1);
    }
  }

  /** From the inside out. */
  gates(): Gate[] {
    const gates: Gate[] = [];
    for (let gate = this.exits; typeof gate !== 'boolean'; gate = gate.beyond) gates.push(gate);
    return gates;
  }
}

/** The automaton of sequences and choices. Its states and moves are made when children first call for them. */
export class Automaton {
  readonly start: State;
  private readonly states = new Map<Position, State>();
  /** Where an occurrence of each position's term leads. */
  private readonly exits = new Map<Position, Exits>();

  constructor(readonly positions: Positions) {
    const { root, boxLength } = positions;
    this.start = new State(0, undefined, { position: root, kept: 0, counts: false, beyond: root.min === 0 }, boxLength);
    this.link(root, true);
  }

  /** Leaves that have the same future share a state, as all those of a choice do. */
  stateAfter(leaf: Position): State {
    let ended = leaf;
    while (ended.max === 1 && ended.parent !== undefined && endsParent(ended, ended.parent)) ended = ended.parent;
    return cached(
      this.states,
      ended,
      () => new State(this.states.size + 1, ended, this.exits.get(ended) as Exits, this.positions.boxLength),
    );
  }

  findMove(state: State, name: QName): Move | undefined {
    const gates = state.gates().reverse();
    let move: Move | undefined;
    for (const { leaf, attribution } of this.positions.takersOf(name).reverse()) {
      for (const gate of gates) {
        if (!gate.position.canBeginWith(leaf)) continue;
        move = { attribution, target: this.stateAfter(leaf), leaf, gate, other: move };
      }
    }
    const hasRoom = state.moves.size < this.positions.elementTakers.size + UNDECLARED_NAMES;
    if (move !== undefined && hasRoom) state.moves.set(name.key, move);
    return move;
  }

  private link(position: Position, beyond: Exits): void {
    const { max, countersEnd: kept, isCounted, children, compositor } = position;
    let exits = max > 1 ? { position, kept, counts: isCounted, beyond } : beyond;
    this.exits.set(position, exits);
    for (const child of children.toReversed()) {
      this.link(child, exits);
      if (compositor === 'sequence') exits = { position: child, kept, counts: false, beyond: child.min === 0 && exits };
    }
  }
}

function endsParent(position: Position, parent: Position): boolean {
  return parent.compositor === 'choice' || position.index === parent.children.length - 1;
}
