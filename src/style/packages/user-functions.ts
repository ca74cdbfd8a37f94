import { XPathError } from '../../base/error.js';
import { FN_NS, XSLT_NS } from '../../base/namespaces.js';
import type { FunctionDefinition, FunctionLibrary } from '../../expr/core/static-context.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { QName } from '../../tree/qname.js';
import type { Definition, Entry, SymbolTable } from './symbols.js';

export function callable({ component }: Pick<Definition, 'component'>): FunctionDefinition {
  const target = component as UserFunction;
  const { name, parameterTypes, resultType } = target;
  return {
    name,
    parameterTypes,
    resultType,
    call: (args, context) => new UserFunctionCall(target, args, context.retained),
  };
}

/** The xsl:function components that a package can call. */
export class StylesheetFunctions implements FunctionLibrary {
  constructor(
    private readonly symbols: SymbolTable,
    /** Who asks: a static call, fn:function-lookup or fn:function-available, or xsl:evaluate. */
    private readonly use: 'call' | 'lookup' | 'evaluate',
    /** What override-extension-function="no" gives way to. */
    private readonly extensions: FunctionLibrary,
  ) {}

  find(name: QName, arity: number): FunctionDefinition | undefined {
    const entry = name.uri === FN_NS ? undefined : this.symbols.get('function', name.key, arity);
    if (entry === undefined || !this.includes(entry)) return undefined;
    const { element } = entry.definition;
    const overrides = element.flag('override-extension-function', element.flag('override', true));
    if (!overrides && this.extensions.find(name, arity) !== undefined) return undefined;
    // A dynamic reference does not see what other packages override (XSLT 3.0 §3.5.3.6).
    if (this.use !== 'call') return callable(entry.definition);
    return callable(this.symbols.resolve('function', name.key, arity) as Definition);
  }

  arities(name: QName): readonly number[] {
    return this.definitions.filter((one) => one.name.key === name.key).map(({ arity }) => arity as number);
  }

  localNames(uri: string): Iterable<string> {
    return this.definitions.filter(({ name }) => name.uri === uri).map(({ name }) => name.local);
  }

  private includes({ definition, visibility }: Entry): boolean {
    return this.use === 'call' || (!definition.isAbstract && (this.use === 'lookup' || visibility !== 'private'));
  }

  private get definitions(): Definition[] {
    const entries = this.symbols.all('function');
    return entries.filter((entry) => this.includes(entry)).map(({ definition }) => definition);
  }
}

/** Functions that are added one by one. */
export class ExtensionFunctions implements FunctionLibrary {
  private readonly byName = new Map<string, readonly FunctionDefinition[]>();

  /** Sets all the arities of a name. */
  set(name: QName, definitions: readonly FunctionDefinition[]): void {
    this.byName.set(name.key, definitions);
  }

  find(name: QName, arity: number): FunctionDefinition | undefined {
    return this.byName.get(name.key)?.find(({ parameterTypes }) => parameterTypes.length === arity);
  }

  arities(name: QName): readonly number[] {
    return this.byName.get(name.key)?.map(({ parameterTypes }) => parameterTypes.length) ?? [];
  }

  localNames(uri: string): Iterable<string> {
    return [...this.byName.values()]
      .map(([{ name }]) => name)
      .filter((name) => name.uri === uri)
      .map(({ local }) => local);
  }
}

/** A library that is asked first about each function, and leaves the rest to another. */
function intercepting(library: FunctionLibrary, find: FunctionLibrary['find']): FunctionLibrary {
  return {
    find: (name, arity) => find(name, arity) ?? library.find(name, arity),
    arities: (name) => library.arities(name),
    localNames: (uri) => library.localNames(uri),
  };
}

/** No stylesheet can declare a function in the standard namespace, so each of those is looked for only once. */
export function rememberingStandard(library: FunctionLibrary): FunctionLibrary {
  const found = new Map<string, (FunctionDefinition | undefined)[]>();
  return intercepting(library, (name, arity) => {
    if (name.uri !== FN_NS) return undefined;
    const known = found.get(name.local)?.[arity];
    if (known !== undefined) return known;
    const definition = library.find(name, arity);
    if (definition !== undefined)
      found.set(name.local, Object.assign(found.get(name.local) ?? [], { [arity]: definition }));
    return definition;
  });
}

export function withOriginal(library: FunctionLibrary, original: Definition): FunctionLibrary {
  return intercepting(library, ({ uri, local }, arity) => {
    if (uri !== XSLT_NS || local !== 'original' || arity !== original.arity) return undefined;
    if (original.isAbstract) throw new XPathError('XTSE3075', 'xsl:original cannot be called, as it is abstract');
    return callable(original);
  });
}

export function noticingOutputUri(library: FunctionLibrary, executable: Executable): FunctionLibrary {
  return intercepting(library, ({ local }) => {
    if (local === 'current-output-uri') executable.observesOutputState = true;
    return undefined;
  });
}
