import type { SourceText } from '../base/location.js';
import { Declaration } from './prolog/declaration.js';
import { Header } from './prolog/header.js';
import { Options } from './prolog/options.js';
import { declareFunction } from './prolog/functions.js';
import { declareVariable } from './prolog/variables.js';
import { declareDecimalFormats } from './prolog/decimal-formats.js';
import { readLayout, type Layout } from './prolog/layout.js';
import { Names } from './prolog/names.js';
import { XPathError } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { didYouMean } from '../base/suggest.js';
import type { Expression } from '../expr/core/expression.js';
import type { SchemaScope } from '../expr/core/schema-scope.js';
import type { FunctionLibrary } from '../expr/core/static-context.js';
import { combineLibraries } from '../functions/library.js';
import { STANDARD_FUNCTIONS } from '../functions/standard.js';
import type { GlobalVariable } from '../instruct/components/global-variable.js';
import { GlobalVariableReference } from '../instruct/components/global-variable.js';
import type { Compilation } from '../style/compilation.js';
import type { QName } from '../tree/qname.js';
import type { DecimalFormat } from '../value/format/decimal-format.js';
import { DEFAULT_DECIMAL_FORMAT } from '../value/format/decimal-format.js';
import { QueryState } from './build/query-state.js';
import type { ModuleScope, QuerySettings } from './context.js';
import { QueryContext } from './context.js';
import type { Passage } from './parse.js';
import type { InitialContextItem } from './prolog/context-item.js';
import { UPDATE_FUNCTIONS } from './update/put.js';
import { categorize } from './update/categories.js';

/** A main or library module: its prolog, and the names that are in scope throughout it. */
export class QueryModule implements ModuleScope {
  readonly header: Header;
  readonly names: Names;
  readonly functionsMayWrite: boolean = true;
  readonly functions: FunctionLibrary;
  readonly options: Options = new Options(this);
  readonly decimalFormats = new Map<string, DecimalFormat>([['', DEFAULT_DECIMAL_FORMAT]]);
  schemas: SchemaScope | undefined = undefined;
  /** The modules that it imports. */
  imported: readonly QueryModule[] = [];
  /** Holds tokens, and so is let go when the module is compiled. */
  layout: Layout | undefined;
  /** The variable whose initializer is being parsed. */
  private hidden: GlobalVariable | undefined = undefined;

  /** Reads the header. Throws for a syntax error, and reports any other. */
  constructor(
    readonly compilation: Compilation,
    readonly contextItem: InitialContextItem,
    readonly source: SourceText,
    settings: QuerySettings,
  ) {
    const { functions, host } = compilation.options;
    const report = compilation.report.bind(compilation);
    this.header = new Header(source, settings, report);
    this.names = new Names(report);
    this.functions = combineLibraries(
      STANDARD_FUNCTIONS,
      UPDATE_FUNCTIONS,
      this.names,
      ...(functions === undefined ? [] : [functions]),
    );
    this.layout = readLayout(this);
    this.header.finish(host.warn);
  }

  get limits(): Limits {
    return this.compilation.options.host.limits;
  }

  get schemaAware(): boolean {
    return this.compilation.log.schemaAware;
  }

  observeTypes(): void {
    this.compilation.log.schemaAware = true;
  }

  lookedUp(reference: Expression): Expression {
    return categorize(reference)[0];
  }

  newState(): QueryState {
    return new QueryState(new QueryContext(this.header.settings, this), this.source);
  }

  /** Does a step, and reports the error that it leaves in its state. */
  attempt(step: (state: QueryState) => void): void {
    const state = this.newState();
    step(state);
    if (state.firstError !== undefined) this.compilation.report(state.firstError);
  }

  /** Declares the names of the second part of the prolog, and leaves the bodies for later. */
  declare(): void {
    declareDecimalFormats(this);
    for (const passage of (this.layout as Layout).declarations)
      this.attempt((state) => this.declareOne(passage, state));
  }

  private declareOne(passage: Passage, state: QueryState): void {
    if (passage.tokens[1].image === 'option')
      return this.options.declare(...passage.read((grammar) => grammar.optionDeclaration, state, '";"'), state);
    const declaration = new Declaration(this, passage, state);
    const { kind } = declaration.head;
    if (kind === 'variable') declareVariable(declaration);
    else if (kind === 'function') declareFunction(declaration);
    else this.contextItem.declare(declaration);
  }

  /** A variable is not in scope in its own initializer. */
  initializing(variable: GlobalVariable, parse: () => Expression): Expression {
    this.hidden = variable;
    try {
      return parse();
    } finally {
      this.hidden = undefined;
    }
  }

  variable(name: QName): Expression {
    const variable = this.names.variable(name);
    if (variable !== undefined && variable !== this.hidden) return new GlobalVariableReference(variable);
    const what = `the variable $${name.toString()}`;
    if (variable !== undefined) throw new XPathError('XPST0008', `${what} cannot be used in its own initializer`);
    if (this.importedFor(name).some(({ names }) => names.variable(name)))
      throw new XPathError('XPST0008', `${what} is private to its module`);
    const hint = didYouMean(name.lexical, this.names.variableNames, '$');
    throw new XPathError('XPST0008', `${what} is not declared`, { hint });
  }

  refusePrivate(name: QName, arity: number): void {
    if (this.importedFor(name).some(({ names }) => names.find(name, arity)))
      throw new XPathError('XPST0017', `the function ${name.toString()}#${arity} is private to its module`);
  }

  private importedFor({ uri }: QName): QueryModule[] {
    return this.imported.filter(({ header }) => header.targetNamespace === uri);
  }
}
