import { XPathError } from '../../base/error.js';
import { merged } from '../../base/merged.js';
import { FN_NS, XSLT_NS } from '../../base/namespaces.js';
import type { FunctionDefinition, FunctionLibrary } from '../../expr/core/static-context.js';
import { CallTemplate } from '../../instruct/calls/call-template.js';
import { ExtensionFunctionCall } from '../../instruct/calls/extension-function.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import type { Template } from '../../instruct/components/template.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { QName } from '../../tree/qname.js';
import { SequenceType } from '../../value/types/sequence-type.js';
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
    if (entry.definition.givesWay && this.extensions.find(name, arity) !== undefined) return undefined;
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

/** The functions of func:function. Each is a template, whose last parameters a call may leave out. */
export class ExtensionFunctions implements FunctionLibrary {
  private readonly byName = new Map<string, { readonly name: QName; readonly template: Template }>();

  add(name: QName, template: Template): void {
    this.byName.set(name.key, { name, template });
  }

  find({ key }: QName, arity: number): FunctionDefinition | undefined {
    const found = this.byName.get(key);
    if (found === undefined || arity > found.template.parameters.length) return undefined;
    const { name, template } = found;
    return {
      name,
      parameterTypes: new Array<SequenceType>(arity).fill(SequenceType.ANY),
      resultType: SequenceType.ANY,
      call: (args) =>
        new ExtensionFunctionCall(
          new CallTemplate(
            template,
            args.map((value, i) => merged(template.parameters[i], { value, site: value.site })),
          ),
        ),
    };
  }

  arities({ key }: QName): readonly number[] {
    const parameters = this.byName.get(key)?.template.parameters;
    return parameters === undefined ? [] : [...parameters.keys(), parameters.length];
  }

  localNames(uri: string): Iterable<string> {
    return [...this.byName.values()].flatMap(({ name }) => (name.uri === uri ? [name.local] : []));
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
