// Element declarations and type alternatives, XSD 1.1 §3.3.2 and §3.12.2.
import { ANY_TYPE, type TypeDefinition } from '../../components/complex-type.js';
import type { IdentityConstraint, TypeAlternative } from '../../components/declarations.js';
import { Derivation } from '../../components/derivation.js';
import { inDependencyOrder } from '../dependency-order.js';
import type { Source } from '../documents/source.js';
import type { Components } from './components.js';
import { checkTargetNamespace, readValueConstraint } from './declarations.js';

const METHODS = Derivation.Restriction | Derivation.Extension;

/** Fills in every element declaration, after the heads that it may take its type from. */
export function readElements(components: Components, constraints: ReadonlyMap<Source, IdentityConstraint>): void {
  const heads = new Map(components.named('element').map((source) => [source, headsOf(source, components)]));
  const order = inDependencyOrder(
    heads.keys(),
    (source) => (heads.get(source) ?? []).map((target) => ({ target })),
    (_, cycle) => {
      const last = cycle.at(-1) as Source;
      const names = [last, ...cycle].map(({ name }) => name?.lexical);
      const message = `The element ${names[0]} is in its own substitution group: ${names.join(' → ')}`;
      components.fault(last, 'e-props-correct.5', message, 'substitutionGroup');
      heads.set(last, []);
    },
  );
  for (const source of order) {
    const element = components.element(source);
    element.heads = (heads.get(source) ?? []).map((head) => components.element(head));
    element.type = components.typeGiven(source, 'type') ?? element.heads[0]?.type ?? ANY_TYPE;
    element.alternatives = readTypeTable(source, element.type, components);
    element.valueConstraint = readValueConstraint(source);
    element.isNillable = source.written.flag('nillable') ?? false;
    element.isAbstract = source.written.flag('abstract') ?? false;
    element.final = source.derivations('final', METHODS);
    element.block = source.derivations('block', METHODS | Derivation.Substitution);
    element.identityConstraints = [...new Set(source.children.flatMap((child) => constraints.get(child) ?? []))];
    checkTargetNamespace(source, 'src-element.4.3', components);
  }
}

function headsOf(source: Source, { resolver }: Components): Source[] {
  return source
    .references('substitutionGroup')
    .flatMap((name) => (resolver.resolve('element', name, source, 'substitutionGroup') as Source | undefined) ?? []);
}

function readTypeTable(source: Source, declared: TypeDefinition, components: Components): TypeAlternative[] {
  const table = source.childrenOf('alternative').map((child): TypeAlternative => ({
    test: child.xpath('test'),
    type: components.typeGiven(child, 'type') ?? declared,
    site: child.written.node,
  }));
  if (table.at(-1)?.test !== undefined) table.push({ test: undefined, type: declared, site: source.written.node });
  return table;
}
