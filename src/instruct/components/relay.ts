import type { Runtime } from '../../expr/core/runtime.js';
import type { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { Kinds, NodeKind } from '../../tree/kinds.js';
import type { QName } from '../../tree/qname.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import { lengthOf } from '../../value/sequence.js';
import type { Mode } from './mode.js';
import type { Site } from '../../base/location.js';
import { isPlainBlock } from '../../expr/control/block.js';

/**
 * What a rule does if it does nothing but apply templates to some kinds of attributes and children, or to none, perhaps
 * within a copy of its node.
 */
export interface Relay {
  /** A set of `Kinds`. */
  readonly kinds: number;
  /** Undefined for the current mode. */
  readonly mode: Mode | undefined;
  readonly copying: Copying | undefined;
}

/** The copy that an identity rule makes. */
export interface Copying {
  /** What it first does with all the attributes, if anything: copy them, or apply templates to them by themselves. */
  readonly attributes: 'copied' | 'applied' | undefined;
  readonly site: Site | undefined;
}

export interface Relaying {
  asRelay(): Relay | undefined;
}

export function relayOf(body: Expression & Partial<Relaying>): Relay | undefined {
  if (body instanceof Literal && lengthOf(body.constant) === 0) return TO_NOTHING;
  return isPlainBlock(body) ? relayOfBoth(body.items) : body.asRelay?.();
}

/** Templates may be applied to the attributes and to the children in turn. */
function relayOfBoth(parts: readonly Expression[]): Relay | undefined {
  const [first, second] = parts.length === 2 ? parts.map(relayOf) : [];
  if (first === undefined || second === undefined || first.copying || second.copying) return undefined;
  return first.mode === second.mode ? { ...first, kinds: first.kinds | second.kinds } : undefined;
}

const TO_NOTHING: Relay = { kinds: 0, mode: undefined, copying: undefined };
const TO_CHILDREN: Relay = { kinds: Kinds.Child, mode: undefined, copying: undefined };
const TO_CONTENT: Relay = { kinds: Kinds.Child | Kinds.Attribute, mode: undefined, copying: undefined };

/** What the built-in rule for an element does, in a mode that `descendsPlainly`. */
export function builtInRelay({ onNoMatch }: Mode): Relay | undefined {
  return onNoMatch === 'shallow-copy' ? undefined : onNoMatch === 'shallow-skip' ? TO_CONTENT : TO_CHILDREN;
}

/** A run has one for each mode and set of kinds. */
export function scoutFor(mode: Mode, kinds: number, runtime: Runtime): Scout {
  const scouts = runtime.cached(mode.rules, createScouts);
  for (let i = 0; i < scouts.length; i++) if (scouts[i].kinds === kinds) return scouts[i];
  scouts.push(new Scout(mode, kinds));
  return scouts[scouts.length - 1];
}

function createScouts(): Scout[] {
  return [];
}

const [UNKNOWN, QUIET, ACTIVE] = [0, 1, 2];

/** Looks ahead for a row that a mode may act on, by kinds and names alone, if only some kinds are selected. */
export class Scout {
  private names: readonly (QName | undefined)[] | undefined = undefined;
  /** By name code and kind. */
  private verdicts: Uint8Array = new Uint8Array(0);
  /** The rows that were last found quiet. Without them a deep tree takes quadratic time. */
  private tree: TinyTree | undefined = undefined;
  private start: number = 0;
  private end: number = 0;

  constructor(
    private readonly mode: Mode,
    readonly kinds: number,
  ) {}

  /** The first row from `start` that is not just relayed or ignored, or else `end`. */
  firstActive(tree: TinyTree, start: number, end: number): number {
    if (tree !== this.tree || start < this.start || start > this.end) {
      this.tree = tree;
      this.start = this.end = start;
    }
    const { kinds, names, qnames } = tree;
    if (qnames !== this.names || this.verdicts.length < 8 * qnames.length) {
      this.names = qnames;
      this.verdicts = new Uint8Array(16 * qnames.length);
    }
    const { verdicts } = this;
    let row = this.end;
    for (; row < end; row++) {
      const key = 8 * names[row] + kinds[row];
      if (verdicts[key] === UNKNOWN) verdicts[key] = this.passesOver(kinds[row], qnames[names[row]]) ? QUIET : ACTIVE;
      if (verdicts[key] === ACTIVE) break;
    }
    this.end = row;
    return Math.min(row, end);
  }

  private passesOver(kind: NodeKind, name: QName | undefined): boolean {
    const { mode, kinds } = this;
    if ((kinds & (1 << kind)) === 0) return true;
    const candidates = mode.rules.candidatesFor(kind, name);
    if (candidates.isEmpty && kind !== NodeKind.Element)
      return mode.onNoMatch === 'shallow-skip' || (mode.onNoMatch === 'text-only-copy' && kind > NodeKind.Text);
    const relay = candidates.isEmpty ? builtInRelay(mode) : candidates.certain?.action.relay;
    if (relay === undefined || relay.copying !== undefined) return false;
    return kind !== NodeKind.Element || ((relay.mode ?? mode) === mode && (relay.kinds & ~kinds) === 0);
  }
}
