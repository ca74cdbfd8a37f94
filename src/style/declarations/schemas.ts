import { isRecoverable, located } from '../../base/error.js';
import { lacking } from '../../base/lacking.js';
import { XS_NS } from '../../base/namespaces.js';
import { resolveUri } from '../../base/uri.js';
import type { SchemaImport } from '../../expr/core/schema-scope.js';
import type { XNode } from '../../tree/node.js';
import { precedenceOf } from '../modules/loader.js';
import { StyleElement } from '../modules/style-element.js';
import type { Package } from '../packages/package.js';

/**
 * Finds the in-scope schema definitions of a package (XSLT 3.0 §3.15). One that needs none is left without. The
 * packages of a stylesheet must agree, so each compiles its imports together with those of the packages before it.
 */
export function declareSchemas(owner: Package): void {
  const { compilation } = owner;
  const { resources } = compilation.options.host;
  const imports = importsOf(owner);
  const all = compilation.schemaImports;
  const others = [...all];
  all.push(...imports);
  if (all.length === 0 && !resources.suppliesSchemas && !(compilation.validates && resources.importSchemas)) return;
  try {
    owner.unit.schemas = (resources.importSchemas ?? lacking('XTSE1650', 'schema awareness'))(imports, 'xslt', others);
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    for (const fault of error.errors) compilation.report(located(fault, imports[0]?.site));
    // Every use of the schema would be a further error.
    compilation.stopOnErrors();
  }
  compilation.log.schemaAware = true;
  compilation.executable.usesSchemas = true;
  if (owner.isTopLevel) compilation.executable.schemas = owner.schemas;
}

/** Of the imports of one namespace, only those with the highest import precedence count. */
function importsOf(owner: Package): SchemaImport[] {
  const found: [SchemaImport, number][] = [];
  owner.forEach('import-schema', (declaration) =>
    found.push([importOf(declaration.element), precedenceOf(declaration)]),
  );
  return found
    .filter(
      ([{ namespace }, own]) => !found.some(([other, precedence]) => other.namespace === namespace && precedence > own),
    )
    .map(([one]) => one);
}

function importOf(element: StyleElement): SchemaImport {
  const [location, namespace] = [element.token('schema-location'), element.token('namespace')];
  if (namespace === '')
    throw element.invalid('namespace', 'a namespace URI; leave it out to import names in no namespace');
  const inline = inlineSchemaOf(element);
  if (inline === undefined) {
    const locations = location === undefined ? [] : [resolveUri(location, element.settings.baseUri)];
    return { namespace: namespace ?? '', locations, site: element };
  }
  if (location !== undefined) {
    throw element.error(
      'XTSE0215',
      'xsl:import-schema cannot have both a schema-location and an xs:schema',
      'schema-location',
    );
  }
  const target = inline.attribute('targetNamespace')?.trim();
  if (namespace !== undefined && namespace !== target) {
    const has = target === undefined ? 'no target namespace' : `the target namespace ${target}`;
    throw element.error('XTSE0215', `the namespace is ${namespace}, but the xs:schema has ${has}`, 'namespace');
  }
  return { namespace: target ?? '', locations: [], inline, site: element };
}

function inlineSchemaOf(element: StyleElement): XNode | undefined {
  const [child, ...more] = element.children;
  if (child === undefined) return undefined;
  const isSchema = child instanceof StyleElement && child.name.uri === XS_NS && child.name.local === 'schema';
  if (isSchema && more.length === 0) return child.node;
  throw element.error('XTSE0010', 'xsl:import-schema may hold only one xs:schema');
}
