import { splitTokens, trimSpace } from '../../base/characters.js';
import { detached } from '../../base/detached.js';
import type { Context } from '../../expr/core/context.js';
import { Dependency } from '../../expr/core/properties.js';
import { BinaryValue } from '../../value/atomic/binary.js';
import { sliceText } from '../../value/atomic/text-positions.js';
import { CODEPOINT_URI, type Collation } from '../../value/collation/collation.js';
import type { Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { collationOf } from '../collation-argument.js';
import { type ContextBody, type Declaration, define, definePrepared } from '../define.js';

const COLLATION = '$collation as xs:string := absent';

type PlainMatching = (context: Context, value?: string, part?: string) => Value;

/** Bounds on the substrings that a call remembers, as they come from documents. */
const [MOST_PARTS, LONGEST_PART] = [512, 32];

function isLongList(value: Value | undefined): boolean {
  return typeof value === 'string' && value.length > 200;
}

/** A validator seeks the same few codes in one long constant, as in `contains(' AD AE ... ', concat(' ', ., ' '))`. */
function rememberingParts(plain: PlainMatching): PlainMatching {
  const results = new Map<string, Value>();
  return (context, value, part = '') => {
    let result = results.get(part);
    if (result !== undefined) return result;
    result = plain(context, value, part);
    if (results.size === MOST_PARTS) results.clear();
    if (part.length <= LONGEST_PART) results.set(detached(part), result);
    return result;
  };
}

/** A function of F&O 3.1 §5.5. `plain` is its body for the usual call, which compares code points. */
function defineMatching(
  name: string,
  result: string,
  plain: PlainMatching,
  collated: (collation: Collation, value: string, part: string) => Value,
): Declaration {
  return definePrepared(
    `fn:${name}($value as xs:string?, $substring as xs:string?, ${COLLATION}) as ${result}`,
    (call): ContextBody => {
      if (call.arity === 2 && call.staticContext.defaultCollation === CODEPOINT_URI)
        return isLongList(call.constant(0)) ? rememberingParts(plain) : plain;
      const collation = collationOf(call, 2);
      return ({ runtime }: Context, value: string = '', part: string = '', uri?: string) =>
        collated(collation(uri, runtime), value, part);
    },
  );
}

function collationKey({ runtime }: Context, collation: Collation, value: string): BinaryValue {
  const key = collation.key(value) ?? runtime.cached(collation, () => collation.keyMaker())(value);
  // The order of UTF-8 bytes is that of code points.
  return new BinaryValue(AtomicType.Base64Binary, new TextEncoder().encode(key));
}

/** F&O 3.1 §5.3 and §5.5. */
export const COMPARISON_FUNCTIONS: readonly Declaration[] = [
  definePrepared(`fn:compare($a as xs:string?, $b as xs:string?, ${COLLATION}) as xs:integer?`, (call) => {
    const collation = collationOf(call, 2);
    return ({ runtime }: Context, a?: string, b?: string, uri?: string) =>
      a === undefined || b === undefined ? undefined : Math.sign(collation(uri, runtime).compare(a, b)) || 0;
  }),
  define('fn:codepoint-equal($a as xs:string?, $b as xs:string?) as xs:boolean?', (a?: string, b?: string) =>
    a === undefined || b === undefined ? undefined : a === b,
  ),
  definePrepared(
    `fn:collation-key($value as xs:string, ${COLLATION}) as xs:base64Binary`,
    (call) => {
      const collation = collationOf(call, 1);
      return (context: Context, value: string, uri?: string) =>
        collationKey(context, collation(uri, context.runtime), value);
    },
    { dependencies: Dependency.Runtime },
  ),
  definePrepared(
    `fn:contains-token($values as xs:string*, $token as xs:string, ${COLLATION}) as xs:boolean`,
    (call) => {
      const collationFor = collationOf(call, 2);
      return ({ runtime }: Context, values: readonly string[], token: string, uri?: string) => {
        const collation = collationFor(uri, runtime);
        const wanted = trimSpace(token);
        return (
          wanted !== '' && values.some((value) => splitTokens(value).some((each) => collation.equals(each, wanted)))
        );
      };
    },
  ),
  defineMatching(
    'contains',
    'xs:boolean',
    (_, value = '', part = '') => value.includes(part),
    (collation, value, part) => collation.find(value, part) !== undefined,
  ),
  defineMatching(
    'starts-with',
    'xs:boolean',
    (_, value = '', part = '') => value.startsWith(part),
    (collation, value, part) => collation.startsWith(value, part),
  ),
  defineMatching(
    'ends-with',
    'xs:boolean',
    (_, value = '', part = '') => value.endsWith(part),
    (collation, value, part) => collation.endsWith(value, part),
  ),
  defineMatching(
    'substring-before',
    'xs:string',
    ({ runtime }, value = '', part = '') => sliceText(runtime, value, 0, Math.max(value.indexOf(part), 0)),
    (collation, value, part) => value.slice(0, collation.find(value, part)?.[0] ?? 0),
  ),
  defineMatching(
    'substring-after',
    'xs:string',
    ({ runtime }, value = '', part = '') => {
      const start = value.indexOf(part);
      return start < 0 ? '' : sliceText(runtime, value, start + part.length, value.length);
    },
    (collation, value, part) => value.slice(collation.find(value, part)?.[1] ?? value.length),
  ),
];
