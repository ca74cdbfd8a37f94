import type { Atomic } from '../../value/atomic/atomic.js';
import { StringValue, typeOf, QNameValue } from '../../value/atomic/atomic.js';
import { DateTimeValue } from '../../value/atomic/date-time.js';
import { Decimal } from '../../value/atomic/decimal.js';
import { DurationValue } from '../../value/atomic/duration.js';
import { isFloatingPoint } from '../../value/atomic/numeric.js';
import { AtomicType, primitiveType } from '../../value/types/atomic-type.js';
import type { ActualValue } from '../validation/assessment.js';

/** No text of XML holds this character. */
const MARK = '\0';

/** Whether two values are equal or identical. Those of different primitive types never are. */
export function isEqualValue(a: ActualValue, b: ActualValue): boolean {
  return a === b || valueKey(a) === valueKey(b);
}

/** The same for two values just if they are equal or identical. A list of one item counts as that item. */
export function valueKey(value: ActualValue): string {
  if (!isList(value)) return atomKey(value);
  return value.length === 1 ? atomKey(value[0]) : MARK + JSON.stringify(value.map(atomKey));
}

export function isList(value: ActualValue): value is readonly Atomic[] {
  return Array.isArray(value);
}

/** A string, the commonest, is its own key; and so is the text of a value that has no primitive type. */
function atomKey(value: Atomic): string {
  if (typeof value === 'string') return value;
  if (value instanceof StringValue && value.type !== AtomicType.AnyURI) return value.value;
  return `${MARK}${primitiveType(typeOf(value))} ${keyWithinType(value)}`;
}

function keyWithinType(value: Atomic): string {
  if (typeof value !== 'object' || value instanceof Decimal) return String(value);
  // The two zeros are equal, and NaN is identical to itself.
  if (isFloatingPoint(value)) return String(value.value);
  if (value instanceof QNameValue) return value.value.key;
  if (value instanceof DurationValue) return `${value.months} ${value.seconds.toString()}`;
  if (!(value instanceof DateTimeValue)) return value.toString();
  return `${value.epochMinutes(0)} ${value.nanosOfMinute}${value.timezone === undefined ? '' : 'Z'}`;
}
