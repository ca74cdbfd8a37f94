import { RetainedContext } from '../../expr/core/retained-context.js';
import { Accumulator } from '../../instruct/components/accumulator.js';
import { Transformation } from '../../instruct/runtime/transformation.js';
import { StretchSource, TreeWindow } from '../../tree/window.js';
import { StreamedDocument } from '../input/streamed-document.js';

/** Starts to read a document for a transformation, with its whitespace stripped and its accumulators kept. */
export function openStream(
  source: StretchSource,
  run: Transformation,
  accumulators: ReadonlySet<Accumulator> | undefined,
  reader?: RetainedContext,
): StreamedDocument {
  const noteAccumulators = ({ tree }: TreeWindow): void => {
    if (accumulators !== undefined) run.applicableAccumulators.set(tree, accumulators);
  };
  return new StreamedDocument(source, (tree) => run.stripperOf(tree, reader), [noteAccumulators]);
}
