import { ElementDeclaration } from '../../components/declarations.js';
import type { Schema } from '../../components/schema.js';
import { substitutesOf } from '../../components/substitution.js';
import type { Position } from '../../content/matching/positions.js';
import { whyNotSubsumed } from './bindings.js';

/**
 * Whether a particle of elements is its base's with narrower occurrences and some optional parts left out. Most
 * restrictions are, and need no search. One that is not may be valid all the same.
 */
export function isNarrowing(own: Position, base: Position, schema: Schema): boolean {
  if (own.min < base.min || own.max > base.max || own.compositor !== base.compositor) return false;
  if (own.compositor === undefined) return isNarrowerElement(own, base, schema);
  const left = [...base.children];
  for (const child of own.children) {
    const at = left.findIndex((other) => isNarrowing(child, other, schema));
    if (at < 0) return false;
    const passed = own.compositor === 'sequence' ? left.splice(0, at + 1) : left.splice(at, 1);
    if (!passed.slice(0, -1).every(isOptional)) return false;
  }
  return own.compositor === 'choice' || left.every(isOptional);
}

function isOptional({ min }: Position): boolean {
  return min === 0;
}

function isNarrowerElement({ particle: { term } }: Position, { particle: base }: Position, schema: Schema): boolean {
  if (!(term instanceof ElementDeclaration && base.term instanceof ElementDeclaration)) return false;
  if (term === base.term) return true;
  return (
    term.name.key === base.term.name.key &&
    substitutesOf(term, schema).length === 1 &&
    whyNotSubsumed(term, base.term) === undefined
  );
}
