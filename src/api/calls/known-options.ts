import type { QueryOptions, QueryRunOptions } from '../exports.js';
import type { FormatOptions } from '../format-error.js';
import type {
  AsyncOptions,
  CheckOptions,
  CompileOptions,
  EvaluateOptions,
  ExplainOptions,
  InstrumentOptions,
  ReadOptions,
  RunOptions,
  StaticOptions,
  TransformOptions,
  WhyOptions,
  XPathOptions,
} from '../options.js';
import type { QueryDefaults } from '../query/compiled-query.js';
import type { Monitored } from '../streaming/monitor.js';
import type { SchemaOptions, ValidateOptions } from '../validation/interfaces.js';

/** The options that `T` adds to `Base`. The type checker keeps each list complete. */
function names<T, Base = object>(all: Record<Exclude<keyof T, keyof Base>, true>): string[] {
  return Object.keys(all);
}

const READ = names<ReadOptions>({
  baseUri: true,
  resolve: true,
  access: true,
  limits: true,
  catalogs: true,
  xinclude: true,
  html: true,
  loadDtd: true,
  dtdDefaults: true,
  xincludeModules: true,
  onWarning: true,
});

const RUN = names<RunOptions & StaticOptions & AsyncOptions, ReadOptions>({
  context: true,
  collection: true,
  missingDocuments: true,
  invalidOutput: true,
  environment: true,
  currentDateTime: true,
  implicitTimezone: true,
  randomSeed: true,
  onTrace: true,
  functions: true,
  modules: true,
  compatibility: true,
  optimize: true,
  schemas: true,
  validation: true,
  signal: true,
});

const STYLESHEET = names<CompileOptions & TransformOptions, RunOptions & StaticOptions>({
  source: true,
  params: true,
  output: true,
  write: true,
  select: true,
  initialTemplate: true,
  initialMode: true,
  initialFunction: true,
  templateParams: true,
  tunnelParams: true,
  baseOutputUri: true,
  prefer: true,
  assertions: true,
  warnings: true,
  onMessage: true,
  stream: true,
  streamability: true,
  staticParams: true,
  packages: true,
});

const XPATH = names<XPathOptions & EvaluateOptions, RunOptions & StaticOptions>({
  variables: true,
  namespaces: true,
  defaultCollation: true,
  decimalFormats: true,
  backwardsCompatible: true,
});

const QUERY = names<QueryOptions & QueryRunOptions, XPathOptions & EvaluateOptions>({
  source: true,
  output: true,
  prefer: true,
  write: true,
  stream: true,
  baseOutputUri: true,
});
const VALIDATE = names<ValidateOptions, RunOptions>({ maxErrors: true, useSchemaLocation: true, stream: true });
const SCHEMA = names<SchemaOptions, ValidateOptions & StaticOptions>({ phase: true, params: true });
const CHECK = names<CheckOptions, TransformOptions & StaticOptions>({ pedantic: true });
const WHY = names<WhyOptions, TransformOptions>({ namespaces: true, mode: true });
const INSTRUMENT = names<InstrumentOptions>({ onEnter: true });
const FORMAT = names<FormatOptions>({ color: true, severity: true, relativeTo: true });
const EXPLAIN = names<ExplainOptions>({
  phase: true,
  format: true,
  template: true,
  line: true,
  module: true,
  color: true,
});

/** An expression hands these on to the stylesheets that it runs. */
const FOR_FN_TRANSFORM: readonly (keyof (CompileOptions & TransformOptions))[] = ['onMessage', 'packages', 'stream'];

/** Every call accepts these, and none suggests them. */
export const INTERNAL: readonly string[] = names<Monitored & QueryDefaults>({
  monitor: true,
  defaultOutput: true,
  acceptsLibrary: true,
});

/** One object may serve a compilation and its runs, so they know each other's options. */
const ofStylesheet = new Set([...READ, ...RUN, ...STYLESHEET]);
const ofXPath = new Set([...READ, ...RUN, ...XPATH, ...FOR_FN_TRANSFORM]);
const ofQuery = new Set([...ofXPath, ...QUERY]);
const ofSchema = new Set([...READ, ...RUN, ...VALIDATE, ...SCHEMA]);

/** The options that each call takes without a warning. */
export const KNOWN_OPTIONS = {
  parseXml: new Set([...ofStylesheet, ...XPATH, ...VALIDATE, ...SCHEMA]),
  compile: ofStylesheet,
  compileAsync: ofStylesheet,
  transform: ofStylesheet,
  transformAsync: ofStylesheet,
  check: new Set([...ofStylesheet, ...CHECK]),
  why: new Set([...ofStylesheet, ...WHY]),
  compileXPath: ofXPath,
  evaluate: ofXPath,
  compileQuery: ofQuery,
  run: ofQuery,
  runAsync: ofQuery,
  compileSchema: ofSchema,
  validate: ofSchema,
  explain: new Set(EXPLAIN),
  instrument: new Set(INSTRUMENT),
  formatError: new Set(FORMAT),
} satisfies Record<string, ReadonlySet<string>>;

export type CallName = keyof typeof KNOWN_OPTIONS;

/** What an option is called in the other calls or in other processors, and its possible names here. */
export const SYNONYMS: ReadonlyMap<string, readonly string[]> = new Map([
  ['params', ['variables']],
  ['variables', ['params']],
  ['parameters', ['params', 'variables']],
  ['stylesheetParams', ['params']],
  ['source', ['context']],
  ['sourceText', ['source']],
  ['sourceNode', ['source']],
  ['input', ['source', 'context']],
  ['xml', ['source', 'context']],
  ['mode', ['initialMode']],
  ['outputProperties', ['output']],
  ['namespaceContext', ['namespaces']],
]);
