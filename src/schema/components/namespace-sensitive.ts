import { AtomicType } from '../../value/types/atomic-type.js';
import type { SimpleType } from './simple-type.js';

/** Whether it is derived from xs:QName or xs:NOTATION, or made from one by list or union. */
export function isNamespaceSensitive({ builtIn, itemType, memberTypes }: SimpleType): boolean {
  if (itemType !== undefined) return isNamespaceSensitive(itemType);
  return builtIn === AtomicType.QName || builtIn === AtomicType.NOTATION || memberTypes.some(isNamespaceSensitive);
}
