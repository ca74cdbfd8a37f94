import type { TypeDefinition } from '../components/complex-type.js';
import type { AttributeUse, ValueConstraint } from '../components/declarations.js';
import { isEmptiable } from '../components/emptiable.js';
import type { Particle } from '../components/particles.js';
import type { Schema } from '../components/schema.js';
import type { SimpleType } from '../components/simple-type.js';
import { isEqualValue } from '../datatypes/equality.js';
import { checkValue, Invalid, parseValue } from '../datatypes/parse.js';
import { describeContent } from './describe.js';

/** XSD 1.1 §3.2.6.2 and §3.3.6.2: whether a default or fixed value, if there is one, suits a type. */
export function checkValueConstraint(
  constraint: ValueConstraint | undefined,
  type: TypeDefinition,
  owner: string,
  schema: Schema,
  fail: (message: string, hint?: string) => void,
): boolean {
  if (constraint === undefined) return true;
  const { variety, lexical, namespaces } = constraint;
  const simple = simpleTypeOf(type);
  if (simple !== undefined) {
    const invalid = checkValue(simple, lexical, { namespaces, isNotation: ({ key }) => schema.notations.has(key) });
    if (invalid === undefined) return true;
    fail(`in the ${variety} value of ${owner}, ${invalid.message}`, invalid.hint);
  } else if (!type.isSimple) {
    const isMixed = type.variety === 'mixed';
    if (isMixed && isEmptiable(type.particle as Particle)) return true;
    const obstacle = isMixed ? 'requires child elements' : `has ${describeContent(type)}`;
    fail(`${owner} cannot have a ${variety} value, as its type ${obstacle}`);
  }
  return false;
}

export function effectiveConstraint(use: AttributeUse): ValueConstraint | undefined {
  return use.valueConstraint ?? use.declaration.valueConstraint;
}

/** Whether one constraint fixes the value that another does, if that fixes any. An invalid value is reported elsewhere. */
export function keepsFixedValue(
  own: ValueConstraint | undefined,
  type: TypeDefinition,
  base: ValueConstraint | undefined,
  baseType: TypeDefinition,
): boolean {
  if (base?.variety !== 'fixed') return true;
  if (own?.variety !== 'fixed') return false;
  const [simple, baseSimple] = [simpleTypeOf(type), simpleTypeOf(baseType)];
  // The value of mixed content is its text.
  if (simple === undefined || baseSimple === undefined) return own.lexical === base.lexical;
  const [a, b] = [parseValue(simple, own.lexical, own), parseValue(baseSimple, base.lexical, base)];
  return a instanceof Invalid || b instanceof Invalid || isEqualValue(a, b);
}

function simpleTypeOf(type: TypeDefinition): SimpleType | undefined {
  return type.isSimple ? type : type.simpleContent;
}
