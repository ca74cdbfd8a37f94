import { cached } from '../../base/cached.js';
import { XPathError, isRecoverable, located } from '../../base/error.js';
import { lacking } from '../../base/lacking.js';
import type { Site, SourceText } from '../../base/location.js';
import { JUTE_NS } from '../../base/namespaces.js';
import type { Compilation } from '../../style/compilation.js';
import type { QueryModule } from '../module.js';
import type { Import } from './header.js';
import type { Layout } from './layout.js';

/**
 * Gives the texts of the library modules of a namespace, or throws if one cannot be read. The same module is the same
 * object each time.
 */
export type ModuleFinder = (namespace: string, locations: readonly string[]) => readonly SourceText[];

/** The library modules of one query. Each is read once, however many import it (XQuery 3.1 §4.12). */
export class Libraries {
  private readonly modules = new Map<SourceText, QueryModule>();

  /** @param open reads the header of a module */
  constructor(
    private readonly compilation: Compilation,
    private readonly find: ModuleFinder,
    private readonly open: (source: SourceText) => QueryModule,
  ) {}

  /** A main module and all that it imports, directly or not. */
  loadFrom(main: QueryModule): QueryModule[] {
    const all = new Set([main]);
    const unread = new Set<string>();
    for (const module of all) {
      for (const one of module.header.importsOf('module')) {
        const found = this.compilation.attempt(one.site, () => this.load(one));
        if (found === undefined) unread.add(one.namespace);
        found?.forEach((library) => all.add(library));
      }
    }
    // An import gives every module of its namespace, whoever said where they are (§4.12.2).
    for (const module of all) {
      module.imported = module.header.importsOf('module').flatMap((one) => {
        const found = [...all].filter(({ header }) => header.targetNamespace === one.namespace);
        if (found.length === 0 && !unread.has(one.namespace)) {
          unread.add(one.namespace);
          this.compilation.report(unknown(one));
        }
        return found.filter((other) => other !== module);
      });
    }
    // Every use of a missing module would be a further error.
    if (unread.size > 0) this.compilation.stopOnErrors();
    return [...all];
  }

  private load({ namespace, locations, site }: Import): QueryModule[] {
    return this.read(namespace, locations, site).map((source) => {
      const module = cached(this.modules, source, () => this.open(source));
      const own = module.header.targetNamespace;
      if (own === namespace) return module;
      const what = own === undefined ? 'is not a library module' : `has the namespace "${own}"`;
      throw new XPathError('XQST0059', `${source.uri ?? 'the module'} ${what}, but is imported as "${namespace}"`);
    });
  }

  private read(namespace: string, locations: readonly string[], site: Site): readonly SourceText[] {
    try {
      return this.find(namespace, locations);
    } catch (error) {
      if (!isRecoverable(error) || error.namespace === JUTE_NS) throw error;
      const details = { location: site.locate(), related: error.location, hint: error.hint, cause: error.cause };
      throw new XPathError('XQST0059', error.message, details);
    }
  }
}

function unknown({ namespace, site }: Import): XPathError {
  return new XPathError('XQST0059', `no library module is known for the namespace "${namespace}"`, {
    location: site.locate(),
    hint: 'give its location after "at", give it in the option modules, or map the namespace to it with a catalog',
  });
}

/** Gives each module its in-scope schema definitions. They must agree, so all the imports make one schema (§4.11). */
export function importSchemas(compilation: Compilation, modules: readonly QueryModule[]): void {
  const { resources } = compilation.options.host;
  const imports = modules.map(({ header }) => header.importsOf('schema'));
  const all = imports.flat();
  if (all.length === 0 && !resources.suppliesSchemas && !(resources.importSchemas && modules.some(validates))) return;
  try {
    const scopeOf = resources.importSchemas ?? lacking('XQST0009', 'schema awareness');
    modules.forEach((module, i) => (module.schemas = scopeOf(imports[i], 'xquery', all)));
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    for (const fault of error.errors) compilation.report(located(fault, all[0]?.site));
    compilation.stopOnErrors();
  }
  compilation.log.schemaAware = true;
  compilation.executable.schemas = modules[0].schemas;
}

/** Whether it revalidates or has a validate expression, which gives typed nodes though no schema is imported. */
function validates({ layout, header }: QueryModule): boolean {
  if (header.settings.revalidation !== 'skip') return true;
  const { declarations, body } = layout as Layout;
  return [...declarations, body].some(({ tokens }) =>
    tokens.some(({ image }, i) => image === 'validate' && /^(\{|lax|strict|type)$/.test(tokens[i + 1]?.image)),
  );
}
