import { isXmlChar, normalizeSpace, trimSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { firstString } from '../../expr/checks/compatibility.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import { ConcatExpression } from '../../expr/operators/concat.js';
import { givesNodes } from '../../expr/static-types.js';
import type { Atomic, Integer } from '../../value/atomic/atomic.js';
import { codepointLength, joinTexts, substring } from '../../value/atomic/text-positions.js';
import { stringOf, xpath1StringOf } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { type CallSite, type Declaration, define, definePrepared } from '../define.js';
import { ABSORBS } from '../traits.js';
import { fromCodepoints, toCodepoints } from './codepoints.js';
import { rememberLast } from './remember.js';
import { Translation } from './translate.js';

/** A join of no more strings than this may be one step in building a long one. */
const FEW = 8;

function codepointsToString(codes: readonly Integer[]): string {
  const invalid = codes.find((code) => typeof code !== 'number' || !isXmlChar(code));
  if (invalid !== undefined) throw new XPathError('FOCH0001', `${invalid} is not the code point of an XML character`);
  return fromCodepoints(codes as readonly number[], true);
}

function normalizeUnicode(value: string = '', form: string = 'NFC'): string {
  const name = trimSpace(form).toUpperCase();
  if (name === '') return value;
  if (/^NFK?[CD]$/.test(name)) return value.normalize(name);
  throw new XPathError('FOCH0003', `the normalization forms are NFC, NFD, NFKC and NFKD, but got "${form}"`);
}

function join(values: readonly (Atomic | undefined)[], separator: string = ''): string {
  if (values.length === 0) return '';
  let text = stringOf(values[0]);
  for (let i = 1; i < values.length; i++) text += separator + stringOf(values[i]);
  return text;
}

function stringJoin({ runtime }: Context, values: readonly Atomic[], separator: string = ''): string {
  if (values.length === 0 || values.length > FEW) return join(values, separator);
  let text = stringOf(values[0]);
  for (let i = 1; i < values.length; i++)
    text = joinTexts(runtime, joinTexts(runtime, text, separator), stringOf(values[i]));
  return text;
}

/** A path can often give the string value of a node without making the node. */
function optimizeString({ args: [argument] }: CallSite, analysis: Analysis): Expression | undefined {
  return givesNodes(argument) ? analysis.rewrite('string-of-node', argument, firstString(argument, false)) : undefined;
}

/** F&O 3.1 §2.3, §5.2 and §5.4. */
export const STRING_FUNCTIONS: readonly Declaration[] = [
  definePrepared(
    'fn:string($value as item()? := .) as xs:string',
    (call) => {
      const convert = call.staticContext.xslt1 ? xpath1StringOf : stringOf;
      return (_: Context, value: Item | undefined) => convert(value);
    },
    { optimize: optimizeString, ...ABSORBS },
  ),
  define('fn:codepoints-to-string($values as xs:integer*) as xs:string', codepointsToString),
  define('fn:string-to-codepoints($value as xs:string?) as xs:integer*', (value: string = '') => toCodepoints(value)),
  define(
    'fn:concat($first as xs:anyAtomicType?, $next as xs:anyAtomicType?) as xs:string',
    (...values: (Atomic | undefined)[]) => join(values),
    { variadic: true, expand: (args, context) => new ConcatExpression(args, context.retained) },
  ),
  definePrepared(
    'fn:string-join($values as xs:anyAtomicType*, $separator as xs:string := absent) as xs:string',
    () => stringJoin,
  ),
  definePrepared(
    'fn:substring($value as xs:string?, $start as xs:double, $length as xs:double := absent) as xs:string',
    () =>
      ({ runtime }: Context, value: string = '', start: number, length: number | undefined) =>
        substring(runtime, value, start, length),
  ),
  definePrepared(
    'fn:string-length($value as xs:string? := string(.)) as xs:integer',
    () =>
      ({ runtime }: Context, value: string = '') =>
        codepointLength(runtime, value),
  ),
  define('fn:normalize-space($value as xs:string? := string(.)) as xs:string', (value: string = '') =>
    normalizeSpace(value),
  ),
  define('fn:normalize-unicode($value as xs:string?, $form as xs:string := absent) as xs:string', normalizeUnicode),
  define('fn:upper-case($value as xs:string?) as xs:string', (value: string = '') => value.toUpperCase()),
  define('fn:lower-case($value as xs:string?) as xs:string', (value: string = '') => value.toLowerCase()),
  definePrepared('fn:translate($value as xs:string?, $from as xs:string, $to as xs:string) as xs:string', () => {
    const translation = rememberLast((from: string, to: string) => new Translation(from, to));
    return (_: Context, value: string = '', from: string, to: string) => translation(from, to).apply(value);
  }),
];
