import type { ComplexType, TypeDefinition } from '../../components/complex-type.js';
import { inDependencyOrder } from '../dependency-order.js';
import { Source } from '../documents/source.js';
import type { AttributeReader } from './attributes.js';
import { readComplexType } from './complex-types.js';
import type { Components } from './components.js';
import { readSimpleType } from './simple-types.js';

/** Fills in every type definition, after those that it is made from. */
export function readTypes(components: Components, attributes: AttributeReader): void {
  const sources = new Map(components.all('simpleType', 'complexType').map((each) => [components.type(each), each]));
  const ingredients = new Map([...sources].map(([type, source]) => [type, ingredientsOf(source, components)]));
  const unusable = new Set<TypeDefinition | undefined>([undefined]);
  const order = inDependencyOrder(
    sources.keys(),
    (type) => (ingredients.get(type) ?? []).flatMap((target) => (target === undefined ? [] : { target })),
    (_, cycle) => {
      for (const type of cycle) unusable.add(type);
      reportCycle(
        cycle.map((type) => sources.get(type) as Source),
        components,
      );
    },
  );
  for (const type of order) {
    const [source, parts] = [sources.get(type), ingredients.get(type) ?? []];
    if (source === undefined) continue;
    const usable = parts.some((part) => unusable.has(part)) ? undefined : (parts as TypeDefinition[]);
    const isUsable = type.isSimple
      ? readSimpleType(type, source, usable, components)
      : readComplexType(type as ComplexType, source, usable, components, attributes);
    if (isUsable) continue;
    unusable.add(type);
    components.resolver.damage(source);
  }
}

/** The base, item or member types. One that is undefined is missing because of a fault. */
function ingredientsOf(source: Source, components: Components): (TypeDefinition | undefined)[] {
  const typeOf = (found: unknown): TypeDefinition | undefined =>
    found instanceof Source ? components.type(found) : (found as TypeDefinition | undefined);
  if (source.kind === 'complexType') {
    const content = source.child('simpleContent', 'complexContent');
    const method = content?.children.at(0);
    if (method === undefined) return content === undefined ? [] : [undefined];
    return [components.follow('type', method, 'base'), ...method.childrenOf('simpleType')].map(typeOf);
  }
  const method = source.children.at(0);
  if (method === undefined || method.written.isFaulty) return [undefined];
  if (method.kind !== 'union') return [components.typeGiven(method, method.kind === 'list' ? 'itemType' : 'base')];
  const named = method
    .references('memberTypes')
    .map((name) => components.resolver.resolve('type', name, method, 'memberTypes'));
  return [...named, ...method.children].map(typeOf);
}

function reportCycle(cycle: readonly Source[], components: Components): void {
  const named = cycle.filter(({ parent }) => parent === undefined);
  const names = [...named, named[0]].map(({ name }) => name?.lexical);
  const constraint = named[0].kind === 'complexType' ? 'ct-props-correct.3' : 'st-props-correct.2';
  components.fault(
    named[0],
    constraint,
    `The type ${names[0]} is defined in terms of itself: ${names.join(' → ')}`,
    'name',
  );
}
