import type { ElementDeclaration, TypeAlternative } from '../../components/declarations.js';
import type { SchemaXPath } from '../../components/schema-xpath.js';

/** XSD 1.1 §3.8.6.3: whether the type tables of two declarations are both absent, or equivalent. */
export function haveEquivalentTables(a: ElementDeclaration, b: ElementDeclaration): boolean {
  return (
    a.alternatives.length === b.alternatives.length &&
    a.alternatives.every((alternative, i) => isEquivalent(alternative, b.alternatives[i]))
  );
}

function isEquivalent(a: TypeAlternative, b: TypeAlternative): boolean {
  return (
    a.type === b.type && (a.test === undefined || b.test === undefined ? a.test === b.test : isSame(a.test, b.test))
  );
}

/** Only the context that a test can depend on is compared, so that two schema documents can have the same test. */
function isSame(a: SchemaXPath, b: SchemaXPath): boolean {
  const text = a.text.trim();
  const isBoundAlike = (prefix: string): boolean =>
    prefix === '' || !text.includes(prefix) || a.namespaces.get(prefix) === b.namespaces.get(prefix);
  return (
    text === b.text.trim() &&
    a.defaultNamespace === b.defaultNamespace &&
    (a.baseUri === b.baseUri || !/base-uri|resolve-uri|function-lookup/.test(text)) &&
    [...a.namespaces.prefixes, ...b.namespaces.prefixes].every(isBoundAlike)
  );
}
