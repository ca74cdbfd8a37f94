import { XPathError } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import { DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { parseReplacement, replacerOf } from './replacement.js';
import { Translator } from './translator.js';

/** A matching substring, whose `groups[0]` is the whole match, or a non-matching one, which has no groups. */
export interface Segment {
  readonly text: string;
  readonly groups: readonly string[] | undefined;
}

/** A compiled regular expression of XPath. It keeps no state between calls. */
export class Regex {
  readonly groupCount: number;
  readonly matchesEmpty: boolean;
  private readonly global: RegExp;
  /** The text that it matches, where it matches no other. */
  private readonly literal: string | undefined;
  private indexed: RegExp | undefined = undefined;

  constructor(
    readonly pattern: string,
    readonly flags: string,
    private readonly native: RegExp,
    /** The group that encloses each group, by number. */
    readonly parents: readonly number[],
  ) {
    this.groupCount = parents.length - 1;
    this.matchesEmpty = native.test('');
    this.global = new RegExp(native, `${native.flags}g`);
    this.literal = flags === 'q' || (flags === '' && !/[.\\?*+{}()|^$[\]]/.test(pattern)) ? pattern : undefined;
  }

  test(input: string): boolean {
    return this.literal === undefined ? this.native.test(input) : input.includes(this.literal);
  }

  /** The matching and non-matching substrings in order, as xsl:analyze-string has them. */
  analyze(input: string): Iter<Segment> {
    return new SegmentIter(this.global, input);
  }

  /** The matches, with the `indices` of their groups. */
  locateMatches(input: string): Iterable<RegExpExecArray> {
    return input.matchAll((this.indexed ??= new RegExp(this.global, `${this.global.flags}d`)));
  }

  /** The substrings between the matches, none of which may be of zero length. */
  split(input: string): string[] {
    if (this.groupCount === 0) return input.split(this.literal ?? this.native);
    const stride = this.groupCount + 1;
    return input.split(this.native).filter((_, i) => i % stride === 0);
  }

  /** fn:replace with one replacement string. Throws FORX0004. */
  replacer(replacement: string): (input: string) => string {
    const parts = this.flags.includes('q') ? [replacement] : parseReplacement(replacement, this.groupCount);
    return replacerOf(this.global, parts);
  }
}

class SegmentIter implements Iter<Segment> {
  /** Where the text that has not been given out begins. */
  private position: number = 0;
  private match: RegExpExecArray | null;

  constructor(
    private readonly native: RegExp,
    private readonly input: string,
  ) {
    this.match = this.search(0);
  }

  next(): Segment | undefined {
    const { input, match, position } = this;
    const start = match === null ? input.length : match.index;
    if (position < start) {
      this.position = start;
      return { text: input.slice(position, start), groups: undefined };
    }
    if (match === null) return undefined;
    const text = match[0];
    const end = (this.position = start + text.length);
    this.match = this.search(text !== '' ? end : end + ((input.codePointAt(end) ?? 0) > 0xffff ? 2 : 1));
    for (let i = 1; i < match.length; i++) match[i] ??= '';
    return { text, groups: match };
  }

  private search(from: number): RegExpExecArray | null {
    this.native.lastIndex = from;
    return this.native.exec(this.input);
  }
}

const CACHE_SIZE = 256;
const cache = new Map<string, Regex>();

/** Throws FORX0001 for bad flags and FORX0002 for a bad pattern. */
export function compileRegex(pattern: string, flags: string, limits: Limits = DEFAULT_LIMITS): Regex {
  if (flags !== '' && /[^smixq]/.test(flags)) {
    throw new XPathError('FORX0001', `the flags of a regular expression are s, m, i, x and q, but got "${flags}"`);
  }
  const key = `${limits.expressionDepth}${flags}/${pattern}`;
  let regex = cache.get(key);
  if (regex === undefined) {
    regex = translate(pattern, flags, limits);
    if (cache.size === CACHE_SIZE) cache.delete(cache.keys().next().value as string);
    cache.set(key, regex);
  }
  return regex;
}

function translate(pattern: string, flags: string, limits: Limits): Regex {
  const translator = new Translator(pattern, flags, limits, false);
  let source = translator.translate();
  const expandsCase = flags.includes('i') && translator.hasCasedProperty;
  if (expandsCase) source = new Translator(pattern, flags, limits, true).translate();
  try {
    const native = new RegExp(source, flags.includes('i') && !expandsCase ? 'iu' : 'u');
    return new Regex(pattern, flags, native, translator.parents);
  } catch (cause) {
    const problem = source.includes('(?i:')
      ? 'it has the flag i, a back-reference and a block or a category of one case all together'
      : 'it is too large';
    throw new XPathError(
      'XPDY0130',
      `this JavaScript engine cannot run the regular expression "${pattern}": ${problem}`,
      {
        cause,
      },
    );
  }
}
