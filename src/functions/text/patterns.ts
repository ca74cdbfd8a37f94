import { splitTokens } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import { Dependency } from '../../expr/core/properties.js';
import { EMPTY } from '../../value/sequence.js';
import { compileRegex, type Regex } from '../../value/regex/regex.js';
import { type CallSite, type Declaration, define, definePrepared } from '../define.js';
import { analyzeString } from './analyze-string.js';
import { rememberLast } from './remember.js';

const PATTERN = '$value as xs:string?, $pattern as xs:string';
const FLAGS = '$flags as xs:string := absent';

/** A regular expression that divides a string, which one that matches nothing at all would do without end. */
function compileDivider(call: CallSite, pattern: string, flags: string): Regex {
  const regex = compileRegex(pattern, flags, call.staticContext.limits);
  if (!regex.matchesEmpty) return regex;
  throw new XPathError('FORX0003', `the regular expression "${pattern}" matches a zero-length string, but must not`);
}

function dividerOf(call: CallSite): (pattern: string, flags: string) => Regex {
  return rememberLast((pattern: string, flags: string) => compileDivider(call, pattern, flags));
}

/** F&O 3.1 §5.6. */
export const PATTERN_FUNCTIONS: readonly Declaration[] = [
  definePrepared(`fn:matches(${PATTERN}, ${FLAGS}) as xs:boolean`, (call) => {
    const regex = rememberLast((pattern: string, flags: string) =>
      compileRegex(pattern, flags, call.staticContext.limits),
    );
    return (_: Context, value: string = '', pattern: string, flags: string = '') => regex(pattern, flags).test(value);
  }),
  definePrepared(`fn:replace(${PATTERN}, $replacement as xs:string, ${FLAGS}) as xs:string`, (call) => {
    const regex = dividerOf(call);
    const replacer = rememberLast((compiled: Regex, replacement: string) => compiled.replacer(replacement));
    return (_: Context, value: string = '', pattern: string, replacement: string, flags: string = '') =>
      replacer(regex(pattern, flags), replacement)(value);
  }),
  define('fn:tokenize($value as xs:string?) as xs:string*', (value: string = '') => splitTokens(value)),
  definePrepared(`fn:tokenize(${PATTERN}, ${FLAGS}) as xs:string*`, (call) => {
    const regex = dividerOf(call);
    return (_: Context, value: string = '', pattern: string, flags: string = '') => {
      const separator = regex(pattern, flags);
      return value === '' ? EMPTY : separator.split(value);
    };
  }),
  definePrepared(
    `fn:analyze-string(${PATTERN}, ${FLAGS}) as element()`,
    (call) => {
      const regex = dividerOf(call);
      return (context: Context, value: string = '', pattern: string, flags: string = '') =>
        analyzeString(value, regex(pattern, flags), call.staticContext.baseUri, context.runtime.stores);
    },
    { dependencies: Dependency.CreatesNodes },
  ),
];
