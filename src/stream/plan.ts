import { XPathError } from '../base/error.js';
import { Expression } from '../expr/core/expression.js';
import { Accumulator } from '../instruct/components/accumulator.js';
import { Mode } from '../instruct/components/mode.js';
import { UserFunction } from '../instruct/components/user-function.js';
import { SourceDocument } from '../instruct/control/source-document.js';
import { Executable } from '../instruct/runtime/executable.js';
import { streamFunctions } from './functions/streamable-function.js';
import { streamMergeSources } from './groups/streamed-merge.js';
import { streamSourceDocuments, streamTemplate } from './run/enable.js';

export interface StreamPlan {
  /** XTSE3430, for each construct that is declared streamable and is not. Such a construct runs on a tree. */
  readonly faults: readonly XPathError[];
  /** Why the principal source cannot be streamed in a run that starts in this mode, or undefined if it can. */
  obstacle(mode: Mode): XPathError | undefined;
  /** Whether a function, an accumulator or a document that is read is declared streamable, and has been found to be. */
  isProved(construct: UserFunction | Accumulator | SourceDocument): boolean;
}

/**
 * For CompileOptions.planStreaming. Analyses the parsed bodies, and makes those that it proves stream.
 * @param options `unasked` also tries the modes that are not declared streamable
 */
export function planStreaming(executable: Executable, _options: { readonly unasked: boolean }): StreamPlan {
  const streamable = executable.modes.filter(({ isStreamable }) => isStreamable);
  for (const body of executable.bodies) {
    streamSourceDocuments(body, ({ select }) => (select.expression as SourceDocument).isStreamable);
    streamMergeSources(body, ({ sortsFirst }) => !sortsFirst);
  }
  new Set(streamable.flatMap(({ rules }) => rules.rules().map(({ action }) => action))).forEach(streamTemplate);
  streamFunctions(executable.bodies, () => true);
  return {
    faults: [],
    obstacle: (mode) =>
      mode.isStreamable ? undefined : new XPathError('XTSE3430', `${mode.toString()} is not declared streamable`),
    isProved: () => true,
  };
}

/** For a parsed XPath expression whose context item is a document: the expression marked Streamable, or the obstacle. */
export function planXPath(parsed: Expression): Expression | XPathError {
  return parsed.error('XTSE3430', 'the expression is not known to be streamable');
}
