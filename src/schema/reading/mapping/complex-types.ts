// Complex type definitions, XSD 1.1 §3.4.2.
import { ANY_TYPE, type ComplexType, type TypeDefinition } from '../../components/complex-type.js';
import { Derivation } from '../../components/derivation.js';
import { SimpleType } from '../../components/simple-type.js';
import { unionOf } from '../../components/wildcard-algebra.js';
import { builtInType } from '../../datatypes/built-in.js';
import type { Source } from '../documents/source.js';
import type { AttributeReader } from './attributes.js';
import { readComplexContent } from './complex-content.js';
import type { Components } from './components.js';
import { readRestriction } from './simple-types.js';

const METHODS = Derivation.Restriction | Derivation.Extension;

/**
 * Returns whether other types can be derived from it.
 * @param ingredients its base, and the simple type within its restriction, if it has them. Undefined after a fault.
 */
export function readComplexType(
  type: ComplexType,
  source: Source,
  ingredients: readonly TypeDefinition[] | undefined,
  components: Components,
  attributes: AttributeReader,
): boolean {
  const content = source.child('simpleContent', 'complexContent');
  const holder = content?.children.at(0) ?? source;
  const [base = ANY_TYPE, within] = ingredients ?? [];
  type.base = base;
  if (holder.kind === 'extension' && ingredients !== undefined) type.derivation = Derivation.Extension;
  type.final = source.derivations('final', METHODS);
  type.block = source.derivations('block', METHODS);
  type.isAbstract = source.written.flag('abstract') ?? false;
  const assertions = holder.childrenOf('assert').flatMap((assert) => assert.xpath('test') ?? []);
  type.assertions = base.isSimple ? assertions : [...base.assertions, ...assertions];
  readAttributes(type, base, source, holder, attributes);
  if (content?.kind !== 'simpleContent') {
    const isMixed = content?.written.flag('mixed') ?? source.written.flag('mixed') ?? false;
    readComplexContent(type, holder, isMixed, components);
    return ingredients !== undefined;
  }
  const simple = ingredients && readSimpleContent(base, within as SimpleType | undefined, holder, components);
  type.variety = 'simple';
  type.simpleContent = simple ?? builtInType('anySimpleType');
  return simple !== undefined;
}

function readSimpleContent(
  base: TypeDefinition,
  within: SimpleType | undefined,
  method: Source,
  components: Components,
): SimpleType | undefined {
  const name = base.name?.lexical;
  const inherited = base.isSimple ? base : base.simpleContent;
  const refuse = (constraint: string, message: string, hint: string): undefined =>
    void components.fault(method, constraint, message, 'base', hint);
  if (method.kind === 'extension') {
    const message = `xs:simpleContent cannot extend ${name}, which does not have simple content`;
    return inherited ?? refuse('cos-ct-extends.1.4', message, 'use xs:complexContent');
  }
  if (base.isSimple) {
    const hint = 'use xs:extension to add attributes, or xs:simpleType to add facets';
    return refuse('ct-props-correct.2', `A complex type cannot restrict the simple type ${name}`, hint);
  }
  const start = within ?? inherited;
  if (start === undefined) {
    const hint = base.variety === 'mixed' ? 'give the type of the text in an xs:simpleType' : 'use xs:complexContent';
    return refuse(
      'derivation-ok-restriction.2',
      `xs:simpleContent cannot restrict ${name}, which has ${base.variety} content`,
      hint,
    );
  }
  const type = new SimpleType(undefined, method.written.node);
  return readRestriction(type, start, method, components) ? type : undefined;
}

function readAttributes(
  type: ComplexType,
  base: TypeDefinition,
  source: Source,
  holder: Source,
  attributes: AttributeReader,
): void {
  const { attributeUses: own, attributeWildcard: wildcard } = attributes.collect(
    holder,
    attributes.defaultsFor(source),
  );
  type.attributeUses = own;
  type.attributeWildcard = wildcard;
  if (base.isSimple) return;
  const uses = new Map(base.attributeUses);
  type.attributeUses = uses;
  if (type.derivation === Derivation.Restriction) {
    for (const key of attributes.prohibitedBy(holder)) uses.delete(key);
    for (const [key, use] of own) uses.set(key, use);
    return;
  }
  const hint = `its base, ${base.name?.lexical}, has it already, and only a restriction can change it`;
  for (const use of own.values()) attributes.addUse(uses, use, holder, hint);
  const inherited = base.attributeWildcard;
  if (inherited !== undefined) type.attributeWildcard = wildcard?.combine(unionOf, inherited) ?? inherited;
}
