import type { Limits } from '../../base/limits.js';
import type { Site } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import { RetainedContext, type StaticSettings } from '../../expr/core/retained-context.js';
import type { SchemaScope } from '../../expr/core/schema-scope.js';
import type { FunctionLibrary, StaticContext } from '../../expr/core/static-context.js';
import { combineLibraries } from '../../functions/library.js';
import type { Accumulator } from '../../instruct/components/accumulator.js';
import type { Body } from '../../instruct/components/body.js';
import type { Key } from '../../instruct/components/key.js';
import { Mode } from '../../instruct/components/mode.js';
import type { DynamicXPath } from '../../instruct/control/evaluate.js';
import type { XsltUnit } from '../../instruct/functions/xslt-context.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { SpaceStripper } from '../../tree/strip.js';
import type { DecimalFormat } from '../../value/format/decimal-format.js';
import type { Compilation } from '../compilation.js';
import { compileDynamic, TargetContext } from '../dynamic.js';
import { baseLibrary, XSLT_FUNCTIONS } from '../libraries.js';
import type { Declaration, ModuleLoader } from '../modules/loader.js';
import type { StyleElement, StyleNode } from '../modules/style-element.js';
import type { Place } from '../place.js';
import { SymbolTable } from './symbols.js';
import { ExtensionFunctions, noticingOutputUri, rememberingStandard, StylesheetFunctions } from './user-functions.js';

export type SequenceCompiler = (place: Place, children: readonly StyleNode[]) => Expression;

/** One use of a package: its components, and the declarations that are local to it. */
export class Package implements XsltUnit {
  readonly symbols: SymbolTable = new SymbolTable();
  readonly unnamedMode: Mode = new Mode(undefined);
  readonly keys = new Map<string, Key>();
  readonly accumulators = new Map<string, Accumulator>();
  readonly decimalFormats = new Map<string, DecimalFormat>();
  readonly outputs = new Map<string, OutputParameters>();
  readonly characterMaps = new Map<string, ReadonlyMap<string, string>>();
  /** From a literal namespace URI to the prefix and URI that it stands for. */
  readonly aliases = new Map<string, readonly [string, string]>();
  /** The namespaces of literal result elements, by the namespaces that are excluded and those in scope. */
  readonly resultNamespaces = new Map<readonly string[], Map<NamespaceMap, NamespaceMap>>();
  /** The namespaces that msxsl:script elements implement. */
  readonly scriptNamespaces = new Set<string>();
  /** The functions of func:function. */
  readonly extensionFunctions: ExtensionFunctions = new ExtensionFunctions();
  readonly functions: FunctionLibrary;
  /** What fn:function-lookup and fn:function-available find. */
  readonly dynamicFunctions: FunctionLibrary;
  readonly evaluateFunctions: FunctionLibrary;

  libraryStripper: SpaceStripper | null | undefined = undefined;
  schemas: SchemaScope | undefined = undefined;
  /** Whether every mode needs an xsl:mode. */
  readonly declaresModes: boolean;
  private readonly byName = new Map<string, Declaration[]>();
  private lastRetained: RetainedContext | undefined = undefined;

  constructor(
    readonly compilation: Compilation,
    readonly modules: ModuleLoader,
    readonly isTopLevel: boolean,
    readonly compileSequence: SequenceCompiler,
  ) {
    const base = baseLibrary(compilation.options.functions);
    const others = combineLibraries(this.extensionFunctions, base, XSLT_FUNCTIONS);
    const calls = combineLibraries(new StylesheetFunctions(this.symbols, 'call', base), others);
    this.functions = noticingOutputUri(rememberingStandard(calls), compilation.executable);
    this.dynamicFunctions = combineLibraries(new StylesheetFunctions(this.symbols, 'lookup', base), others);
    this.evaluateFunctions = combineLibraries(new StylesheetFunctions(this.symbols, 'evaluate', base), base);
    this.declaresModes = this.isExplicit && modules.principal.flag('declared-modes', true);
    compilation.executable.modes.push(this.unnamedMode);
    for (const declaration of modules.declarations) {
      const { xsl, name, parent } = declaration.element;
      const kind = parent === undefined ? 'template' : (xsl ?? name.key);
      const list = this.byName.get(kind);
      if (list === undefined) this.byName.set(kind, [declaration]);
      else list.push(declaration);
    }
  }

  get canStream(): boolean {
    return this.compilation.options.planStreaming !== undefined;
  }

  get canValidate(): boolean {
    return this.compilation.options.host.resources.importSchemas !== undefined;
  }

  get limits(): Limits {
    return this.compilation.options.host.limits;
  }

  /** Most expressions of a module keep the same. */
  retain(settings: StaticSettings): RetainedContext {
    const last = this.lastRetained;
    const isSame =
      last?.namespaces === settings.namespaces &&
      last.baseUri === settings.baseUri &&
      last.backwardsCompatible === settings.backwardsCompatible &&
      last.defaultElementNamespace === settings.defaultElementNamespace &&
      last.defaultCollation === settings.defaultCollation;
    return isSame ? last : (this.lastRetained = new RetainedContext(settings, this.dynamicFunctions, this));
  }

  reopen(retained: RetainedContext, site: Site | undefined): StaticContext {
    return new TargetContext(retained, retained.functions, this, site, [], 1);
  }

  compileDynamic(xpath: DynamicXPath, retained: RetainedContext, site: Site): Body {
    return compileDynamic(this, xpath, retained, site);
  }

  /** The package as an expression sees it that has only the built-in types. Its nodes may still be typed. */
  withoutSchemas(): Package {
    return this.schemas === undefined ? this : (Object.create(this, { schemas: { value: undefined } }) as Package);
  }

  get schemaAware(): boolean {
    return this.compilation.log.schemaAware;
  }

  /** Whether it was written as an xsl:package. */
  get isExplicit(): boolean {
    return this.modules.principal.xsl === 'package';
  }

  /** The declarations of one kind, in declaration order. */
  declarations(kind: string): readonly Declaration[] {
    return this.byName.get(kind) ?? [];
  }

  /** Does a step for each declaration of a kind, reporting those that fail. */
  forEach(kind: string, step: (declaration: Declaration) => void): void {
    for (const declaration of this.declarations(kind))
      this.compilation.attempt(declaration.element, () => step(declaration));
  }

  /** The mode of a name. Using one declares it, unless the package says otherwise. */
  mode(name: QName | undefined, user: StyleElement): Mode {
    const known = name === undefined ? this.unnamedMode : this.symbols.get('mode', name.key)?.definition.component;
    const isDeclared =
      name === undefined ? this.declarations('mode').some(({ element }) => !element.has('name')) : known !== undefined;
    if (this.declaresModes && !isDeclared && user.xsl !== 'mode') {
      const mode = name === undefined ? 'the unnamed mode' : `the mode ${name.toString()}`;
      throw user.error(
        'XTSE3085',
        `${mode} has no xsl:mode`,
        undefined,
        'declare it, or put declared-modes="no" on xsl:package',
      );
    }
    if (known !== undefined) return known as Mode;
    const mode = new Mode(name);
    this.compilation.executable.modes.push(mode);
    const definition = {
      kind: 'mode',
      name: name as QName,
      component: mode,
      element: user,
      isAbstract: false,
    } as const;
    this.symbols.add({ definition, visibility: 'private', origin: 'declared' });
    return mode;
  }
}
