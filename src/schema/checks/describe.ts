import type { ComplexType, TypeDefinition } from '../components/complex-type.js';
import { Derivation } from '../components/derivation.js';
import { methodOf, stepsBetween } from '../components/derives.js';

export function describeType(type: TypeDefinition): string {
  return type.name === undefined ? 'an anonymous type' : `type ${type.name.lexical}`;
}

export function describeContent({ variety }: ComplexType): string {
  return `${variety} content`;
}

/** Why a type does not derive validly from a base: the end of a sentence about the type. */
export function whyNotDerived(type: TypeDefinition, base: TypeDefinition, blocked: Derivation): string {
  const step = stepsBetween(type, base)?.find((step) => methodOf(step) & blocked);
  if (step === undefined) return `is not derived from ${describeType(base)}`;
  const method = methodOf(step) === Derivation.Extension ? 'extension' : 'restriction';
  return `is derived from ${describeType(base)} by ${method}, which is ruled out there`;
}
