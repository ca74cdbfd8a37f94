import { cached } from '../../base/cached.js';
import type { Validation } from '../../expr/core/schema-scope.js';
import type { QName } from '../../tree/qname.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import type { SchemaType } from '../../value/types/schema-type.js';
import { ComplexType, type TypeDefinition } from '../components/complex-type.js';
import { SimpleType } from '../components/simple-type.js';
import { builtInType } from '../datatypes/built-in.js';

const added = new WeakMap<SchemaType, SimpleType>();

/** How the validator is to assess a root. The types that the data model adds to XSD's get definitions here. */
export function rootFor(validation: Validation): 'strict' | 'lax' | TypeDefinition {
  if (typeof validation === 'string' || validation instanceof SimpleType || validation instanceof ComplexType) {
    return validation;
  }
  const { name, base, memberTypes } = validation;
  return (
    builtInType((name as QName).local) ??
    cached(added, validation, () => {
      const type = new SimpleType(name, undefined);
      type.base = rootFor(base as SchemaType) as TypeDefinition;
      type.variety = memberTypes === undefined ? 'atomic' : 'union';
      type.memberTypes = memberTypes?.map((member) => rootFor(member) as SimpleType) ?? [];
      if (memberTypes === undefined) type.builtIn = AtomicType.UntypedAtomic;
      return type;
    })
  );
}
