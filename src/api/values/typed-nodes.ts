import { XPathError } from '../../base/error.js';
import { isMap } from '../../base/realms.js';
import { Annotations } from '../../tree/annotations.js';
import { XNode } from '../../tree/node.js';
import { XArray } from '../../value/array.js';
import { NativeFunction } from '../../value/coercion.js';
import type { Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { IntegerRange, isItemArray, SequenceView, toItems, type Value } from '../../value/sequence.js';
import { ANY_ATOMIC } from '../../value/types/item-type.js';
import { isPlain } from '../../xml/js-kinds.js';
import { XdmValue } from './xdm-value.js';

/** Whether a value, of JavaScript or of XDM, has a node of a validated tree anywhere in it. */
export function holdsTypedNodes(value: unknown): boolean {
  return Annotations.exist && holds(value, isTyped);
}

/** The same, or a function that may have captured one. */
export function mayGiveTypedNodes(value: unknown): boolean {
  return Annotations.exist && holds(value, (each) => isTyped(each) || mayGiveNodes(each));
}

function isTyped(value: unknown): boolean {
  return value instanceof XNode && value.tree.annotations !== undefined;
}

function mayGiveNodes(value: unknown): value is NativeFunction {
  return value instanceof NativeFunction && !ANY_ATOMIC.subsumes(value.resultType.itemType);
}

function holds(value: unknown, test: (each: unknown) => boolean): boolean {
  const found = new Set([value]);
  for (const each of found) {
    if (test(each)) return true;
    for (const member of membersOf(each)) if (typeof member === 'object') found.add(member);
  }
  return false;
}

function membersOf(value: unknown): Iterable<unknown> {
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value;
  if (value instanceof XdmValue) return [value.value];
  if (value instanceof SequenceView) return value instanceof IntegerRange ? [] : toItems(value);
  if (value instanceof XArray) return value.members();
  if (value instanceof XMap) return value.entries();
  return isMap(value) ? value.values() : isPlain(value) ? Object.values(value) : [];
}

/** For what reaches a program during a run, when it is too late to compile it for typed nodes. */
export function refuseTypedNodes<T>(value: T, origin: string): T {
  if (!holdsTypedNodes(value)) return holds(value, mayGiveNodes) ? (refusingLater(value as Value, origin) as T) : value;
  throw new XPathError('XTDE1665', `${origin} gives validated nodes, but the program is not schema-aware`, {
    hint: 'import a schema, or compile it with the option schemas, which may be an empty list',
  });
}

/** What a function gives shows only when it is called. */
function refusingLater(value: Value, origin: string): Value {
  const within = (member: Value): Value => refusingLater(member, origin);
  if (value instanceof IntegerRange) return value;
  if (isItemArray(value) || value instanceof SequenceView) return toItems(value).map(within) as Item[];
  if (value instanceof XArray) return XArray.of(value.members().map(within));
  if (value instanceof XMap) return XMap.of(Array.from(value.entries(), ([key, member]) => [key, within(member)]));
  if (!mayGiveNodes(value)) return value;
  const { name, parameterTypes, resultType } = value;
  return new NativeFunction(name, parameterTypes, resultType, (args) =>
    refuseTypedNodes(value.call(args), `a function from ${origin}`),
  );
}
