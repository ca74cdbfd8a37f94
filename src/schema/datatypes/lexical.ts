import { normalizeSpace } from '../../base/characters.js';
import { isRecoverable } from '../../base/error.js';
import { splitLexicalName, QName } from '../../tree/qname.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { QNameValue, untyped, StringValue, IntegerValue } from '../../value/atomic/atomic.js';
import { tryCast, cast } from '../../value/atomic/cast.js';
import { Decimal } from '../../value/atomic/decimal.js';
import { fitsPattern } from '../../value/atomic/facets.js';
import { parseInteger } from '../../value/atomic/numeric.js';
import { quote } from '../../value/describe.js';
import {
  AtomicType,
  isStringLikeType,
  isIntegerType,
  baseType,
  atomicTypeName,
} from '../../value/types/atomic-type.js';
import type { WhiteSpace } from '../components/facets.js';
import type { ValueContext } from './context.js';
import { Invalid } from './invalid.js';

/** Maps a literal, whose whitespace is normalized, to its value. */
export type LexicalMapping = (literal: string, context: ValueContext) => Atomic | Invalid;

const NAME = 'a name that starts with a letter or "_"';

/** What the literals of a type look like. A type that is not here has those of its base. */
const EXPECTED: Readonly<Partial<Record<AtomicType, string>>> = {
  [AtomicType.Boolean]: 'true, false, 1 or 0',
  [AtomicType.Double]: 'a number such as 1.5, -2E3, INF or NaN',
  [AtomicType.Float]: 'a number such as 1.5, -2E3, INF or NaN',
  [AtomicType.Decimal]: 'a number such as 12 or -3.50',
  [AtomicType.Integer]: 'a whole number',
  [AtomicType.Language]: 'a language tag such as en or pt-BR',
  [AtomicType.NMTOKEN]: 'one word of letters, digits, ".", "-", "_" or ":"',
  [AtomicType.Name]: `${NAME} and has no spaces`,
  [AtomicType.NCName]: `${NAME} and has no spaces or colons`,
  [AtomicType.Duration]: 'a duration such as P1Y2M3DT4H5M6S',
  [AtomicType.YearMonthDuration]: 'years and months, such as P1Y2M',
  [AtomicType.DayTimeDuration]: 'days and a time, such as P3DT4H5M6S',
  [AtomicType.DateTime]: 'a date and time of the calendar, as YYYY-MM-DDThh:mm:ss',
  [AtomicType.DateTimeStamp]: 'a date and time with a timezone, as YYYY-MM-DDThh:mm:ssZ',
  [AtomicType.Date]: 'a date of the calendar, as YYYY-MM-DD',
  [AtomicType.Time]: 'a time of day, as hh:mm:ss',
  [AtomicType.GYearMonth]: 'a year and month, as YYYY-MM',
  [AtomicType.GYear]: 'a year, as YYYY',
  [AtomicType.GMonthDay]: 'a month and day, as --MM-DD',
  [AtomicType.GDay]: 'a day, as ---DD',
  [AtomicType.GMonth]: 'a month, as --MM',
  [AtomicType.HexBinary]: 'pairs of hexadecimal digits',
  [AtomicType.Base64Binary]: 'groups of four Base64 digits, with "=" to fill the last',
  [AtomicType.QName]: 'a name, with or without a prefix',
  [AtomicType.NOTATION]: 'a name, with or without a prefix',
};

export function normalizeWhiteSpace(text: string, whiteSpace: WhiteSpace | undefined): string {
  if (whiteSpace === 'collapse') return normalizeSpace(text);
  return whiteSpace === 'replace' ? text.replace(/[\t\n\r]/g, ' ') : text;
}

/** The mapping of a built-in type. The range of an integer type is left to its facets, which can say what it is. */
export function lexicalMapping(type: AtomicType): LexicalMapping {
  if (type === AtomicType.String) return (literal) => literal;
  if (type === AtomicType.AnyAtomic) return untyped;
  if (type === AtomicType.QName || type === AtomicType.NOTATION) {
    return (literal, context) => mapName(literal, type, context);
  }
  if (type === AtomicType.Decimal) return (literal) => Decimal.parse(literal) ?? malformed(literal, type);
  if (isStringLikeType(type)) {
    return (literal) => (fitsPattern(literal, type) ? new StringValue(type, literal) : malformed(literal, type));
  }
  if (!isIntegerType(type)) return (literal) => mapByCast(literal, type);
  return (literal) => {
    const value = parseInteger(literal);
    if (value === undefined) return malformed(literal, type);
    return type === AtomicType.Integer ? value : new IntegerValue(type, value);
  };
}

function mapByCast(literal: string, type: AtomicType): Atomic | Invalid {
  return tryCast(literal, type) ?? malformed(literal, type);
}

function mapName(literal: string, type: AtomicType, context: ValueContext): Atomic | Invalid {
  const parts = splitLexicalName(literal);
  if (parts === undefined) return malformed(literal, type);
  const [prefix, local] = parts;
  const uri = context.namespaces.get(prefix);
  if (uri === undefined && prefix !== '') {
    return notValid(literal, type, () => `no namespace is declared for the prefix "${prefix}"`);
  }
  const name = new QName(prefix, uri ?? '', local);
  if (type === AtomicType.QName) return new QNameValue(name);
  if (context.isNotation?.(name) !== false) return new QNameValue(name, type);
  return notValid(literal, type, () => `the schema declares no notation ${name.key}`);
}

function malformed(literal: string, type: AtomicType): Invalid {
  return notValid(literal, type, () => excess(literal, type) ?? `expected ${expected(type)}`);
}

function expected(type: AtomicType): string {
  return EXPECTED[type] ?? expected(baseType(type));
}

/** Why a date or duration that is well formed is too great to hold. */
function excess(literal: string, type: AtomicType): string | undefined {
  try {
    cast(literal, type);
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    if (error.code.startsWith('FODT')) return error.message;
  }
  return undefined;
}

function notValid(literal: string, type: AtomicType, reason: () => string): Invalid {
  return new Invalid(
    'cvc-datatype-valid.1.2.1',
    () => `${quote(literal)} is not a valid ${atomicTypeName(type)}: ${reason()}`,
  );
}
