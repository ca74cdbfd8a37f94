import { cached } from '../../base/cached.js';
import { XS_NS } from '../../base/namespaces.js';
import { NodeKind } from '../../tree/kinds.js';
import type { Annotation } from '../../tree/annotations.js';
import type { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { untyped, type Atomic } from '../atomic/atomic.js';
import type { AtomicType } from './atomic-type.js';
import { atomicTypeName, atomicTypeNamed, baseType } from './atomic-type.js';

/** What the core knows of a type of XML Schema. Two with one name are the same type, whichever schema has them. */
export interface SchemaType {
  /** Undefined for an anonymous type. */
  readonly name: QName | undefined;
  readonly base: SchemaType | undefined;
  /** False for a complex type that a schema has. */
  readonly isSimple?: boolean;
  /** Of a union. */
  readonly memberTypes?: readonly SchemaType[];
}

/** The annotation of a validated node, as the layers above the tree see it. */
export interface TypeAnnotation extends Annotation {
  readonly type: SchemaType;
  typedValue(node: XNode): Atomic | Atomic[];
}

/** The bases of the built-in types that are not in the hierarchy of AtomicType. */
const BASES = new Map<string, string | undefined>([
  ['anyType', undefined],
  ['untyped', 'anyType'],
  ['anySimpleType', 'anyType'],
  ...['anyAtomicType', 'numeric', 'error', 'NMTOKENS', 'IDREFS', 'ENTITIES'].map(
    (local) => [local, 'anySimpleType'] as const,
  ),
]);

const builtIns = new Map<string, SchemaType>();

/** The type with a local name in the XML Schema namespace. */
export function builtInSchemaType(local: string): SchemaType | undefined {
  return BASES.has(local) || atomicTypeNamed(local) !== undefined ? builtIn(local) : undefined;
}

function builtIn(local: string): SchemaType {
  return cached(builtIns, local, () => {
    const base = BASES.has(local)
      ? BASES.get(local)
      : atomicTypeName(baseType(atomicTypeNamed(local) as AtomicType)).slice(3);
    return {
      name: QName.interned('xs', XS_NS, local),
      base: base === undefined ? undefined : builtIn(base),
      memberTypes: local === 'numeric' ? ['double', 'float', 'decimal'].map(builtIn) : undefined,
    };
  });
}

/** derives-from, of XPath 3.1 §2.5.5. */
export function derivesFromType(type: SchemaType, ancestor: SchemaType): boolean {
  const key = ancestor.name?.key;
  for (let step: SchemaType | undefined = type; step !== undefined; step = step.base) {
    if (step === ancestor || (key !== undefined && step.name?.key === key)) return true;
  }
  return isPureUnion(ancestor) && (ancestor.memberTypes ?? []).some((member) => derivesFromType(type, member));
}

/** A restriction of a union does not have all the values of its members, and a list is not atomic. */
function isPureUnion({ base, memberTypes = [] }: SchemaType): boolean {
  const isAtomic = (member: SchemaType): boolean => derivesFromType(member, builtIn('anyAtomicType'));
  return (
    memberTypes.length > 0 &&
    !base?.memberTypes?.length &&
    memberTypes.every((member) => isAtomic(member) || isPureUnion(member))
  );
}

/** That of an element which is constructed under validation="preserve". */
export const ANY_TYPE_ANNOTATION: TypeAnnotation = {
  get type(): SchemaType {
    return builtIn('anyType');
  },
  isNilled: false,
  typedValue: (node) => untyped(node.stringValue),
};

/** Undefined for an untyped node. */
export function annotationOf(node: XNode): TypeAnnotation | undefined {
  return node.annotation as TypeAnnotation | undefined;
}

/** The type annotation of an element or an attribute. */
export function typeOfNode(node: XNode): SchemaType {
  return annotationOf(node)?.type ?? builtIn(node.kind === NodeKind.Element ? 'untyped' : 'untypedAtomic');
}

/** Whether that is xs:untyped or xs:untypedAtomic. */
export function isUntyped(node: XNode): boolean {
  const type = typeOfNode(node);
  return type === builtIn('untyped') || derivesFromType(type, builtIn('untypedAtomic'));
}

/** The second argument of element(N, T) or attribute(N, T). */
export class TypeTest {
  constructor(
    readonly type: SchemaType,
    /** Whether a nilled element passes. */
    readonly isNillable: boolean,
  ) {}

  /** What a test without a type amounts to. */
  static any(isAttribute: boolean): TypeTest {
    return new TypeTest(builtIn(isAttribute ? 'anySimpleType' : 'anyType'), !isAttribute);
  }

  matches(node: XNode): boolean {
    return (this.isNillable || !node.annotation?.isNilled) && derivesFromType(typeOfNode(node), this.type);
  }

  /** XPath 3.1 §2.5.6.2, rules 14 to 18. */
  includes(other: TypeTest): boolean {
    return (this.isNillable || !other.isNillable) && derivesFromType(other.type, this.type);
  }

  toString(): string {
    return `${this.type.name?.toString() ?? 'an anonymous type'}${this.isNillable ? '?' : ''}`;
  }
}
