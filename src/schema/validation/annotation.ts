import { cached } from '../../base/cached.js';
import { XPathError } from '../../base/error.js';
import { NodeKind } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { QNameValue, untyped } from '../../value/atomic/atomic.js';
import { describeItem } from '../../value/describe.js';
import { builtInSchemaType, type SchemaType, type TypeAnnotation } from '../../value/types/schema-type.js';
import { idKindOf } from '../aware/id-kind.js';
import type { ValueReader } from '../aware/types/typed-value.js';
import { valueReader } from '../aware/types/typed-value.js';
import type { TypeDefinition, ComplexType } from '../components/complex-type.js';
import { isNamespaceSensitive } from '../components/namespace-sensitive.js';
import { Invalid } from '../datatypes/invalid.js';

/** The type of a valid node, from which its typed value is made when it is asked for. */
class ValidAnnotation implements TypeAnnotation {
  private read: ValueReader | undefined = undefined;
  private readonly untypedTwins: (TypeAnnotation | undefined)[] = [];
  readonly variety: ComplexType['variety'];
  readonly idKind: TypeAnnotation['idKind'];
  readonly hasAssertions: boolean;

  constructor(
    readonly type: TypeDefinition,
    readonly isNilled: boolean,
  ) {
    this.variety = type.isSimple ? 'simple' : type.variety;
    this.hasAssertions = !type.isSimple && type.assertions.length > 0;
    this.idKind = isNilled ? undefined : idKindOf(type.isSimple ? type : type.simpleContent);
  }

  stripped(isAttribute: boolean): TypeAnnotation | undefined {
    const { idKind } = this;
    return idKind && (this.untypedTwins[Number(isAttribute)] ??= untypedWithIds(isAttribute, idKind));
  }

  checkDetachable(node: XNode): void {
    const simple = this.type.isSimple ? this.type : this.type.simpleContent;
    if (simple === undefined || !isNamespaceSensitive(simple)) return;
    if (![this.typedValue(node)].flat().some((value) => value instanceof QNameValue)) return;
    throw new XPathError(
      'XTTE0950',
      `${describeItem(node)} holds a QName, so cannot keep its type without its namespaces`,
      {
        hint: 'copy the element with its namespaces, or use validation="strip"',
      },
    );
  }

  typedValue(node: XNode): Atomic | Atomic[] {
    const { type } = this;
    if (this.isNilled) return [];
    const simple = type.isSimple ? type : type.simpleContent;
    if (simple !== undefined) {
      const { namespaces } = node.kind === NodeKind.Attribute ? (node.parent ?? node) : node;
      const value = (this.read ??= valueReader(simple))(node.stringValue, { namespaces });
      if (!(value instanceof Invalid)) return value as Atomic | Atomic[];
      throw new XPathError('FORG0001', `${describeItem(node)} no longer has a value of its type: ${value.message}`);
    }
    const { variety } = type as ComplexType;
    if (variety !== 'element-only') return variety === 'mixed' ? untyped(node.stringValue) : [];
    throw new XPathError('FOTY0012', `${describeItem(node)} has no typed value, since its type allows only elements`, {
      hint: 'use string() for the text within it',
    });
  }
}

function untypedWithIds(isAttribute: boolean, idKind: TypeAnnotation['idKind']): TypeAnnotation {
  const annotation: TypeAnnotation = {
    type: builtInSchemaType(isAttribute ? 'untypedAtomic' : 'untyped') as SchemaType,
    isNilled: false,
    idKind,
    typedValue: (node) => untyped(node.stringValue),
    stripped: () => annotation,
  };
  return annotation;
}

const plain = new WeakMap<TypeDefinition, TypeAnnotation>();
const nilled = new WeakMap<TypeDefinition, TypeAnnotation>();

export function annotationFor(type: TypeDefinition, isNilled: boolean = false): TypeAnnotation {
  return cached(isNilled ? nilled : plain, type, () => new ValidAnnotation(type, isNilled));
}
