/** The part of the public interface that is the same on every platform. */
export { XPathError, type StackFrame } from '../base/error.js';
export type { Limits } from '../base/limits.js';
export type { Location } from '../base/location.js';
export type { XNode as XmlNode } from '../tree/node.js';
export { formatError } from './format-error.js';
export type { CompiledXPath, Result, Stylesheet } from './interfaces.js';
export type {
  Access,
  AsyncOptions,
  CompileOptions,
  EvaluateOptions,
  ExplainOptions,
  ExtensionFunction,
  Message,
  OutputOptions,
  ReadOptions,
  Source,
  TransformOptions,
  XPathOptions,
} from './options.js';
export { serialize } from './serialize.js';
export { Sequence } from './values/sequence.js';
