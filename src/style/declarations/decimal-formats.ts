import { type DecimalFormat, DEFAULT_DECIMAL_FORMAT } from '../../value/format/decimal-format.js';
import type { Declaration } from '../modules/loader.js';
import type { Package } from '../packages/package.js';
import { groupDeclarations, keyOfName, settle } from './precedence.js';

type Property = keyof DecimalFormat;

const IN_PICTURES: readonly Property[] = [
  'decimal-separator',
  'grouping-separator',
  'exponent-separator',
  'percent',
  'per-mille',
  'digit',
  'pattern-separator',
];

/** xsl:decimal-format. */
export function declareDecimalFormats(owner: Package): void {
  const { compilation } = owner;
  owner.unit.decimalFormats.set('', DEFAULT_DECIMAL_FORMAT);
  for (const [key, group] of groupDeclarations(owner.declarations('decimal-format'), compilation, keyOfName)) {
    owner.unit.decimalFormats.set(
      key,
      compilation.attempt(group[0].element, () => merge(owner, group)) ?? DEFAULT_DECIMAL_FORMAT,
    );
  }
}

function merge({ compilation }: Package, group: readonly Declaration[]): DecimalFormat {
  const format: Record<Property, string> = { ...DEFAULT_DECIMAL_FORMAT };
  for (const property of Object.keys(format) as Property[]) {
    const element = settle(group, property, 'XTSE1290', compilation)?.element;
    if (element === undefined) continue;
    const value = (format[property] = element.get(property) as string);
    if (property !== 'infinity' && property !== 'NaN' && [...value].length !== 1) {
      compilation.tolerate(element.invalid(property, 'one character'));
    } else if (property === 'zero-digit' && !isZero(value))
      compilation.tolerate(element.invalid(property, 'a digit zero', 'XTSE1295'));
  }
  const repeated = ambiguousSign(format);
  if (repeated !== undefined)
    compilation.tolerate(group[0].element.error('XTSE1300', `"${repeated}" has two meanings in this decimal format`));
  return format;
}

/** A character that would have two meanings in a picture. */
export function ambiguousSign(format: DecimalFormat): string | undefined {
  const zero = format['zero-digit'].codePointAt(0) ?? 0x30;
  const signs = [
    ...IN_PICTURES.map((property) => format[property]),
    ...Array.from({ length: 10 }, (_, i) => String.fromCodePoint(zero + i)),
  ];
  return signs.find((sign, i) => signs.indexOf(sign) < i);
}

/** Unicode keeps the digits of a script together and in order, though several scripts may adjoin. */
export function isZero(character: string): boolean {
  const code = character.codePointAt(0) as number;
  let digits = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - digits))) digits++;
  return digits % 10 === 1;
}
