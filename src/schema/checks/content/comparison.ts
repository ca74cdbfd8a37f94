import type { QName } from '../../../tree/qname.js';
import type { Schema } from '../../components/schema.js';
import type { ContentModel } from '../../content/content-model.js';
import type { Attribution, Cursor } from '../../content/matching/cursor.js';
import { bindingOf, whyNotSubsumed } from './bindings.js';

/** Some children, with long runs folded. */
export type Word = readonly (QName | Run)[];

export interface Run {
  readonly word: Word;
  readonly times: number;
}

/** A child that the restriction allows, and the base does not or, for a reason, binds more narrowly. */
export interface Excess {
  readonly name: QName;
  readonly attribution: Attribution;
  readonly reason: string | undefined;
}

/** A restriction and its base, after the same children. */
export class Comparison {
  private constructor(
    private readonly schema: Schema,
    readonly own: Cursor,
    /** Undefined once there is an excess. */
    public base: Cursor | undefined,
    public excess: Excess | undefined,
  ) {}

  static start(own: ContentModel, base: ContentModel): Comparison {
    return new Comparison(own.vocabulary.schema, own.cursor(), base.cursor(), undefined);
  }

  /** Whether these children show that it is no restriction. */
  get isCounterexample(): boolean {
    return this.own.isComplete && this.base?.isComplete !== true;
  }

  /** All of its state but the counts. */
  get shape(): string {
    const { own, base } = this;
    return `${own.place} ${own.boxes.length} ${base?.place} ${base?.boxes.length}`;
  }

  get counts(): number[] {
    return ([] as number[]).concat(...this.own.boxes, ...(this.base?.boxes ?? []));
  }

  copy(): Comparison {
    return new Comparison(this.schema, this.own.copy(), this.base?.copy(), this.excess);
  }

  /** Gives whether the restriction allows the children. */
  follow(word: Word): boolean {
    return word.every((piece) => ('times' in piece ? this.repeat(piece) : this.step(piece)));
  }

  private step(name: QName): boolean {
    const attribution = this.own.next(name);
    if (attribution === undefined || this.base === undefined) return attribution !== undefined;
    const general = this.base.next(name);
    const reason =
      general && whyNotSubsumed(bindingOf(attribution, name, this.schema), bindingOf(general, name, this.schema));
    if (general === undefined || reason !== undefined) {
      this.excess = { name, attribution, reason };
      this.base = undefined;
    }
    return true;
  }

  /** Once two laps have lowered the counts alike, so will the next, until one of them runs out. */
  private repeat({ word, times }: Run): boolean {
    let previous: string | undefined;
    for (let left = times - 1; left >= 0; left--) {
      const { shape, counts } = this;
      if (!this.follow(word)) return false;
      const fall = shape === this.shape ? fallBetween(counts, this.counts) : undefined;
      if (fall !== undefined && fall.join() === previous) {
        const laps = Math.min(left, lapsLeft(this.counts, fall));
        let i = 0;
        for (const box of [...this.own.boxes, ...(this.base?.boxes ?? [])]) {
          for (let at = 0; at < box.length; at++) box[at] -= laps * fall[i++];
        }
        left -= laps;
      }
      previous = fall?.join();
    }
    return true;
  }
}

/** By how much each count has fallen. Undefined if one has risen. */
export function fallBetween(before: readonly number[], after: readonly number[]): number[] | undefined {
  const fall = before.map((count, i) => (count === after[i] ? 0 : count - after[i]));
  return fall.every((by) => by >= 0) ? fall : undefined;
}

/** How often the counts can fall so again before one of them reaches zero. */
export function lapsLeft(counts: readonly number[], fall: readonly number[]): number {
  const lapsOf = (by: number, i: number): number => (by === 0 ? Infinity : Math.floor((counts[i] - 1) / by));
  return Math.max(0, Math.min(...fall.map(lapsOf)));
}
