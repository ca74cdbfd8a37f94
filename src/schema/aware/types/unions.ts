import { AtomicType } from '../../../value/types/atomic-type.js';
import { XS_NS } from '../../../base/namespaces.js';
import type { SimpleType } from '../../components/simple-type.js';

export function isBuiltIn({ name }: SimpleType): boolean {
  return name?.uri === XS_NS;
}

/** Whether a test holds of a type, or of one of which it is a list or a union, at any depth. */
export function involves(type: SimpleType, test: (part: SimpleType) => boolean): boolean {
  const parts = type.itemType === undefined ? type.memberTypes : [type.itemType];
  return test(type) || parts.some((part) => involves(part, test));
}

/** An atomic type or a pure union: one without facets, whose members are such types too (XPath 3.1 §2.5). */
export function isGeneralizedAtomic(type: SimpleType): boolean {
  return !involves(type, ({ variety, facets: { patterns, enumeration, assertions } }) =>
    variety === 'union' ? patterns.length + assertions.length > 0 || enumeration !== undefined : variety !== 'atomic',
  );
}

export function isNamespaceSensitive(type: SimpleType): boolean {
  return involves(type, ({ builtIn }) => builtIn === AtomicType.QName || builtIn === AtomicType.NOTATION);
}

/** The atomic types that the items of a type's values may have, in order. */
export function atomicParts(type: SimpleType): SimpleType[] {
  if (type.itemType !== undefined) return atomicParts(type.itemType);
  return type.variety === 'union' ? type.memberTypes.flatMap(atomicParts) : [type];
}
