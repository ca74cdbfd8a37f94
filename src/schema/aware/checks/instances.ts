/** What a schema allows an element of a type to be, and to hold. */
import { cached } from '../../../base/cached.js';
import { Kinds } from '../../../tree/kinds.js';
import type { NodeType } from '../../../value/types/item-type.js';
import type { TypeDefinition } from '../../components/complex-type.js';
import { ANY_TYPE } from '../../components/complex-type.js';
import type { ElementDeclaration } from '../../components/declarations.js';
import { Derivation } from '../../components/derivation.js';
import { derivesValidly } from '../../components/derives.js';
import type { Schema } from '../../components/schema.js';
import { substitutesOf } from '../../components/substitution.js';
import { DeclaredNodeType } from '../declared-node-type.js';

const derivations = new WeakMap<Schema, Map<TypeDefinition, readonly TypeDefinition[]>>();

/** A type, and those that xsi:type may put in its place. xs:anyType allows all that any of those does. */
export function withDerived(type: TypeDefinition, schema: Schema): readonly TypeDefinition[] {
  if (type.name === undefined || type === ANY_TYPE) return [type];
  const isDerived = (other: TypeDefinition): boolean => other !== type && derivesValidly(other, type, Derivation.None);
  const known = cached(derivations, schema, () => new Map<TypeDefinition, readonly TypeDefinition[]>());
  return cached(known, type, () => [type, ...[...schema.types.values()].filter(isDerived)]);
}

/** The types that a declaration may assign, without the help of xsi:type. */
export function declaredTypes({ type, alternatives }: ElementDeclaration): TypeDefinition[] {
  return [...new Set([type, ...alternatives.map((alternative) => alternative.type)])];
}

/** The global declarations and the types of the schema that a node type names. Undefined if it says no more than a name. */
export function definitionsOf(
  type: NodeType,
  schema: Schema,
): readonly ElementDeclaration[] | TypeDefinition | undefined {
  if (type.filter.kinds !== Kinds.Element) return undefined;
  if (type instanceof DeclaredNodeType) {
    const head = schema.elements.get(type.declaration.name.key);
    return head && substitutesOf(head, schema);
  }
  const key = type.annotation?.type.name?.key;
  const definition = key === undefined ? undefined : schema.types.get(key);
  return definition === ANY_TYPE ? undefined : definition;
}
