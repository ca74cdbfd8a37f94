import { compareCodepoints } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import type { Collation } from './collation.js';
import { orderedKeys, representatives } from './ordered-keys.js';
import type { UcaParameters } from './uca-parameters.js';

type Sensitivity = 'base' | 'accent' | 'case' | 'variant';

/** A character with the marks that follow it. */
const CLUSTER = /[^]\p{M}*/gu;
/** Has the greatest primary weight, so that all the strings with a prefix lie between it and the prefix with this. */
const LAST = '\uFFFF';
/** A bound on how many characters, not counting ignorable ones, can equal one: two do for ß. */
const MAX_STRETCH = 8;

/** The Unicode Collation Algorithm. Intl has its first three levels; the other parameters are built on those. */
export class UcaCollation implements Collation {
  private readonly collators: Partial<Record<Sensitivity, Intl.Collator['compare']>> = {};

  constructor(
    readonly uri: string,
    private readonly parameters: UcaParameters,
  ) {}

  get ignored(): readonly string[] {
    return this.parameters.ignored;
  }

  compare(a: string, b: string): number {
    if (a === b) return 0;
    return this.compareLevels(this.significant(a), this.significant(b)) || this.compareLastLevels(a, b);
  }

  comparerOf(texts: readonly string[]): (a: number, b: number) => number {
    const parts = texts.map((text) => this.significant(text));
    return (a, b) => this.compareLevels(parts[a], parts[b]) || this.compareLastLevels(texts[a], texts[b]);
  }

  private compareLastLevels(a: string, b: string): number {
    const { strength, shifted } = this.parameters;
    if (strength < 4) return 0;
    const fourth = shifted ? this.level('base')(this.variables(a), this.variables(b)) : 0;
    return fourth !== 0 || strength < 5 ? fourth : compareCodepoints(a.normalize('NFD'), b.normalize('NFD'));
  }

  equals(a: string, b: string): boolean {
    return this.compare(a, b) === 0;
  }

  key(): undefined {
    return undefined;
  }

  keyMaker(): (text: string) => string {
    return orderedKeys((a, b) => this.compare(a, b));
  }

  hasher(): (text: string) => string {
    return representatives((a, b) => this.compare(a, b));
  }

  find(haystack: string, needle: string): [number, number] | undefined {
    const cuts = this.cuts(haystack);
    if (this.equals(needle, '')) return [0, 0];
    for (let i = 0; i < cuts.length - 1; i++) {
      if (this.equals(haystack.slice(cuts[i], cuts[i + 1]), '')) continue;
      const end = this.matchEnd(haystack, cuts, i, needle);
      if (end !== undefined) return [cuts[i], end];
    }
    return undefined;
  }

  startsWith(haystack: string, needle: string): boolean {
    return this.matchEnd(haystack, this.cuts(haystack), 0, needle) !== undefined;
  }

  endsWith(haystack: string, needle: string): boolean {
    const cuts = this.cuts(haystack);
    let room = (needle.normalize('NFKD').length + 1) * MAX_STRETCH;
    for (let i = cuts.length - 1; i >= 0 && room > 0; i--) {
      if (this.equals(haystack.slice(cuts[i]), needle)) return true;
      if (!this.equals(haystack.slice(cuts[i], cuts[i + 1]), '')) room--;
    }
    return false;
  }

  private level(sensitivity: Sensitivity): Intl.Collator['compare'] {
    const { lang, caseFirst, numeric } = this.parameters;
    return (this.collators[sensitivity] ??= new Intl.Collator(lang, { sensitivity, caseFirst, numeric }).compare);
  }

  private significant(text: string): string {
    const { variable, foldsCompatible } = this.parameters;
    const folded = foldsCompatible ? text.normalize('NFKC') : text;
    return variable === undefined ? folded : folded.replace(variable, '');
  }

  /** The fourth level: the variable characters, with the greatest weight for each of the rest. */
  private variables(text: string): string {
    return text.replace(CLUSTER, (cluster) => (this.significant(cluster) === cluster ? LAST : cluster));
  }

  private compareLevels(a: string, b: string): number {
    const { strength, backwards, caseLevel, groupRank } = this.parameters;
    let order = groupRank === undefined ? 0 : this.compareGroups(a, b, groupRank);
    if (backwards && strength > 1) order ||= this.level('base')(a, b) || this.level('accent')(reverse(a), reverse(b));
    if (strength > 2) return order || this.level('variant')(a, b);
    if (strength === 2) order ||= this.level('accent')(a, b);
    return order || (caseLevel ? this.level('case')(a, b) : strength === 1 ? this.level('base')(a, b) : 0);
  }

  /** The order of the groups of the first characters that differ; zero if those are in one group. */
  private compareGroups(a: string, b: string, rank: (character: string) => number): number {
    const primary = this.level('base');
    const [x, y] = [a, b].map((text) => [...text.normalize('NFKC')].filter((each) => primary(each, '') !== 0));
    const at = x.findIndex((character, i) => i < y.length && primary(character, y[i]) !== 0);
    return at < 0 ? 0 : rank(x[at]) - rank(y[at]);
  }

  /** The offsets at which a match may start or end. */
  private cuts(text: string): number[] {
    if (this.parameters.numeric) {
      throw new XPathError('FOCH0004', 'a collation with numeric=yes cannot be used to match substrings');
    }
    return [...Array.from(text.matchAll(CLUSTER), (match) => match.index), text.length];
  }

  /** The end of the shortest match that starts at a cut. */
  private matchEnd(haystack: string, cuts: readonly number[], from: number, needle: string): number | undefined {
    const primary = this.level('base');
    const wanted = this.significant(needle);
    // A text that is no prefix of the needle gets one more character, which may complete a contraction.
    for (let i = from, misses = 0; i < cuts.length && misses < 2; i++) {
      const candidate = haystack.slice(cuts[from], cuts[i]);
      if (this.equals(candidate, needle)) return cuts[i];
      const prefix = this.significant(candidate);
      misses = primary(prefix, wanted) <= 0 && primary(prefix + LAST, wanted) >= 0 ? 0 : misses + 1;
    }
    return undefined;
  }
}

function reverse(text: string): string {
  return (text.match(CLUSTER) ?? []).reverse().join('');
}
