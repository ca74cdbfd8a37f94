import { trimSpace, isNCName } from '../../base/characters.js';
import type { Compatibility } from '../../base/compatibility.js';
import { XSLT3 } from '../../base/compatibility.js';
import { XS_NS, XSLT_NS, EXSL_FUNC_NS } from '../../base/namespaces.js';
import type { Settings } from '../../style/modules/settings.js';
import type { Compilation } from '../../style/compilation.js';
import { INITIAL_SETTINGS } from '../../style/modules/settings.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { XNode } from '../../tree/node.js';
import { SCH_NS } from '../namespaces.js';
import type { Part } from './parts.js';
import { fault } from './syntax.js';

/** The version of XSLT whose expressions and patterns each query language binding has. */
const VERSIONS: ReadonlyMap<string, number> = new Map(
  Object.entries({ xslt: 1, xslt1: 1, exslt: 1, xpath: 1, xslt2: 2, xpath2: 2, xslt3: 3, xpath3: 3, xpath31: 3 }),
);

export function versionOf(schema: XNode): number {
  const binding = trimSpace(schema.attribute('queryBinding') ?? 'xslt');
  const version = VERSIONS.get(binding.toLowerCase());
  if (version !== undefined) return version;
  const hint = `the bindings are ${[...VERSIONS.keys()].join(', ')}`;
  throw fault('sch-binding', `the query language binding "${binding}" is not supported`, schema, 'queryBinding', hint);
}

/** XPath 1.0 has its own conversions, but a faulty schema is refused under any binding. */
export function compatibilityOf(version: number): Compatibility {
  return version < 2 ? { ...XSLT3, xpath1: true, defersTypeErrors: true } : XSLT3;
}

/** The prefixes of sch:ns. */
export function declaredNamespaces(schema: Part, compilation: Compilation): NamespaceMap {
  let namespaces = NamespaceMap.EMPTY;
  for (const ns of schema.all('ns')) {
    const [prefix, uri] = [ns.token('prefix') as string, ns.token('uri') as string];
    const earlier = namespaces.get(prefix) ?? uri;
    if (!isNCName(prefix)) compilation.report(fault('sch-syntax', `"${prefix}" is not a prefix`, ns.node, 'prefix'));
    else if (earlier === uri) namespaces = namespaces.put(prefix, uri);
    else
      compilation.report(
        fault('sch-duplicate', `the prefix ${prefix} is already bound to ${earlier}`, ns.node, 'prefix'),
      );
  }
  return namespaces;
}

/** What the elements of a schema inherit. */
export function settingsOf(schema: XNode, version: number, declared: NamespaceMap): Settings {
  // Schemas in use rely on these, as the stylesheets that other processors generate declare them.
  const given = NamespaceMap.of(
    [
      ['xs', XS_NS],
      ['xsd', XS_NS],
    ].filter(([prefix]) => !schema.namespaces.get(prefix)) as [string, string][],
  );
  return {
    ...INITIAL_SETTINGS,
    version,
    excluded: [XSLT_NS, SCH_NS],
    extensions: [EXSL_FUNC_NS],
    hostNamespaces: declared.inherit(given),
  };
}
