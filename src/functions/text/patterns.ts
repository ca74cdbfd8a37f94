import { splitTokens } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import { Dependency } from '../../expr/core/properties.js';
import { EMPTY } from '../../value/sequence.js';
import { compileRegex } from '../../value/regex/compile.js';
import type { Clock } from '../../value/regex/matcher.js';
import type { Regex } from '../../value/regex/regex.js';
import { parseReplacement } from '../../value/regex/replacement.js';
import { type CallSite, type Declaration, define, definePrepared } from '../define.js';
import { analyzeString } from './analyze-string.js';
import { rememberLast } from './remember.js';

const PATTERN = '$value as xs:string?, $pattern as xs:string';
const FLAGS = '$flags as xs:string := absent';

function regexOf(call: CallSite): (pattern: string, flags: string) => Regex {
  return rememberLast((pattern: string, flags: string) => compileRegex(pattern, flags, call.staticContext.limits));
}

/** A regular expression that divides a string, which one that matches nothing at all would do without end. */
function dividerOf(call: CallSite): (pattern: string, flags: string, clock: Clock) => Regex {
  const compile = regexOf(call);
  return (pattern, flags, clock) => {
    const regex = compile(pattern, flags);
    if (!regex.matchesEmpty(clock)) return regex;
    throw new XPathError('FORX0003', `the regular expression "${pattern}" matches a zero-length string, but must not`);
  };
}

/** F&O 3.1 §5.6. */
export const PATTERN_FUNCTIONS: readonly Declaration[] = [
  definePrepared(`fn:matches(${PATTERN}, ${FLAGS}) as xs:boolean`, (call) => {
    const regex = regexOf(call);
    return ({ runtime }: Context, value: string = '', pattern: string, flags: string = '') =>
      regex(pattern, flags).test(value, runtime);
  }),
  definePrepared(`fn:replace(${PATTERN}, $replacement as xs:string, ${FLAGS}) as xs:string`, (call) => {
    const regex = dividerOf(call);
    const replacer = rememberLast((compiled: Regex, replacement: string, flags: string) =>
      compiled.replacer(flags.includes('q') ? [replacement] : parseReplacement(replacement, compiled.groupCount)),
    );
    return ({ runtime }: Context, value: string = '', pattern: string, replacement: string, flags: string = '') =>
      replacer(regex(pattern, flags, runtime), replacement, flags)(value, runtime);
  }),
  define('fn:tokenize($value as xs:string?) as xs:string*', (value: string = '') => splitTokens(value)),
  definePrepared(`fn:tokenize(${PATTERN}, ${FLAGS}) as xs:string*`, (call) => {
    const regex = dividerOf(call);
    return ({ runtime }: Context, value: string = '', pattern: string, flags: string = '') => {
      const separator = regex(pattern, flags, runtime);
      return value === '' ? EMPTY : separator.split(value, runtime);
    };
  }),
  definePrepared(
    `fn:analyze-string(${PATTERN}, ${FLAGS}) as element()`,
    (call) => {
      const regex = dividerOf(call);
      const { baseUri, unit } = call.staticContext;
      return ({ runtime }: Context, value: string = '', pattern: string, flags: string = '') => {
        const result = analyzeString(value, regex(pattern, flags, runtime), baseUri, runtime);
        return unit.schemas?.typedResult(result, runtime) ?? result;
      };
    },
    { dependencies: Dependency.CreatesNodes },
  ),
];
