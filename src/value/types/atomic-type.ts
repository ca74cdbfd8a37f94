/** The built-in atomic types. The integer types and the string types each form a range. */
export enum AtomicType {
  AnyAtomic,
  /** The union xs:numeric. */
  Numeric,
  /** The empty union xs:error. */
  Error,
  Boolean,
  Double,
  Float,
  Decimal,
  Integer,
  NonPositiveInteger,
  NegativeInteger,
  Long,
  Int,
  Short,
  Byte,
  NonNegativeInteger,
  UnsignedLong,
  UnsignedInt,
  UnsignedShort,
  UnsignedByte,
  PositiveInteger,
  UntypedAtomic,
  AnyURI,
  String,
  NormalizedString,
  Token,
  Language,
  NMTOKEN,
  Name,
  NCName,
  ID,
  IDREF,
  ENTITY,
  Duration,
  YearMonthDuration,
  DayTimeDuration,
  DateTime,
  DateTimeStamp,
  Date,
  Time,
  GYearMonth,
  GYear,
  GMonthDay,
  GDay,
  GMonth,
  HexBinary,
  Base64Binary,
  QName,
  NOTATION,
}

/** In the order of the enumeration; `name<base` where the base type is not xs:anyAtomicType. */
const HIERARCHY = `anyAtomicType numeric error boolean double float decimal integer<decimal nonPositiveInteger<integer
  negativeInteger<nonPositiveInteger long<integer int<long short<int byte<short nonNegativeInteger<integer
  unsignedLong<nonNegativeInteger unsignedInt<unsignedLong unsignedShort<unsignedInt unsignedByte<unsignedShort
  positiveInteger<nonNegativeInteger untypedAtomic anyURI string normalizedString<string token<normalizedString
  language<token NMTOKEN<token Name<token NCName<Name ID<NCName IDREF<NCName ENTITY<NCName duration
  yearMonthDuration<duration dayTimeDuration<duration dateTime dateTimeStamp<dateTime date time gYearMonth gYear
  gMonthDay gDay gMonth hexBinary base64Binary QName NOTATION`
  .split(/\s+/)
  .map((entry) => entry.split('<'));

const LOCAL_NAMES = HIERARCHY.map(([name]) => name);
const BASES = HIERARCHY.map(([, base]): AtomicType => Math.max(0, LOCAL_NAMES.indexOf(base)));

export const ATOMIC_TYPE_COUNT: number = LOCAL_NAMES.length;

/** The type with a local name in the XML Schema namespace. */
export function atomicTypeNamed(local: string): AtomicType | undefined {
  const type = LOCAL_NAMES.indexOf(local);
  return type < 0 ? undefined : type;
}

/** For example `xs:integer`. */
export function atomicTypeName(type: AtomicType): string {
  return `xs:${LOCAL_NAMES[type]}`;
}

export function baseType(type: AtomicType): AtomicType {
  return BASES[type];
}

/** The primitive type of XML Schema; so xs:decimal for the integers. */
export function primitiveType(type: AtomicType): AtomicType {
  while (BASES[type] !== AtomicType.AnyAtomic) type = BASES[type];
  return type;
}

export function derivesFrom(type: AtomicType, ancestor: AtomicType): boolean {
  if (type === ancestor || ancestor === AtomicType.AnyAtomic || type === AtomicType.Error) return true;
  if (ancestor === AtomicType.Numeric) return isNumericType(type);
  while (type > ancestor) type = BASES[type];
  return type === ancestor;
}

export function isNumericType(type: AtomicType): boolean {
  return (type >= AtomicType.Double && type <= AtomicType.PositiveInteger) || type === AtomicType.Numeric;
}

export function isIntegerType(type: AtomicType): boolean {
  return type >= AtomicType.Integer && type <= AtomicType.PositiveInteger;
}

/** xs:string and its subtypes, xs:anyURI and xs:untypedAtomic: those that compare as strings. */
export function isStringLikeType(type: AtomicType): boolean {
  return type >= AtomicType.UntypedAtomic && type <= AtomicType.ENTITY;
}
