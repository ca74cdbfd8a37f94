/** The lengths that a sequence may have, as a set of bits. */
export enum Cardinality {
  /** No value at all: evaluation always fails. */
  Never = 0,
  Empty = 1,
  One = 2,
  Optional = 3,
  /** Two or more. */
  Many = 4,
  OneOrMore = 6,
  Any = 7,
}

export function allowsEmpty(cardinality: Cardinality): boolean {
  return (cardinality & Cardinality.Empty) !== 0;
}

export function allowsMany(cardinality: Cardinality): boolean {
  return (cardinality & Cardinality.Many) !== 0;
}

export function subsumesCardinality(outer: Cardinality, inner: Cardinality): boolean {
  return (inner & ~outer) === 0;
}

export function cardinalityOf(length: number): Cardinality {
  return length === 0 ? Cardinality.Empty : length === 1 ? Cardinality.One : Cardinality.Many;
}

/** Of one sequence followed by another. */
export function sumCardinality(a: Cardinality, b: Cardinality): Cardinality {
  const neitherEmpty = (a & Cardinality.OneOrMore) !== 0 && (b & Cardinality.OneOrMore) !== 0;
  return (allowsEmpty(a) ? b : 0) | (allowsEmpty(b) ? a : 0) | (neitherEmpty ? Cardinality.Many : 0);
}

/** Of a sequence `b` for each item of a sequence `a`. */
export function multiplyCardinality(a: Cardinality, b: Cardinality): Cardinality {
  return (a & Cardinality.Empty) | (a & Cardinality.One ? b : 0) | (allowsMany(a) ? sumCardinality(b, b) : 0);
}

export function occurrenceIndicator(cardinality: Cardinality): string {
  if (allowsMany(cardinality)) return allowsEmpty(cardinality) ? '*' : '+';
  return allowsEmpty(cardinality) ? '?' : '';
}
