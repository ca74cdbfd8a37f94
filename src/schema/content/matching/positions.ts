import { cached } from '../../../base/cached.js';
import type { QName } from '../../../tree/qname.js';
import { ModelGroup, type Particle } from '../../components/particles.js';
import { substitutesOf } from '../../components/substitution.js';
import { Wildcard } from '../../components/wildcard.js';
import type { Attribution } from './cursor.js';
import type { Vocabulary } from './vocabulary.js';

/** A particle at one place in a content model. Those of a named group have a position for each reference to it. */
export class Position {
  readonly children: Position[] = [];
  /** Undefined for a leaf, which is an element or a wildcard. */
  readonly compositor: ModelGroup['compositor'] | undefined;
  readonly depth: number;
  readonly max: number;
  /** 0 where the term is emptiable, since empty occurrences make up any number. */
  min: number;
  /** Its leaves are those of the model from `start` up to `end`. */
  start: number = 0;
  end: number = 0;
  /** The depth of the outermost position that can begin with this one. */
  entryDepth: number = 0;
  /** The offset in a box that follows its own counter and those of its ancestors. */
  countersEnd: number = 0;

  constructor(
    readonly particle: Particle,
    readonly parent: Position | undefined,
    /** Among its siblings. */
    readonly index: number,
  ) {
    this.compositor = particle.term instanceof ModelGroup ? particle.term.compositor : undefined;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    this.min = particle.minOccurs;
    this.max = particle.maxOccurs;
  }

  /** ?, * and + need no counter. */
  get isCounted(): boolean {
    return this.min > 1 || (this.max > 1 && this.max < Infinity);
  }

  canBeginWith(leaf: Position): boolean {
    return leaf.start >= this.start && leaf.start < this.end && leaf.entryDepth <= this.depth;
  }
}

/** A leaf that takes a name, and what it attributes the name to. */
export interface Taker {
  readonly leaf: Position;
  readonly attribution: Attribution;
}

/** The tree of a content model's positions, with its leaves by name. */
export class Positions {
  readonly root: Position;
  readonly leaves: Position[] = [];
  readonly elementTakers = new Map<string, Taker[]>();
  readonly wildcardTakers: (Taker & { readonly attribution: Wildcard })[] = [];
  boxLength: number = 0;

  constructor(
    particle: Particle,
    readonly vocabulary: Vocabulary,
  ) {
    this.root = this.expand(new Position(particle, undefined, 0));
    this.layOut(this.root);
  }

  /** Elements come before wildcards, as they do in attribution. */
  takersOf(name: QName): Taker[] {
    const wildcards = this.wildcardTakers.filter(({ attribution }) => this.vocabulary.matches(attribution, name));
    return [...(this.elementTakers.get(name.key) ?? []), ...wildcards];
  }

  attributionsOf(leaf: Position): readonly Attribution[] {
    const term = leaf.particle.term as Attribution;
    return term instanceof Wildcard ? [term] : substitutesOf(term, this.vocabulary.schema);
  }

  private expand(position: Position): Position {
    const { term } = position.particle;
    position.start = this.leaves.length;
    if (term instanceof ModelGroup) {
      const { children } = position;
      for (const particle of term.particles) {
        children.push(this.expand(new Position(particle, position, children.length)));
      }
      const isOptional = (child: Position): boolean => child.min === 0;
      if (term.compositor === 'choice' ? children.some(isOptional) : children.every(isOptional)) position.min = 0;
    } else this.addLeaf(position);
    position.end = this.leaves.length;
    return position;
  }

  private addLeaf(leaf: Position): void {
    this.leaves.push(leaf);
    for (const attribution of this.attributionsOf(leaf)) {
      if (attribution instanceof Wildcard) this.wildcardTakers.push({ leaf, attribution });
      else cached(this.elementTakers, attribution.name.key, () => []).push({ leaf, attribution });
    }
  }

  private layOut(position: Position): void {
    position.countersEnd = (position.parent?.countersEnd ?? 0) + (position.isCounted ? 2 : 0);
    this.boxLength = Math.max(this.boxLength, position.countersEnd);
    let isFirst = true;
    for (const child of position.children) {
      child.entryDepth = isFirst ? position.entryDepth : child.depth;
      if (position.compositor === 'sequence' && child.min > 0) isFirst = false;
      this.layOut(child);
    }
  }
}
