import type { Limits } from '../../base/limits.js';
import { cachedRegex, type RegexFeatures } from './compile.js';
import { EXSLT, JAVA } from './dialects.js';
import { PerlRegexParser } from './perl-parser.js';
import type { Regex } from './regex.js';
import { SafeEngine } from './safe-engine.js';

export const REGEX_FEATURES: RegexFeatures = {
  Engine: SafeEngine,
  parseJava: (pattern, flags, limits) => new PerlRegexParser(pattern, flags, limits, JAVA).parse(),
};

/** A regular expression of EXSLT. Throws FORX0002. */
export function compileExsltRegex(pattern: string, ignoresCase: boolean, limits: Limits): Regex {
  const flags = ignoresCase ? 'i' : '';
  const key = `exslt${limits.expressionDepth}${flags}/${pattern}`;
  return cachedRegex(key, () => new PerlRegexParser(pattern, flags, limits, EXSLT).parse());
}
