import type { TypeDefinition } from './complex-type.js';
import { Derivation } from './derivation.js';
import type { SimpleType } from './simple-type.js';

/** XSD 1.1 §3.4.6.5 and §3.16.6.3, Type Derivation OK. */
export function derivesValidly(type: TypeDefinition, base: TypeDefinition, blocked: Derivation): boolean {
  if (type === base) return true;
  const steps = stepsBetween(type, base);
  return steps !== undefined && !steps.some((step) => methodOf(step) & blocked);
}

/** §3.3.4.2: the same, and heeding what a complex base itself blocks. */
export function isValidlySubstitutable(type: TypeDefinition, base: TypeDefinition, blocked: Derivation): boolean {
  return derivesValidly(type, base, type.isSimple || base.isSimple ? blocked : blocked | base.block);
}

export function methodOf(type: TypeDefinition): Derivation {
  return type.isSimple ? Derivation.Restriction : type.derivation;
}

/**
 * The types from a derived one up to a base, without the base; undefined if they do not lead there. From a member of
 * a union it is one step to the union.
 */
export function stepsBetween(type: TypeDefinition, base: TypeDefinition): TypeDefinition[] | undefined {
  const steps: TypeDefinition[] = [];
  for (let step: TypeDefinition | undefined = type; step !== undefined; step = step.base) {
    if (step === base) return steps;
    steps.push(step);
    if (step.isSimple && base.isSimple && isMember(step, base)) return steps;
  }
  return undefined;
}

/** A union with facets may lack values that its members have, so they cannot stand for it. */
function isMember(type: SimpleType, union: SimpleType): boolean {
  if (union.variety !== 'union' || hasFacets(union)) return false;
  return union.memberTypes.some((member) => member === type || isMember(type, member));
}

function hasFacets({ facets }: SimpleType): boolean {
  return facets.enumeration !== undefined || facets.patterns.length > 0 || facets.assertions.length > 0;
}
