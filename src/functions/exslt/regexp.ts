import { drain } from '../../base/iterator.js';
import type { Context } from '../../expr/core/context.js';
import { Dependency, Property } from '../../expr/core/properties.js';
import { QName } from '../../tree/qname.js';
import { compileExsltRegex } from '../../value/regex/optional.js';
import type { Regex } from '../../value/regex/regex.js';
import type { Replacement } from '../../value/regex/replacement.js';
import { type CallSite, type Declaration, definePrepared } from '../define.js';
import { rememberLast } from '../text/remember.js';
import { textElements } from './strings.js';

const REGEXP = 'Q{http://exslt.org/regular-expressions}';
const PATTERN = '$string as xs:string?, $pattern as xs:string?';
const FLAGS = '$flags as xs:string?';
const ESCAPES: Readonly<Record<string, string | undefined>> = { '\\n': '\n', '\\r': '\r', '\\t': '\t', '\\\\': '\\' };

/** The flags are g and i. Others are ignored, as in lxml. */
function regexOf(call: CallSite): (pattern: string, flags: string) => Regex {
  return rememberLast((pattern: string, flags: string) =>
    compileExsltRegex(pattern, flags.includes('i'), call.staticContext.limits),
  );
}

/** A group is `$1` or `$&` as in JavaScript, or `\1` or `\g<1>` as in lxml. One that does not exist is plain text. */
function parseReplacement(text: string, groupCount: number): Replacement {
  return text.split(/(\$&|[$\\][1-9]\d?|\\g<\d+>|\\[nrt\\])/).flatMap((token, i): Replacement => {
    if (i % 2 === 0) return [token];
    const escaped = ESCAPES[token];
    if (escaped !== undefined) return [escaped];
    const group = Number(token.replace(/\D/g, ''));
    if (group <= groupCount) return [group];
    return /^\$\d\d$/.test(token) && Number(token[1]) <= groupCount ? [Number(token[1]), token[2]] : [token];
  });
}

export const REGEXP_FUNCTIONS: readonly Declaration[] = [
  definePrepared(`${REGEXP}test(${PATTERN}, ${FLAGS} := absent) as xs:boolean`, (call) => {
    const regex = regexOf(call);
    return (context: Context, text: string = '', pattern: string = '', flags: string = '') =>
      regex(pattern, flags).test(text, context.runtime);
  }),
  definePrepared(
    `${REGEXP}match(${PATTERN}, ${FLAGS} := absent) as element()*`,
    (call) => {
      const regex = regexOf(call);
      const name = QName.interned('', '', 'match');
      return ({ runtime }: Context, text: string = '', pattern: string = '', flags: string = '') => {
        const matches = regex(pattern, flags).matches(text, runtime);
        const texts = flags.includes('g') ? drain(matches).map(({ groups }) => groups[0]) : matches.next()?.groups;
        return textElements(texts ?? [], name, runtime);
      };
    },
    { dependencies: Dependency.CreatesNodes | Dependency.Runtime, properties: Property.Ordered | Property.Peers },
  ),
  definePrepared(`${REGEXP}replace(${PATTERN}, ${FLAGS}, $replacement as xs:string?) as xs:string`, (call) => {
    const regex = regexOf(call);
    const replacer = rememberLast((compiled: Regex, replacement: string, global: boolean) => {
      const parts = parseReplacement(replacement, compiled.groupCount);
      const replaceFirst: ReturnType<Regex['replacer']> = (text, clock) => compiled.replaceFirst(text, parts, clock);
      return global ? compiled.replacer(parts) : replaceFirst;
    });
    return (context: Context, text: string = '', pattern: string = '', flags: string = '', replacement: string = '') =>
      replacer(regex(pattern, flags), replacement, flags.includes('g'))(text, context.runtime);
  }),
];
