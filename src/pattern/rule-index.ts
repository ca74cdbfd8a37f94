import { detached } from '../base/detached.js';
import type { Probe, Reading } from './clues.js';
import type { RankedRule } from './rule.js';

/** Bounds on the readings that are remembered, as they come from documents. */
const MOST_READINGS = 512;
const LONGEST_READING = 256;

/** Rules by the value that a probe must read, or find in what it reads, for them to match. */
export class RuleIndex<A> {
  private readonly rules = new Map<Reading, RankedRule<A>[]>();
  /** Those of the values, where they are parts. */
  private readonly lengths = new Set<number>();
  private readonly byWhole = new Map<string, RankedRule<A>[]>();

  constructor(readonly probe: Probe) {}

  /** Rules must be added in the order of rank. */
  add(value: Reading, ranked: RankedRule<A>): void {
    const rules = this.rules.get(value);
    if (rules === undefined) this.rules.set(value, [ranked]);
    else rules.push(ranked);
    if (this.probe.part !== undefined) this.lengths.add((value as string).length);
  }

  /** In the order of rank. */
  get(reading: Reading): readonly RankedRule<A>[] | undefined {
    if (this.probe.part === undefined) return this.rules.get(reading);
    return this.byWhole.get(reading as string) ?? this.search(reading as string);
  }

  private search(whole: string): RankedRule<A>[] {
    const found = this.partsOf(whole).flatMap((part) => this.rules.get(part) ?? []);
    found.sort((a, b) => a.rank - b.rank);
    if (this.byWhole.size === MOST_READINGS) this.byWhole.clear();
    if (whole.length <= LONGEST_READING) this.byWhole.set(detached(whole), found);
    return found;
  }

  /** Distinct parts of a reading, among which are all the values that it has in the right place. */
  private partsOf(whole: string): string[] {
    const { part } = this.probe;
    if (part === 'contains') return ([...this.rules.keys()] as string[]).filter((value) => whole.includes(value));
    const lengths = [...this.lengths].filter((length) => length <= whole.length);
    return lengths.map((length) => (part === 'starts-with' ? whole.slice(0, length) : whole.slice(-length)));
  }
}
