import { splitTokens } from '../../base/characters.js';
import { typeOf } from '../../value/atomic/atomic.js';
import { quote } from '../../value/describe.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import type { SimpleType } from '../components/simple-type.js';
import type { ActualValue } from '../validation/assessment.js';
import { basicMember, checkerOf } from './checker.js';
import type { ValueContext } from './context.js';
import { isList } from './equality.js';
import { Invalid } from './invalid.js';
import { ALWAYS } from './quick.js';

export { normalize } from './checker.js';
export type { ValueContext } from './context.js';
export { Invalid } from './invalid.js';

/** The rule String Valid: the actual value of some text, whose whitespace need not be normalized, or why it has none. */
export function parseValue(type: SimpleType, text: string, context: ValueContext): ActualValue | Invalid {
  const checker = checkerOf(type);
  const value = checker.parse(text, context);
  return checker.hasEntities && !(value instanceof Invalid) ? (undeclaredEntity(value, context) ?? value) : value;
}

/** The same verdict, sooner, for a caller that does not want the value. */
export function checkValue(type: SimpleType, text: string, context: ValueContext): Invalid | undefined {
  const checker = checkerOf(type);
  if (!checker.hasEntities && checker.accepts(text, context)) return undefined;
  const value = parseValue(type, text, context);
  return value instanceof Invalid ? value : undefined;
}

/** Whether every text is valid, as it is for xs:string. False says nothing. */
export function acceptsAnyText(type: SimpleType): boolean {
  return checkerOf(type).accepts === ALWAYS;
}

/** The validating type of valid text: the type itself or, of a union, the atomic or list type that accepts it. */
export function validatingType(type: SimpleType, text: string, context: ValueContext): SimpleType {
  return basicMember(type, text, context) ?? type;
}

/** The atomic type that accepts each atomic value of valid text, in their order. */
export function validatingItemTypes(type: SimpleType, text: string, context: ValueContext): SimpleType[] {
  const member = validatingType(type, text, context);
  const { itemType } = member;
  return itemType === undefined ? [member] : splitTokens(text).map((token) => validatingType(itemType, token, context));
}

function undeclaredEntity(value: ActualValue, context: ValueContext): Invalid | undefined {
  const entity = (isList(value) ? value : [value]).find(
    (item) => typeOf(item) === AtomicType.ENTITY && context.isUnparsedEntity?.(String(item)) === false,
  );
  if (entity === undefined) return undefined;
  return new Invalid(
    'cvc-simple-type.3',
    () =>
      `${quote(String(entity))} is not a valid xs:ENTITY: expected the name of an unparsed entity that the DTD declares`,
  );
}
