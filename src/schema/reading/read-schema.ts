import type { XNode } from '../../tree/node.js';
import type { ComplexType } from '../components/complex-type.js';
import { Schema } from '../components/schema.js';
import { BUILT_IN_TYPES } from '../datatypes/built-in.js';
import type { ReportFault } from '../fault.js';
import { BUILT_IN_ATTRIBUTES } from './built-ins.js';
import { Assembly } from './documents/assembly.js';
import type { SchemaLoader } from './documents/pool.js';
import type { Source } from './documents/source.js';
import { AttributeReader } from './mapping/attributes.js';
import { Components } from './mapping/components.js';
import { readElements } from './mapping/elements.js';
import { readIdentityConstraints } from './mapping/identity-constraints.js';
import { readModelGroups } from './mapping/model-groups.js';
import { readTypes } from './mapping/types.js';
import { checkRestrictsOriginal, linkSelfReferences } from './redefinitions.js';

export { isSchemaDocument, type SchemaLoader } from './documents/pool.js';

/**
 * The components of some schema documents, and of those that they refer to. After a fault the schema is only good for
 * finding further faults, and its lists for the checks leave out what the fault has damaged.
 */
export function readSchema(documents: readonly XNode[], loader: SchemaLoader, report: ReportFault): Schema {
  const assembly = new Assembly(documents, loader, report);
  const components = new Components(assembly, report);
  const restrictions = [...assembly.redefinitions.keys()].filter((source) => linkSelfReferences(source, components));
  readModelGroups(components);
  const attributes = new AttributeReader(components);
  readTypes(components, attributes);
  const constraints = readIdentityConstraints(components);
  readElements(components, constraints);

  const schema = new Schema();
  const damaged = components.resolver.findDamaged();
  for (const { namespace } of assembly.documents) schema.namespaces.add(namespace);
  addGlobals(schema, components);
  for (const [source, constraint] of constraints) {
    if (source.written.has('name') && !damaged.has(source.top)) {
      schema.identityConstraints.set(constraint.name.key, constraint);
    }
  }
  addSound(schema, components, damaged);
  for (const source of restrictions) {
    if (damaged.has(source) || damaged.has(source.original as Source)) continue;
    checkRestrictsOriginal(source, components, attributes, schema);
  }
  return schema;
}

function addGlobals(schema: Schema, components: Components): void {
  const { symbols } = components;
  for (const [key, source] of symbols.in('type')) schema.types.set(key, components.type(source));
  for (const [key, type] of BUILT_IN_TYPES) schema.types.set(key, type);
  for (const [key, declaration] of BUILT_IN_ATTRIBUTES) schema.attributes.set(key, declaration);
  for (const [key, source] of symbols.in('attribute')) schema.attributes.set(key, components.attribute(source));
  for (const [key, source] of symbols.in('element')) schema.elements.set(key, components.element(source));
  for (const key of symbols.in('notation').keys()) schema.notations.add(key);
}

function addSound(schema: Schema, components: Components, damaged: ReadonlySet<Source>): void {
  const sound = (sources: readonly Source[]): Source[] => sources.filter(({ top }) => !damaged.has(top));
  for (const source of sound(components.all('complexType'))) {
    schema.allComplexTypes.push(components.type(source) as ComplexType);
  }
  for (const source of sound(components.named('element'))) schema.allElements.push(components.element(source));
  for (const source of sound(components.named('attribute'))) schema.allAttributes.push(components.attribute(source));
}
