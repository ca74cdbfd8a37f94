import { parseFlag } from '../../base/flag.js';
import type { GlobalVariable } from '../../instruct/components/global-variable.js';
import type { Template } from '../../instruct/components/template.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import type { Definition } from './symbols.js';

function identical<T extends { subsumes(other: T): boolean }>(a: T, b: T): boolean {
  return a.subsumes(b) && b.subsumes(a);
}

/** Why one component cannot override another (XSLT 3.0 §3.5.3.3), if it cannot. */
export function incompatibility(overriding: Definition, original: Definition): string | undefined {
  const [a, b] = [overriding.component, original.component];
  switch (original.kind) {
    case 'variable':
      return identical((a as GlobalVariable).type, (b as GlobalVariable).type) ? undefined : 'its type differs';
    case 'function': {
      const [x, y] = [overriding, original].map(({ element }) => parseFlag(element.get('new-each-time') ?? 'yes'));
      return x === y ? compareFunctions(a as UserFunction, b as UserFunction) : 'new-each-time differs';
    }
    case 'template':
      return compareTemplates(a as Template, b as Template);
    default:
      return original.element.flag('streamable') && !overriding.element.flag('streamable')
        ? 'it is not streamable'
        : undefined;
  }
}

function compareFunctions(a: UserFunction, b: UserFunction): string | undefined {
  if (!identical(a.resultType, b.resultType)) return 'its result type differs';
  const differing = a.parameterTypes.findIndex((type, i) => !identical(type, b.parameterTypes[i]));
  return differing < 0 ? undefined : `the type of argument ${differing + 1} differs`;
}

function compareTemplates(overriding: Template, original: Template): string | undefined {
  if (!identical(overriding.resultType, original.resultType)) return 'its result type differs';
  for (const { name, tunnel, type, required } of original.parameters) {
    const other = overriding.parameters.find((parameter) => parameter.name.key === name.key);
    const agrees =
      other === undefined
        ? tunnel
        : other.tunnel === tunnel && identical(other.type, type) && (tunnel || other.required === required);
    if (!agrees) return `its parameter $${name.toString()} is missing or differs`;
  }
  const added = overriding.parameters.find(
    ({ name, required }) => required && !original.parameters.some((old) => old.name.key === name.key),
  );
  if (added !== undefined) return `it adds the required parameter $${added.name.toString()}`;
  const [a, b] = [overriding, original].map(({ contextItem }) => contextItem ?? { use: 'optional', type: ANY_ITEM });
  return a.use === b.use && identical(a.type, b.type) ? undefined : 'its xsl:context-item differs';
}
