import { cachedAtMost } from '../../base/cached.js';
import { XPathError } from '../../base/error.js';
import { lacking } from '../../base/lacking.js';
import { DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { NativeEngine, type RegexEngine } from './native.js';
import { Regex } from './regex.js';
import type { ParsedRegex } from './term.js';
import { parseXPathRegex } from './xpath-parser.js';

/** What a build may leave out. All programs share compiled expressions, so a build supplies these once, as it loads. */
export interface RegexFeatures {
  readonly Engine: new (parsed: ParsedRegex) => RegexEngine;
  readonly parseJava: (pattern: string, flags: string, limits: Limits) => ParsedRegex;
}

let features: RegexFeatures = {
  Engine: NativeEngine,
  parseJava: () => lacking('FORX0001', "regular expressions in Java's syntax"),
};

export function useRegexFeatures(supplied: RegexFeatures): void {
  features = supplied;
}

const CACHE_SIZE = 256;
const cache = new Map<string, Regex>();

/** XPath's flags, and Saxon's: "!" or ";j" for the syntax of Java, and ";n" for that of XPath. */
const FLAGS = /^[smixq!]*(?:;[jn])?$/;

/** A regular expression of XPath. Throws FORX0001 for bad flags and FORX0002 for a bad pattern. */
export function compileRegex(pattern: string, flags: string, limits: Limits = DEFAULT_LIMITS): Regex {
  if (flags !== '' && !FLAGS.test(flags)) {
    throw new XPathError('FORX0001', `the flags of a regular expression are s, m, i, x and q, but got "${flags}"`, {
      hint: flags.includes('j') ? 'for the syntax of Java, end the flags with ";j"' : undefined,
    });
  }
  const isLiteral = flags === 'q' || (flags === '' && !/[.\\?*+{}()|^$[\]]/.test(pattern));
  const parse = /[!j]/.test(flags) ? features.parseJava : parseXPathRegex;
  const key = `${limits.expressionDepth}${flags}/${pattern}`;
  return cachedRegex(key, () => parse(pattern, flags, limits), isLiteral ? pattern : undefined);
}

export function cachedRegex(key: string, parse: () => ParsedRegex, literal?: string): Regex {
  return cachedAtMost(CACHE_SIZE, cache, key, () => {
    const parsed = parse();
    return new Regex(parsed, new features.Engine(parsed), literal);
  });
}
