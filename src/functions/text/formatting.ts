import { isNCName, trimSpace } from '../../base/characters.js';
import { isRecoverable, located, XPathError } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import type { RetainedContext } from '../../expr/core/retained-context.js';
import { nameKey, splitLexicalName } from '../../tree/qname.js';
import type { Integer } from '../../value/atomic/atomic.js';
import type { DateTimeValue } from '../../value/atomic/date-time.js';
import { type Numeric, toDouble } from '../../value/atomic/numeric.js';
import { dateFormatter, type DateKind } from '../../value/format/dates/format-date.js';
import { type DecimalFormat, DEFAULT_DECIMAL_FORMAT } from '../../value/format/decimal-format.js';
import { formatNumber, formatXslt1Number } from '../../value/format/format-number.js';
import { type NumberPicture, parseNumberPicture, parseXslt1Picture } from '../../value/format/number-picture.js';
import { parseIntegerPicture } from '../../value/format/numbering/numbering.js';
import { type CallSite, type ContextBody, type Declaration, definePrepared } from '../define.js';
import { rememberLast } from './remember.js';

/** The key of an EQName; undefined if it is malformed or its prefix is unbound. */
function keyOfName(text: string, { namespaces }: RetainedContext): string | undefined {
  const name = trimSpace(text);
  const braced = /^Q\{([^{}]*)\}(.*)$/.exec(name);
  if (braced !== null) return isNCName(braced[2]) ? nameKey(trimSpace(braced[1]), braced[2]) : undefined;
  const [prefix, local] = splitLexicalName(name) ?? [];
  const uri = prefix ? namespaces.get(prefix) : prefix;
  return uri === undefined ? undefined : nameKey(uri, local as string);
}

function findDecimalFormat(name: string | undefined, context: RetainedContext): DecimalFormat {
  if (name === undefined) return context.unit.decimalFormats.get('') ?? DEFAULT_DECIMAL_FORMAT;
  const key = keyOfName(name, context);
  const format = key === undefined ? undefined : context.unit.decimalFormats.get(key);
  if (format === undefined) throw new XPathError('FODF1280', `there is no decimal format named "${name}"`);
  return format;
}

function prepareFormatNumber(call: CallSite): ContextBody {
  const { staticContext } = call;
  if (staticContext.xslt1) return prepareXslt1FormatNumber(call);
  const formatOf = rememberLast((name: string | undefined) => findDecimalFormat(name, staticContext));
  const pictureOf = rememberLast(parseNumberPicture);
  return (_: Context, value: Numeric | undefined, picture: string, name?: string) => {
    const format = formatOf(name);
    const parsed = pictureOf(picture, format);
    return value === undefined ? format.NaN : formatNumber(value, parsed, format);
  };
}

/** Where XSLT 3.0 has an error, xsltproc warns and goes on with a default. */
function prepareXslt1FormatNumber({ staticContext, site }: CallSite): ContextBody {
  const warnings: XPathError[] = [];
  const orElse = <T>(attempt: () => T, fallback: () => T): T => {
    try {
      return attempt();
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      warnings.push(located(error, site));
      return fallback();
    }
  };
  const formatOf = rememberLast((name: string | undefined) =>
    orElse(
      () => findDecimalFormat(name, staticContext),
      () => findDecimalFormat(undefined, staticContext),
    ),
  );
  const pictureOf = rememberLast((picture: string, format: DecimalFormat): NumberPicture =>
    orElse(
      () => parseXslt1Picture(picture, format),
      () => parseXslt1Picture('0.0####', DEFAULT_DECIMAL_FORMAT),
    ),
  );
  return (context: Context, value: Numeric | undefined, picture: string, name?: string) => {
    const format = formatOf(name);
    const parsed = pictureOf(picture, format);
    while (warnings.length > 0) context.runtime.host.warn(warnings.shift() as XPathError);
    return formatXslt1Number(value === undefined ? NaN : toDouble(value), parsed, format);
  };
}

function calendarKey(name: string, context: RetainedContext): string {
  const key = keyOfName(name, context);
  if (key !== undefined) return key;
  throw new XPathError('FOFD1340', `the calendar "${name}" is not a valid name, or its prefix is not declared`);
}

function defineDateFormatting(kind: DateKind): Declaration[] {
  const prepare = ({ staticContext }: CallSite): ContextBody => {
    const optionsOf = rememberLast((language?: string, calendar?: string, place?: string) => ({
      language,
      calendar: calendar === undefined ? undefined : calendarKey(calendar, staticContext),
      place,
    }));
    const formatterOf = rememberLast(dateFormatter);
    return (_: Context, value: DateTimeValue | undefined, picture: string, ...[language, calendar, place]: string[]) =>
      value && formatterOf(kind, picture, optionsOf(language, calendar, place))(value);
  };
  return ['', ', $language as xs:string?, $calendar as xs:string?, $place as xs:string?'].map((more) =>
    definePrepared(`fn:format-${kind}($value as xs:${kind}?, $picture as xs:string${more}) as xs:string?`, prepare),
  );
}

/** F&O 3.1 §4.6, §4.7 and §9.8. */
export const FORMATTING_FUNCTIONS: readonly Declaration[] = [
  definePrepared(
    'fn:format-integer($value as xs:integer?, $picture as xs:string, $language as xs:string? := absent) as xs:string',
    () => {
      const numberingOf = rememberLast(parseIntegerPicture);
      return (_: Context, value: Integer | undefined, picture: string, language?: string) =>
        value === undefined ? '' : numberingOf(picture, language)(value);
    },
  ),
  definePrepared(
    'fn:format-number($value as xs:numeric?, $picture as xs:string, $format as xs:string? := absent) as xs:string',
    prepareFormatNumber,
  ),
  ...(['date', 'time', 'dateTime'] as const).flatMap(defineDateFormatting),
];
