import { cached } from '../../base/cached.js';
import type { ElementDeclaration } from './declarations.js';
import { Derivation } from './derivation.js';
import { methodOf, stepsBetween } from './derives.js';
import type { Schema } from './schema.js';

type Groups = Map<ElementDeclaration, ElementDeclaration[]>;

const groupsBySchema = new WeakMap<Schema, Groups>();

/**
 * XSD 1.1 §3.3.6.4: the substitution group of a declaration, itself first, in a schema that has been read in full.
 * Abstract members are in it: they match, and are then invalid.
 */
export function substitutesOf(head: ElementDeclaration, schema: Schema): readonly ElementDeclaration[] {
  return cached(groupsBySchema, schema, () => findGroups(schema)).get(head) ?? [head];
}

/** The heads of a declaration, their heads, and so on. */
function affiliationsOf(member: ElementDeclaration): ReadonlySet<ElementDeclaration> {
  const found = new Set(member.heads);
  for (const { heads } of found) for (const head of heads) found.add(head);
  return found;
}

function findGroups(schema: Schema): Groups {
  const groups: Groups = new Map();
  for (const member of schema.elements.values()) {
    for (const head of affiliationsOf(member)) {
      if (!isBlocked(member, head)) cached(groups, head, () => [head]).push(member);
    }
  }
  return groups;
}

/** §3.3.6.3, Substitution Group OK (Transitive), for a member that is affiliated to the head. */
function isBlocked(member: ElementDeclaration, head: ElementDeclaration): boolean {
  const steps = stepsBetween(member.type, head.type);
  if (steps === undefined || head.block & Derivation.Substitution) return true;
  let blocked = head.block;
  for (const type of [...steps.slice(1), head.type]) if (!type.isSimple) blocked |= type.block;
  return steps.some((step) => methodOf(step) & blocked);
}
