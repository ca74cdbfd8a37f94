import type { Expression } from '../../expr/core/expression.js';
import { RetainedContext, type StaticSettings } from '../../expr/core/retained-context.js';
import type { SchemaScope } from '../../expr/core/schema-scope.js';
import type { FunctionLibrary } from '../../expr/core/static-context.js';
import { Mode } from '../../instruct/components/mode.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { Compilation } from '../compilation.js';
import type { Declaration, ModuleLoader } from '../modules/loader.js';
import type { StyleElement, StyleNode } from '../modules/style-element.js';
import type { Place } from '../place.js';
import type { SymbolTable } from './symbols.js';
import { PackageUnit } from './unit.js';
import { noticingOutputUri, rememberingStandard } from './user-functions.js';

export type SequenceCompiler = (place: Place, children: readonly StyleNode[]) => Expression;

/** One use of a package: its components, and the declarations that are local to it. */
export class Package {
  readonly unit: PackageUnit;
  readonly symbols: SymbolTable;
  readonly unnamedMode: Mode = new Mode(undefined);

  readonly outputs = new Map<string, OutputParameters>();
  readonly characterMaps = new Map<string, ReadonlyMap<string, string>>();
  /** From a literal namespace URI to the prefix and URI that it stands for. */
  readonly aliases = new Map<string, readonly [string, string]>();
  /** The namespaces of literal result elements, by the namespaces that are excluded and those in scope. */
  readonly resultNamespaces = new Map<readonly string[], Map<NamespaceMap, NamespaceMap>>();
  /** The namespaces that msxsl:script elements implement. */
  readonly scriptNamespaces = new Set<string>();
  readonly functions: FunctionLibrary;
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
    this.unit = new PackageUnit(compilation.program);
    this.symbols = this.unit.symbols;
    this.functions = noticingOutputUri(rememberingStandard(this.unit.functions), compilation.executable);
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

  get schemas(): SchemaScope | undefined {
    return this.unit.schemas;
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
    return isSame ? last : (this.lastRetained = new RetainedContext(settings, this.unit.dynamicFunctions, this.unit));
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
