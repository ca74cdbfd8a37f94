import { XPathError } from '../../base/error.js';
import { isMap } from '../../base/realms.js';
import { Annotations } from '../../tree/annotations.js';
import { XNode } from '../../tree/node.js';
import { XArray } from '../../value/array.js';
import { XMap } from '../../value/map.js';
import { isPlain } from '../../xml/js-kinds.js';
import { XdmValue } from './from-js.js';

/** Whether a value, of JavaScript or of XDM, has a node of a validated tree anywhere in it. */
export function holdsTypedNodes(value: unknown): boolean {
  if (!Annotations.exist) return false;
  const found = new Set([value]);
  for (const each of found) {
    if (each instanceof XNode && each.tree.annotations !== undefined) return true;
    for (const member of membersOf(each)) if (typeof member === 'object') found.add(member);
  }
  return false;
}

function membersOf(value: unknown): Iterable<unknown> {
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value;
  if (value instanceof XdmValue) return [value.value];
  if (value instanceof XArray) return value.members();
  if (value instanceof XMap) return value.entries();
  return isMap(value) ? value.values() : isPlain(value) ? Object.values(value) : [];
}

/** For what reaches a program during a run, when it is too late to compile it for typed nodes. */
export function refuseTypedNodes<T>(value: T, origin: string): T {
  if (!holdsTypedNodes(value)) return value;
  throw new XPathError('XTDE1665', `${origin} gives validated nodes, but the program is not schema-aware`, {
    hint: 'import a schema, or compile it with the option schemas, which may be an empty list',
  });
}
