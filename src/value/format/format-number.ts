import { DoubleValue, FloatValue } from '../atomic/double.js';
import type { Numeric } from '../atomic/numeric.js';
import type { DecimalFormat } from './decimal-format.js';
import { inFamily, writeFraction, writeInteger } from './digits.js';
import type { NumberPicture, SubPicture } from './number-picture.js';

/** A magnitude, as 0.DIGITS times ten to the power `point`. The digits neither start nor end with a zero. */
class Magnitude {
  digits: string;
  point: number;

  /** @param text a number in decimal or exponential notation, whose sign is ignored */
  constructor(text: string, shift: number) {
    let end = text.indexOf('e');
    if (end < 0) end = text.indexOf('E');
    if (end < 0) end = text.length;
    else shift += Number(text.slice(end + 1));
    const start = text.startsWith('-') ? 1 : 0;
    const dot = text.indexOf('.');
    const digits = dot < 0 ? text.slice(start, end) : text.slice(start, dot) + text.slice(dot + 1, end);
    let zeros = 0;
    while (zeros < digits.length && digits[zeros] === '0') zeros++;
    this.digits = dropTrailing(digits.slice(zeros), '0');
    this.point = this.digits === '' ? 0 : (dot < 0 ? end : dot) - start - zeros + shift;
  }

  roundHalfToEven(places: number): void {
    const { digits } = this;
    const kept = this.point + places;
    if (kept >= digits.length) return;
    const rest = kept < 0 ? '' : digits.slice(kept);
    const head = digits.slice(0, Math.max(kept, 0));
    if (rest === '5' ? kept > 0 && digits.charCodeAt(kept - 1) % 2 === 1 : rest > '5') {
      const stem = dropTrailing(head, '9');
      if (stem === '') this.point++;
      this.digits = stem === '' ? '1' : stem.slice(0, -1) + String.fromCharCode(stem.charCodeAt(stem.length - 1) + 1);
    } else {
      this.digits = dropTrailing(head, '0');
      if (this.digits === '') this.point = 0;
    }
  }

  get integerPart(): string {
    return this.point <= 0 ? '' : this.digits.slice(0, this.point).padEnd(this.point, '0');
  }

  get fractionalPart(): string {
    return this.point < 0 ? '0'.repeat(-this.point) + this.digits : this.digits.slice(this.point);
  }
}

function dropTrailing(digits: string, digit: string): string {
  let end = digits.length;
  while (end > 0 && digits[end - 1] === digit) end--;
  return digits.slice(0, end);
}

/** fn:format-number (F&O 3.1 §4.7.5). */
export function formatNumber(value: Numeric, picture: NumberPicture, format: DecimalFormat): string {
  if (!(value instanceof DoubleValue || value instanceof FloatValue)) {
    const text = value.toString();
    const sub = text.startsWith('-') ? picture.negative : picture.positive;
    return write(new Magnitude(text, sub.shift), sub, format);
  }
  const number = value.value;
  if (Number.isNaN(number)) return format.NaN;
  const sub = number < 0 || Object.is(number, -0) ? picture.negative : picture.positive;
  const adjusted = number * 10 ** sub.shift;
  const isDouble = value instanceof DoubleValue;
  if (!Number.isFinite(isDouble ? adjusted : Math.fround(adjusted))) return sub.prefix + format.infinity + sub.suffix;
  return write(new Magnitude(String(isDouble ? adjusted : new FloatValue(Math.fround(adjusted))), 0), sub, format);
}

/** format-number as xsltproc has it, which rounds half away from zero in binary arithmetic. */
export function formatXslt1Number(number: number, picture: NumberPicture, format: DecimalFormat): string {
  if (Number.isNaN(number)) return format.NaN;
  const sub = number < 0 ? picture.negative : picture.positive;
  const adjusted = Math.abs(number) * 10 ** sub.shift;
  if (adjusted === Infinity) return sub.prefix + format.infinity + sub.suffix;
  const units = Math.floor(adjusted * 10 ** sub.maxFraction + 0.5);
  const exact = Number.isSafeInteger(units);
  return write(new Magnitude(String(exact ? units : adjusted), exact ? -sub.maxFraction : 0), sub, format);
}

function write(magnitude: Magnitude, picture: SubPicture, format: DecimalFormat): string {
  const zero = format['zero-digit'].codePointAt(0) as number;
  let exponent = '';
  if (picture.minExponent > 0) {
    const power = magnitude.digits === '' ? 0 : magnitude.point - picture.scalingFactor;
    magnitude.point -= power;
    const digits = inFamily(String(Math.abs(power)).padStart(picture.minExponent, '0'), zero);
    exponent = format['exponent-separator'] + (power < 0 ? format['minus-sign'] : '') + digits;
  }
  magnitude.roundHalfToEven(picture.maxFraction);
  const fraction = magnitude.fractionalPart.padEnd(picture.minFraction, '0');
  let text = writeInteger(magnitude.integerPart.padStart(picture.minInteger, '0'), zero, picture.integerGrouping);
  if (fraction !== '' || picture.keepsPoint) {
    text += format['decimal-separator'] + writeFraction(fraction, zero, picture.fractionGrouping);
  }
  return picture.prefix + text + exponent + picture.suffix;
}
