import { SimpleType } from '../../../src/schema/components/simple-type.js';
import { builtInType } from '../../../src/schema/datatypes/built-in.js';
import { makeList, makeUnion, restrictSimpleType } from '../../../src/schema/datatypes/derive.js';
import { Invalid, parseValue } from '../../../src/schema/datatypes/parse.js';
import { NamespaceMap } from '../../../src/tree/namespace-map.js';

export const CONTEXT = { namespaces: NamespaceMap.of([['p', 'urn:p']]) };

export const typeOf = (type) => (typeof type === 'string' ? builtInType(type) : type);

/** Throws the first fault, as "constraint: message". */
function derive(fill) {
  const type = new SimpleType(undefined, undefined);
  fill(type, (constraint, message) => {
    throw new Error(`${constraint}: ${message}`);
  });
  return type;
}

/** A facet that is given several times has an array of values, and one that is fixed has "!" after its name. */
export function restrict(base, facets, isNotation) {
  const specs = Object.entries(facets).flatMap(([name, values]) =>
    [values].flat().map((value) => ({
      name: name.replace('!', ''),
      value: String(value),
      isFixed: name.endsWith('!'),
      ...CONTEXT,
      test: { text: value, defaultNamespace: '', origin: { locateSpan() {} }, ...CONTEXT },
    })),
  );
  return derive((type, report) => restrictSimpleType(type, typeOf(base), specs, report, isNotation));
}

export const list = (item) => derive((type, report) => makeList(type, typeOf(item), report));
export const union = (...members) => derive((type, report) => makeUnion(type, members.map(typeOf), report));
export const parse = (type, text, context) => parseValue(typeOf(type), text, { ...CONTEXT, ...context });
export const isValid = (type, text, context) => !(parse(type, text, context) instanceof Invalid);
