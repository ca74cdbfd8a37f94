import { cachedAtMost } from '../../base/cached.js';
import { XPathError } from '../../base/error.js';
import { DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { EXSLT, JAVA } from './dialects.js';
import { PerlRegexParser } from './perl-parser.js';
import { Regex } from './regex.js';
import { parseXPathRegex } from './xpath-parser.js';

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
  return cachedAtMost(CACHE_SIZE, cache, `${limits.expressionDepth}${flags}/${pattern}`, () => {
    if (/[!j]/.test(flags)) return new Regex(new PerlRegexParser(pattern, flags, limits, JAVA).parse());
    const isLiteral = flags === 'q' || (flags === '' && !/[.\\?*+{}()|^$[\]]/.test(pattern));
    return new Regex(parseXPathRegex(pattern, flags, limits), isLiteral ? pattern : undefined);
  });
}

/** A regular expression of EXSLT. Throws FORX0002. */
export function compileExsltRegex(pattern: string, ignoresCase: boolean, limits: Limits): Regex {
  const flags = ignoresCase ? 'i' : '';
  return cachedAtMost(
    CACHE_SIZE,
    cache,
    `exslt${limits.expressionDepth}${flags}/${pattern}`,
    () => new Regex(new PerlRegexParser(pattern, flags, limits, EXSLT).parse()),
  );
}
