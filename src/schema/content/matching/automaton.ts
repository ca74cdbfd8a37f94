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
}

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
  /** From the inside out. */
  readonly gates: Gate[] = [];
  /** Whether the children may end here, if the counters are satisfied. */
  readonly isFinal: boolean;
  /** The counters when each is in its first occurrence. */
  readonly firstBox: Box;

  constructor(
    readonly id: number,
    ended: Position | undefined,
    { root, boxLength }: Positions,
  ) {
    if (ended === undefined) this.gates.push({ position: root, kept: 0, counts: false });
    this.isFinal = ended === undefined ? root.min === 0 : this.addGates(ended);
    this.firstBox = new Array<number>(boxLength).fill(0);
    for (let at = ended; at !== undefined; at = at.parent) {
      if (at.isCounted) this.firstBox.splice(at.countersEnd - 2, 2, Math.max(at.min - 1, 0), at.max - 1);
    }
  }

  /** Gives whether they lead out of the whole model. */
  private addGates(ended: Position): boolean {
    for (let at: Position | undefined = ended; at !== undefined; at = at.parent) {
      if (at.max > 1) this.gates.push({ position: at, kept: at.countersEnd, counts: at.isCounted });
      if (at.parent?.compositor !== 'sequence') continue;
      const { children, countersEnd } = at.parent;
      for (let i = at.index + 1; i < children.length; i++) {
        this.gates.push({ position: children[i], kept: countersEnd, counts: false });
        if (children[i].min > 0) return false;
      }
    }
    return true;
  }
}

/** The automaton of sequences and choices. Its states and moves are made when children first call for them. */
export class Automaton {
  readonly start: State;
  private readonly states = new Map<Position, State>();

  constructor(readonly positions: Positions) {
    this.start = new State(0, undefined, positions);
  }

  /** Leaves that have the same future share a state, as all those of a choice do. */
  stateAfter(leaf: Position): State {
    let ended = leaf;
    while (ended.max === 1 && ended.parent !== undefined && endsParent(ended, ended.parent)) ended = ended.parent;
    return cached(this.states, ended, () => new State(this.states.size + 1, ended, this.positions));
  }

  findMove(state: State, name: QName): Move | undefined {
    let move: Move | undefined;
    for (const { leaf, attribution } of this.positions.takersOf(name).reverse()) {
      for (let i = state.gates.length - 1; i >= 0; i--) {
        const gate = state.gates[i];
        if (!gate.position.canBeginWith(leaf)) continue;
        move = { attribution, target: this.stateAfter(leaf), leaf, gate, other: move };
      }
    }
    const hasRoom = state.moves.size < this.positions.elementTakers.size + UNDECLARED_NAMES;
    if (move !== undefined && hasRoom) state.moves.set(name.key, move);
    return move;
  }
}

function endsParent(position: Position, parent: Position): boolean {
  return parent.compositor === 'choice' || position.index === parent.children.length - 1;
}
