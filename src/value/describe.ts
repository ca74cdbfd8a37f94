import { KIND_NAMES, NodeKind } from '../tree/kinds.js';
import { XNode } from '../tree/node.js';
import { typeNameOf, typeOf } from './atomic/atomic.js';
import { isAtomic, type Item } from './item.js';
import { firstOf, lengthOf, type Value } from './sequence.js';
import { ArrayItem, MapItem } from './structure.js';
import { AtomicType, atomicTypeName, isStringLikeType } from './types/atomic-type.js';

const LONGEST = 40;

/** A short phrase for messages, such as `the string "abc"` or `the element <order>`. */
export function describeItem(item: Item): string {
  if (item instanceof XNode) return describeNodeItem(item);
  if (isAtomic(item)) {
    const type = typeOf(item);
    const text = isStringLikeType(type) ? quote(String(item)) : shorten(String(item));
    if (typeof item !== 'object') return `the ${atomicTypeName(type).slice(3)} ${text}`;
    return `the ${type === AtomicType.UntypedAtomic ? 'untyped value' : typeNameOf(item)} ${text}`;
  }
  if (item instanceof MapItem) return `a map of ${item.size} ${item.size === 1 ? 'entry' : 'entries'}`;
  if (item instanceof ArrayItem) return `an array of ${item.size} ${item.size === 1 ? 'member' : 'members'}`;
  const kind = item.isUpdating ? 'updating function' : 'function';
  return item.name === undefined
    ? `${item.isUpdating ? 'an' : 'a'} ${kind} of arity ${item.arity}`
    : `the ${kind} ${item.name}#${item.arity}`;
}

/** The same for a sequence: `an empty sequence`, one item, or `3 items`. */
export function describeValue(value: Value): string {
  const length = lengthOf(value);
  if (length === 1) return describeItem(firstOf(value) as Item);
  return length === 0 ? 'an empty sequence' : `${length} items`;
}

/** Text in quotation marks, on one line, and cut short if it is long. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

function shorten(text: string): string {
  return text.length > LONGEST ? `${text.slice(0, LONGEST).replace(/[\uD800-\uDBFF]$/, '')}…` : text;
}

function describeNodeItem({ kind, name }: XNode): string {
  if (kind === NodeKind.Element) return `the element <${name?.lexical}>`;
  if (kind === NodeKind.Attribute) return `the attribute @${name?.lexical}`;
  return `a ${KIND_NAMES[kind].replace('-node', '')} node`;
}
