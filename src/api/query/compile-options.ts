import type { QueryCompileOptions } from '../../query/compile.js';
import { INITIAL_SETTINGS } from '../../query/context.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { EMPTY } from '../../value/sequence.js';
import type { Session } from '../session.js';
import { byName } from '../values/from-js.js';
import { XPathContext, extensionsOf } from '../xpath-context.js';
import type { QueryOptions } from './interfaces.js';
import { moduleFinder } from './reading.js';

/** What the options of a call ask of the compiler of queries. */
export function compileOptionsOf(session: Session, baseUri: string | undefined): QueryCompileOptions {
  const options: QueryOptions = session.options;
  // It checks the options that a query shares with an XPath expression.
  const { defaultCollation, retained } = new XPathContext({ ...options, functions: undefined }, session.limits);
  const namespaces = NamespaceMap.of([
    ...INITIAL_SETTINGS.namespaces.entries(),
    ...Object.entries(options.namespaces ?? {}),
  ]);
  return {
    host: session.host('module'),
    staticParams: new Map(),
    functions: extensionsOf(options, session.limits),
    optimize: options.optimize !== false,
    settings: {
      ...INITIAL_SETTINGS,
      baseUri,
      namespaces,
      defaultElementNamespace: namespaces.defaultUri,
      defaultCollation,
    },
    findModules: moduleFinder(session),
    variables: [...byName(options.variables, () => EMPTY).keys()],
    decimalFormats: retained.unit.decimalFormats,
  };
}
