import type { Iter } from '../../base/iterator.js';
import type { Clock, Spans } from './matcher.js';
import { nativeMatches, nativeSpans, type RegexEngine, withIndices } from './native.js';
import { nativeReplacement, type Replacement } from './replacement.js';
import { isNullable, type ParsedRegex } from './term.js';

/** A matching substring, whose `groups[0]` is the whole match, or a non-matching one, which has no groups. */
export interface Segment {
  readonly text: string;
  readonly groups: readonly string[] | undefined;
}

/** A match, with a zero-length string for each group that has captured nothing. */
export interface Match {
  readonly index: number;
  readonly groups: readonly string[];
}

/** A replaced text is joined up after so many pieces, as each takes far more room than its characters. */
const PIECES_PER_JOIN = 4096;

/** A compiled regular expression, which picks an engine for each input. It keeps no state between calls. */
export class Regex {
  readonly groupCount: number;
  /** The group that encloses each group, by number. */
  readonly parents: readonly number[];
  private readonly nullable: boolean;
  private indexed: RegExp | undefined = undefined;

  constructor(
    parsed: ParsedRegex,
    private readonly engine: RegexEngine,
    /** The text that it matches, where it matches no other. */
    private readonly literal?: string,
  ) {
    this.parents = parsed.parents;
    this.groupCount = parsed.parents.length - 1;
    this.nullable = isNullable(parsed.root);
  }

  matchesEmpty(clock: Clock): boolean {
    return this.nullable && this.test('', clock);
  }

  test(input: string, clock: Clock): boolean {
    if (this.literal !== undefined) return input.includes(this.literal);
    const native = this.engine.choose(input, false);
    if (native === null) return this.engine.matcher(input, false, clock).next() !== undefined;
    native.lastIndex = 0;
    return native.test(input);
  }

  matches(input: string, clock: Clock): Iter<Match> {
    const native = this.engine.choose(input, true);
    if (native !== null) return nativeMatches(native, input, matchOf);
    const matcher = this.engine.matcher(input, true, clock);
    return {
      next: (): Match | undefined => {
        const spans = matcher.next();
        return spans && { index: spans[0], groups: this.parents.map((_, group) => captured(input, spans, group)) };
      },
    };
  }

  /** Where the matches and their groups are. */
  locate(input: string, clock: Clock): Iter<Spans> {
    const native = this.engine.choose(input, true);
    if (native === null) return this.engine.matcher(input, true, clock);
    return nativeSpans((this.indexed ??= withIndices(native)), input);
  }

  /** The matching and non-matching substrings in order, as xsl:analyze-string has them. */
  analyze(input: string, clock: Clock): Segment[] {
    const segments: Segment[] = [];
    const matches = this.matches(input, clock);
    let position = 0;
    for (let match = matches.next(); match !== undefined; match = matches.next()) {
      const { index, groups } = match;
      if (position < index) segments.push({ text: input.slice(position, index), groups: undefined });
      segments.push({ text: groups[0], groups });
      position = index + groups[0].length;
    }
    if (position < input.length) segments.push({ text: input.slice(position), groups: undefined });
    return segments;
  }

  /** The substrings between the matches. */
  split(input: string, clock: Clock): string[] {
    if (this.literal !== undefined) return input.split(this.literal);
    const native = this.nullable ? null : this.engine.choose(input, false);
    if (native !== null) {
      const pieces = input.split(native);
      return this.groupCount === 0 ? pieces : pieces.filter((_, i) => i % this.parents.length === 0);
    }
    const tokens: string[] = [];
    const matcher = this.engine.matcher(input, false, clock);
    let position = 0;
    for (let spans = matcher.next(); spans !== undefined; spans = matcher.next()) {
      tokens.push(input.slice(position, spans[0]));
      position = spans[1];
    }
    tokens.push(input.slice(position));
    return tokens;
  }

  /** A function that replaces every match. */
  replacer(parts: Replacement): (input: string, clock: Clock) => string {
    const template = nativeReplacement(parts);
    const needsCaptures = parts.some((part) => typeof part === 'number' && part > 0);
    return (input, clock) => {
      const native = this.engine.choose(input, needsCaptures);
      if (native !== null && template !== undefined) return input.replace(native, template);
      return replaceMatches(input, this.engine.matcher(input, needsCaptures, clock), parts, Infinity);
    };
  }

  replaceFirst(input: string, parts: Replacement, clock: Clock): string {
    return replaceMatches(input, this.locate(input, clock), parts, 1);
  }
}

function captured(input: string, spans: Spans, group: number): string {
  return spans[2 * group] < 0 ? '' : input.slice(spans[2 * group], spans[2 * group + 1]);
}

function replaceMatches(input: string, matches: Iter<Spans>, parts: Replacement, most: number): string {
  let result = '';
  let position = 0;
  const pieces: string[] = [];
  for (let count = 0; count < most; count++) {
    const spans = matches.next();
    if (spans === undefined) break;
    pieces.push(input.slice(position, spans[0]));
    for (const part of parts) pieces.push(typeof part === 'string' ? part : captured(input, spans, part));
    position = spans[1];
    if (pieces.length >= PIECES_PER_JOIN) result += pieces.splice(0).join('');
  }
  return result + pieces.join('') + input.slice(position);
}

function matchOf(groups: RegExpExecArray): Match {
  for (let i = 1; i < groups.length; i++) groups[i] ??= '';
  return { index: groups.index, groups };
}
