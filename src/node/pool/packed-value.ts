import { wrongCall } from '../../base/failures.js';
import { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { XArray } from '../../value/array.js';
import { type Atomic, QNameValue, typeOf } from '../../value/atomic/atomic.js';
import { cast } from '../../value/atomic/cast.js';
import { isAtomic, type Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { toItems, type Value } from '../../value/sequence.js';
import type { AtomicType } from '../../value/types/atomic-type.js';
import { type PackedName, type PackedNode, packName, packNode, unpackNode } from '../../tree/packed-node.js';

type PackedItem =
  | readonly ['atomic', AtomicType, string]
  | readonly ['name', PackedName]
  | readonly ['node', PackedNode]
  | readonly ['array', PackedValue[]]
  | readonly ['map', [PackedItem, PackedValue][]];

/** An XDM value as plain data, with its types. */
export type PackedValue = readonly PackedItem[];

export function packValue(value: Value): PackedValue {
  return toItems(value).map(packItem);
}

export function unpackValue(packed: PackedValue): Value {
  return packed.map(unpackItem);
}

function packItem(item: Item): PackedItem {
  if (item instanceof QNameValue) return ['name', packName(item.value)];
  if (isAtomic(item)) return ['atomic', typeOf(item), String(item)];
  if (item instanceof XNode) return ['node', packNode(item)];
  if (item instanceof XArray) return ['array', item.members().map(packValue)];
  if (item instanceof XMap)
    return ['map', Array.from(item.entries(), ([k, v]): [PackedItem, PackedValue] => [packItem(k), packValue(v)])];
  throw wrongCall('a function item cannot pass between a pool and its caller');
}

function unpackItem(packed: PackedItem): Item {
  switch (packed[0]) {
    case 'name':
      return new QNameValue(QName.interned(...packed[1]));
    case 'atomic':
      return cast(packed[2], packed[1]);
    case 'node':
      return unpackNode(packed[1]);
    case 'array':
      return XArray.of(packed[1].map(unpackValue));
    case 'map':
      return XMap.of(packed[1].map(([key, value]) => [unpackItem(key) as Atomic, unpackValue(value)]));
  }
}
