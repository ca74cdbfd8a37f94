import type { Site } from '../../base/location.js';
import { XS_NS } from '../../base/namespaces.js';
import { QName } from '../../tree/qname.js';
import type { AttributeUse } from './declarations.js';
import { Derivation } from './derivation.js';
import { ModelGroup, type OpenContent, Particle } from './particles.js';
import type { SchemaXPath } from './schema-xpath.js';
import type { SimpleType } from './simple-type.js';
import { ANY_NAMESPACE, Wildcard } from './wildcard.js';

export type TypeDefinition = SimpleType | ComplexType;

export class ComplexType {
  readonly isSimple = false as const;
  /** Undefined for xs:anyType alone. */
  base: TypeDefinition | undefined = undefined;
  derivation: Derivation.Restriction | Derivation.Extension = Derivation.Restriction;
  final: Derivation = Derivation.None;
  /** {prohibited substitutions} */
  block: Derivation = Derivation.None;
  isAbstract: boolean = false;
  /** By the key of the name, with those that it inherits. */
  attributeUses: ReadonlyMap<string, AttributeUse> = new Map();
  attributeWildcard: Wildcard | undefined = undefined;
  /** That of the {content type}. */
  variety: 'empty' | 'simple' | 'element-only' | 'mixed' = 'empty';
  /** Set where the variety is element-only or mixed. */
  particle: Particle | undefined = undefined;
  openContent: OpenContent | undefined = undefined;
  /** Set where the variety is simple. */
  simpleContent: SimpleType | undefined = undefined;
  /** With those that it inherits. */
  assertions: readonly SchemaXPath[] = [];

  constructor(
    /** Undefined for an anonymous type. */
    readonly name: QName | undefined,
    readonly site: Site | undefined,
  ) {}
}

function anyType(): ComplexType {
  const type = new ComplexType(QName.interned('xs', XS_NS, 'anyType'), undefined);
  const wildcard = new Wildcard(ANY_NAMESPACE, 'lax', undefined);
  type.variety = 'mixed';
  type.particle = new Particle(
    1,
    1,
    new ModelGroup('sequence', [new Particle(0, Infinity, wildcard, undefined)]),
    undefined,
  );
  type.attributeWildcard = wildcard;
  return type;
}

export const ANY_TYPE: ComplexType = anyType();
