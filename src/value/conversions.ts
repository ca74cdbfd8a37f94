import type { Deadline } from '../base/deadline.js';
import { XPathError } from '../base/error.js';
import type { Iter } from '../base/iterator.js';
import { NodeKind } from '../tree/kinds.js';
import { XNode } from '../tree/node.js';
import { type Atomic, BooleanValue, BoxedAtomic, StringValue } from './atomic/atomic.js';
import { Decimal } from './atomic/decimal.js';
import { DoubleValue, doubleToXPath1String, parseDouble, parseXPath1Number } from './atomic/double.js';
import { isNumeric, toDouble } from './atomic/numeric.js';
import { phrase } from './atomic/phrase.js';
import type { FunctionItem } from './function-item.js';
import { isAtomic, type Item } from './item.js';
import { toItems, type Value } from './sequence.js';
import { ArrayItem, MapItem } from './structure.js';
import { AtomicType } from './types/atomic-type.js';
import { annotationOf } from './types/schema-type.js';

/** The typed value of a node. Anything else that takes its text for that must know that the node is untyped. */
export function atomizeNode(node: XNode): Atomic | Atomic[] {
  const annotation = node.tree.annotations && annotationOf(node);
  return annotation === undefined ? atomizeUntyped(node) : annotation.typedValue(node);
}

export function atomizeUntyped(node: XNode): Atomic {
  return node.kind <= NodeKind.Text ? new StringValue(AtomicType.UntypedAtomic, node.stringValue) : node.stringValue;
}

/** The typed value of an item. An array, a nilled element and a node of a list type give a list. */
export function atomizeItem(item: Item): Atomic | Atomic[] {
  if (typeof item !== 'object') return item;
  if (item instanceof XNode) return atomizeNode(item);
  return item instanceof BoxedAtomic ? item : atomizeInto([], [item]);
}

/** fn:data. The result may be the value itself. */
export function atomize(value: Value, deadline?: Deadline): readonly Atomic[] {
  const items = toItems(value);
  return items.every(isAtomic) ? items : atomizeInto([], items, deadline);
}

function atomizeInto(into: Atomic[], items: readonly Item[], deadline?: Deadline): Atomic[] {
  for (const item of items) {
    deadline?.tick();
    if (item instanceof XNode) {
      const value = atomizeNode(item);
      if (Array.isArray(value)) for (const member of value) into.push(member);
      else into.push(value);
    } else if (isAtomic(item)) into.push(item);
    else if (item instanceof ArrayItem) for (const member of item.members()) atomizeInto(into, toItems(member));
    else throw new XPathError('FOTY0013', `${phraseOfFunction(item)} cannot be atomized`);
  }
  return into;
}

function phraseOfFunction(item: FunctionItem): string {
  return item instanceof ArrayItem ? 'an array' : item instanceof MapItem ? 'a map' : 'a function';
}

/** fn:string. */
export function stringOf(item: Item | undefined): string {
  if (typeof item === 'string') return item;
  if (item instanceof XNode) return item.stringValue;
  if (item === undefined) return '';
  if (isAtomic(item)) return item.toString();
  throw new XPathError('FOTY0014', `${phraseOfFunction(item)} has no string value`);
}

/** string() of XPath 1.0. */
export function xpath1StringOf(item: Item | undefined): string {
  return item instanceof DoubleValue ? doubleToXPath1String(item.value) : stringOf(item);
}

/** fn:number. */
export function numberOf(item: Item | undefined): number {
  return toNumber(item, parseDouble);
}

/** number() of XPath 1.0. */
export function xpath1NumberOf(item: Item | undefined): number {
  return toNumber(item, parseXPath1Number);
}

function toNumber(item: Item | undefined, parse: (text: string) => number): number {
  if (typeof item !== 'object') return typeof item === 'string' ? parse(item) : Number(item);
  if (item instanceof DoubleValue) return item.value;
  if (item instanceof XNode) return parse(item.stringValue);
  if (item instanceof StringValue) return item.type === AtomicType.AnyURI ? NaN : parse(item.value);
  if (item instanceof BooleanValue) return Number(item.value);
  if (item instanceof BoxedAtomic) return isNumeric(item) ? toDouble(item) : NaN;
  return toNumber(atomize(item)[0], parse);
}

/** The effective boolean value of a sequence (XPath 3.1 §2.4.3). It reads at most two items. */
export function effectiveBoolean(items: Iter<Item>): boolean {
  const first = items.next();
  if (first === undefined) return false;
  if (first instanceof XNode) return true;
  if (items.next() === undefined) return effectiveBooleanOfItem(first);
  throw noBoolean(`a sequence of several items that starts with ${phraseOf(first)}`);
}

export function effectiveBooleanOfItem(item: Item | undefined): boolean {
  if (typeof item !== 'object') return Boolean(item);
  if (item instanceof XNode) return true;
  if (item instanceof StringValue) return item.value !== '';
  if (isNumeric(item)) return Boolean(item instanceof Decimal ? item.sign : toDouble(item));
  if (item instanceof BooleanValue) return item.value;
  throw noBoolean(phraseOf(item));
}

function phraseOf(item: Atomic | FunctionItem): string {
  return isAtomic(item) ? phrase(item) : phraseOfFunction(item);
}

function noBoolean(what: string): XPathError {
  return new XPathError('FORG0006', `${what} has no effective boolean value`);
}
