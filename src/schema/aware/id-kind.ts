import type { Annotation } from '../../tree/annotations.js';
import { AttributeType } from '../../tree/tiny-tree.js';
import { type Atomic, typeOf } from '../../value/atomic/atomic.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import type { SimpleType } from '../components/simple-type.js';
import { Invalid } from '../datatypes/invalid.js';
import { parseValue } from '../datatypes/parse.js';

function allowsIds({ builtIn, itemType, memberTypes }: SimpleType): boolean {
  if (builtIn === AtomicType.ID || builtIn === AtomicType.IDREF) return true;
  return itemType === undefined ? memberTypes.some(allowsIds) : allowsIds(itemType);
}

/** is-id and is-idrefs (XDM 3.1 §6.2.4, §6.3.4). For a list or a union they depend on the value. */
export function idKindOf(type: SimpleType | undefined): Annotation['idKind'] {
  if (type === undefined || !allowsIds(type)) return undefined;
  if (type.variety === 'atomic')
    return () => (type.builtIn === AtomicType.ID ? AttributeType.Id : AttributeType.Idrefs);
  return (text, namespaces) => {
    const value = parseValue(type, text, { namespaces });
    const types = value instanceof Invalid ? [] : ([value].flat() as Atomic[]).map(typeOf);
    if (types.length === 1 && types[0] === AtomicType.ID) return AttributeType.Id;
    return types.includes(AtomicType.IDREF) ? AttributeType.Idrefs : undefined;
  };
}
