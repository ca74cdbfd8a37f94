/** The part of the public interface that is the same on every platform. */
export { XPathError, type StackFrame } from '../base/error.js';
export type { Limits } from '../base/limits.js';
export type { Location } from '../base/location.js';
export type { XNode as XmlNode } from '../tree/node.js';
export { formatLcov } from '../diagnostics/lcov.js';
export type { Coverage, ProfileEntry, RuleInfo, TraceEvent, Verdict } from '../diagnostics/reports.js';
export { formatError } from './calls/format-error.js';
export type { CompiledXPath, InstrumentedStylesheet, Result, Stylesheet } from './interfaces.js';
export type {
  Access,
  AsyncOptions,
  AsyncSource,
  AsyncTransformOptions,
  CheckOptions,
  CompileOptions,
  EvaluateOptions,
  ExplainOptions,
  ExtensionFunction,
  InstrumentOptions,
  Message,
  OutputOptions,
  OutputSettings,
  ParseXmlOptions,
  ReadOptions,
  Source,
  TransformOptions,
  WhyOptions,
  XPathOptions,
} from './options.js';
export type {
  AsyncQueryRunOptions,
  InstrumentedQuery,
  Query,
  QueryOptions,
  QueryRunOptions,
} from './query/interfaces.js';
export type { Schema, SchemaOptions, ValidateOptions, ValidationReport } from './validation/interfaces.js';
export { serialize } from './serialize.js';
export { toDom } from './to-dom.js';
export type { DomDocument } from '../xml/dom-builder.js';
export { Sequence } from './values/sequence.js';
