import { NodeFilter } from '../../tree/node-filter.js';
import { lacking } from '../../base/lacking.js';
import { resolveUri } from '../../base/uri.js';
import type { SchemaImport } from '../../expr/core/schema-scope.js';
import { Axis } from '../../tree/kinds.js';
import type { StyleElement } from '../modules/style-element.js';
import type { Package } from '../packages/package.js';

/** Finds the in-scope schema definitions of a package (XSLT 3.0 §3.15). One that needs none is left without. */
export function declareSchemas(owner: Package): void {
  const { compilation } = owner;
  const { resources } = compilation.options.host;
  const imports: SchemaImport[] = [];
  owner.forEach('import-schema', ({ element }) => void imports.push(importOf(element)));
  if (imports.length === 0 && !resources.suppliesSchemas && !(compilation.validates && resources.importSchemas)) return;
  compilation.attempt(imports[0]?.site, () => {
    owner.schemas = (resources.importSchemas ?? lacking('XTSE1650', 'schema awareness'))(imports, 'xslt');
    compilation.log.schemaAware = true;
    if (owner.isTopLevel) compilation.executable.schemas = owner.schemas;
  });
}

function importOf(element: StyleElement): SchemaImport {
  const location = element.token('schema-location');
  return {
    namespace: element.token('namespace') ?? '',
    locations: location === undefined ? [] : [resolveUri(location, element.settings.baseUri)],
    inline: element.node.first(Axis.Child, NodeFilter.ELEMENT),
    site: element,
  };
}
