import type { Accumulator } from '../../instruct/components/accumulator.js';
import type { SourceDocument } from '../../instruct/control/source-document.js';
import type { Transformation } from '../../instruct/runtime/transformation.js';
import type { StretchSource, TreeWindow } from '../../tree/window.js';
import { Accumulation } from '../accumulators/accumulation.js';
import { WindowNotes } from '../accumulators/notes.js';
import { StreamedDocument } from '../input/streamed-document.js';

/** Starts to read a document for a transformation, with its whitespace stripped and its accumulators kept. */
export function openStream(
  source: StretchSource,
  run: Transformation,
  accumulators: ReadonlySet<Accumulator> | undefined,
  reader?: SourceDocument,
): StreamedDocument {
  const accumulation = new Accumulation(accumulators ?? [], run, () => document.advance());
  const noteAccumulators = (window: TreeWindow): void => {
    window.tree.streamNotes = new WindowNotes(accumulation, window);
  };
  const document: StreamedDocument = new StreamedDocument(
    source,
    (tree) => (reader ? reader.stripperOf(tree, run) : run.stripperOf(tree)),
    [noteAccumulators],
  );
  return document;
}
