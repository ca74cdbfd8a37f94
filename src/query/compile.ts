import type { Body } from '../instruct/components/body.js';
import { XSLT3 } from '../base/compatibility.js';
import type { SourceText } from '../base/location.js';
import { JUTE_NS } from '../base/namespaces.js';
import type { Expression } from '../expr/core/expression.js';
import { emptySequence } from '../expr/literal.js';
import { Template } from '../instruct/components/template.js';
import type { Executable } from '../instruct/runtime/executable.js';
import type { OutputParameters } from '../serialize/parameters.js';
import { Compilation, type CompileOptions } from '../style/compilation.js';
import { finishCompilation } from '../style/compiler.js';
import { nameKey, QName } from '../tree/qname.js';
import type { DecimalFormat } from '../value/format/decimal-format.js';
import { ANY_ITEM } from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';
import { queryBody } from './build/update-builder.js';
import type { QuerySettings } from './context.js';
import { INITIAL_SETTINGS } from './context.js';
import { QueryModule } from './module.js';
import { InitialContextItem } from './prolog/context-item.js';
import { findCycles } from './prolog/cycles.js';
import { importSchemas, Libraries, type ModuleFinder } from './prolog/imports.js';
import type { Layout } from './prolog/layout.js';
import { declareImplicitVariable } from './prolog/variables.js';
import { UpdatingQuery } from './update/updating-query.js';
import { RESULT_RULES } from './expr/nodes/content-rules.js';

/** The name of the template that a query's body is. */
export const QUERY_BODY: string = nameKey(JUTE_NS, 'query');

export interface QueryCompileOptions extends CompileOptions {
  /** Those of the main module, before its prolog. */
  readonly settings: QuerySettings;
  readonly findModules: ModuleFinder;
  /** The serialization parameters that hold unless the main module declares others. */
  readonly defaultOutput?: OutputParameters;
  /** Whether a library module may stand for the main one, to be checked or explained. Its body is empty. */
  readonly acceptsLibrary?: boolean;
  /** Sees the bodies when all are parsed and none is checked, to put probes into them. */
  readonly instrument?: (bodies: readonly Body[]) => void;
  /** External variables that the main module need not declare, by key. */
  readonly variables?: readonly string[];
  /** Those that the main module has unless it declares others, by key. */
  readonly decimalFormats?: ReadonlyMap<string, DecimalFormat>;
}

/** Compiles a main module, and those that it imports. Its body is a template, and the rest as a stylesheet's are. */
export function compileMainModule(source: SourceText, options: QueryCompileOptions): Executable {
  return compileQuery(
    options,
    (open) => open(source, options.settings),
    (main) => (options.acceptsLibrary && main.header.targetNamespace !== undefined ? emptySequence() : parseBody(main)),
  );
}

function parseBody(main: QueryModule): Expression {
  const { body } = main.layout as Layout;
  if (main.header.targetNamespace !== undefined)
    throw body.fault('this is a library module, which cannot be run', 'import it from a main module');
  const state = main.newState();
  const parsed = body.parse((grammar) => grammar.expr, state, 'an operator or the end of the query');
  const expression = queryBody(parsed, state.context, body.span);
  main.compilation.executable.isUpdating = expression instanceof UpdatingQuery;
  return expression;
}

type Opener = (source: SourceText, settings: QuerySettings) => QueryModule;

/** @param bodyOf is called when all the names of all the modules are declared */
export function compileQuery(
  options: QueryCompileOptions,
  openMain: (open: Opener) => QueryModule,
  bodyOf: (main: QueryModule) => Expression,
): Executable {
  const compilation = new Compilation(options, XSLT3);
  const { executable } = compilation;
  executable.language = 'xquery';
  executable.resultRules = RESULT_RULES;
  const contextItem = new InitialContextItem();
  const open: Opener = (source, settings) => new QueryModule(compilation, contextItem, source, settings);
  const main = orStop(compilation, () => openMain(open));
  const modules = new Libraries(compilation, options.findModules, (source) =>
    open(source, { ...INITIAL_SETTINGS, baseUri: source.uri ?? options.settings.baseUri }),
  ).loadFrom(main);
  importSchemas(compilation, modules);
  options.decimalFormats?.forEach((format, key) => main.decimalFormats.set(key, format));
  for (const module of modules) orStop(compilation, () => module.declare());
  for (const { names, imported } of modules) for (const other of imported) names.import(other.names);
  for (const name of options.variables?.map((key) => QName.fromKey(key)) ?? [])
    if (main.names.variable(name) === undefined) declareImplicitVariable(main, name);
  const { span } = (main.layout as Layout).body;
  compilation.later(span, () => {
    const template = new Template('the query', span, [], SequenceType.ANY, undefined);
    template.body = compilation.addBody('query', '', span, contextItem.around(bodyOf(main)), ANY_ITEM);
    executable.initialTemplates.set(QUERY_BODY, template);
  });
  compilation.runLaterTasks();
  findCycles(executable.globals, (error) => compilation.report(error));
  for (const module of modules) module.layout = undefined;
  executable.output = main.options.outputOver(options.defaultOutput);
  executable.globalContextItem = contextItem.requirement;
  options.instrument?.(executable.bodies);
  if (!compilation.hasErrors) options.planStreaming?.(executable, (error) => compilation.report(error));
  return finishCompilation(compilation);
}

/** After a syntax error in a header or a head, some names are unknown, and each use would be a further error. */
function orStop<Result>(compilation: Compilation, step: () => Result): Result {
  const done = compilation.attempt(undefined, () => ({ result: step() }));
  if (done === undefined) compilation.stopOnErrors();
  return (done as { result: Result }).result;
}
