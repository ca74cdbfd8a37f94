import type { Site } from '../../base/location.js';
import type { QName } from '../../tree/qname.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import type { TypeDefinition } from './complex-type.js';
import { Derivation } from './derivation.js';
import { type Facets, NO_FACETS } from './facets.js';

export class SimpleType {
  readonly isSimple = true as const;
  base!: TypeDefinition;
  final: Derivation = Derivation.None;
  /** Undefined for xs:anySimpleType alone. */
  variety: 'atomic' | 'list' | 'union' | undefined = undefined;
  /** Of an atomic type, the nearest built-in one, which is the tag of its values. */
  builtIn: AtomicType = AtomicType.AnyAtomic;
  itemType: SimpleType | undefined = undefined;
  memberTypes: readonly SimpleType[] = [];
  facets: Facets = NO_FACETS;
  /** What `datatypes/parse.ts` builds for the type on its first use. */
  checker: object | undefined = undefined;

  constructor(
    /** Undefined for an anonymous type. */
    readonly name: QName | undefined,
    readonly site: Site | undefined,
  ) {}
}
