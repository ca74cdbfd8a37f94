import { merged } from '../../base/merged.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { openStream } from '../../stream/run/open-stream.js';
import { XNode } from '../../tree/node.js';
import type { StretchSource } from '../../tree/window.js';
import { validatedStream } from '../schema-options.js';
import type { Session } from '../session.js';
import type { TransformRequest } from '../transform/transformation.js';
import { Transformation } from '../transform/transformation.js';
import { readPrincipal, refuseTree, type Ways } from './reading.js';

/** A transformation, and its source if that is a whole tree. */
export interface Started {
  readonly transformation: Transformation;
  readonly tree: XNode | undefined;
}

/**
 * Prepares a run on its principal source, which is streamed, projected or held whole.
 * @param ways or else why the source must be held whole
 * @param mayRepeat whether the run may be made again
 */
export function startReading(
  session: Session,
  executable: Executable,
  options: TransformRequest,
  ways: Ways<Executable> | string,
  mayRepeat: boolean,
): Started {
  const { source, context } = options;
  if (source === undefined || context !== undefined) {
    const transformation = Transformation.of(session, executable, options);
    const item = transformation.inputs.globalContextItem;
    if (item instanceof XNode) refuseTree(session, 'the source is a tree already');
    return { transformation, tree: item instanceof XNode ? item : undefined };
  }

  const typed = (stretches: StretchSource, { schemas }: Executable = executable): StretchSource =>
    validatedStream(stretches, schemas, session);
  const read = session.journal.remember('source', () => readPrincipal(session, source, ways, mayRepeat, typed));
  if (read.way === 'streamed') {
    const transformation = Transformation.of(
      session,
      read.program,
      // With no source and no mode, a run would start at xsl:initial-template.
      { ...options, source: undefined, initialMode: options.initialMode ?? '#default' },
      (run, accumulators) => openStream(read.stretches(), run, accumulators),
    );
    return { transformation, tree: undefined };
  }
  const validation = read.way === 'tree' ? options.validation : undefined;
  const transformation = Transformation.of(session, executable, merged(options, { source: read.document, validation }));
  return { transformation, tree: read.way === 'tree' ? read.document : undefined };
}
