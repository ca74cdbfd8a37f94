import type { Site } from '../../base/location.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { TypeDefinition } from './complex-type.js';
import { Derivation } from './derivation.js';
import type { SchemaXPath } from './schema-xpath.js';
import type { SimpleType } from './simple-type.js';

export interface ValueConstraint {
  readonly variety: 'default' | 'fixed';
  /** As written. Its value depends on the governing type, which xsi:type may change. */
  readonly lexical: string;
  readonly namespaces: NamespaceMap;
}

/** Components refer to one another in cycles, so the reader makes each first and fills it in afterwards. */
export class ElementDeclaration {
  type!: TypeDefinition;
  /** The {type table}, with its default last and without a test. Empty if there is none. */
  alternatives: readonly TypeAlternative[] = [];
  valueConstraint: ValueConstraint | undefined = undefined;
  isNillable: boolean = false;
  isAbstract: boolean = false;
  identityConstraints: readonly IdentityConstraint[] = [];
  /** {substitution group affiliations} */
  heads: readonly ElementDeclaration[] = [];
  /** {substitution group exclusions} */
  final: Derivation = Derivation.None;
  /** {disallowed substitutions} */
  block: Derivation = Derivation.None;

  constructor(
    readonly name: QName,
    readonly isGlobal: boolean,
    readonly site: Site | undefined,
  ) {}
}

export interface TypeAlternative {
  readonly test: SchemaXPath | undefined;
  readonly type: TypeDefinition;
  readonly site: Site | undefined;
}

export class AttributeDeclaration {
  type!: SimpleType;
  valueConstraint: ValueConstraint | undefined = undefined;
  isInheritable: boolean = false;

  constructor(
    readonly name: QName,
    readonly isGlobal: boolean,
    readonly site: Site | undefined,
  ) {}
}

export interface AttributeUse {
  readonly declaration: AttributeDeclaration;
  readonly isRequired: boolean;
  /** Its own. Where it has none, that of the declaration holds. */
  readonly valueConstraint: ValueConstraint | undefined;
  readonly isInheritable: boolean;
  readonly site: Site | undefined;
}

export class IdentityConstraint {
  /** Of a keyref. */
  referencedKey: IdentityConstraint | undefined = undefined;

  constructor(
    readonly name: QName,
    readonly category: 'key' | 'keyref' | 'unique',
    readonly selector: SchemaXPath,
    readonly fields: readonly SchemaXPath[],
    readonly site: Site | undefined,
  ) {}
}
