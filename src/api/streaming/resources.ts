import type { StreamResources } from '../../expr/core/resources.js';
import { succeeds } from '../../functions/items/failure.js';
import type { StretchSource } from '../../tree/window.js';
import type { StreamOptions } from '../options.js';
import type { Session } from '../session.js';
import type { Reading } from './monitor.js';
import { monitorOf, policyOf, stretchesOf } from './reading.js';

/** stream-available() judges only the start of a document, so it must not read far past that. */
const START_CHUNK_SIZE = 16;

/** How a run reads the documents that its stylesheet declares streamable. */
export function streamResources(session: Session): StreamResources {
  const { loader, journal } = session;
  const monitor = monitorOf(session);
  const isOff = (): boolean => policyOf(session.options as StreamOptions) === 'never';
  return {
    openDocument(uri: string): StretchSource | undefined {
      const source = journal.remember(`stream ${uri}`, () =>
        isOff() ? undefined : loader.openDocument(uri, monitor.chunkSize),
      );
      if (source === undefined) return undefined;
      const reading: Reading = { uri, length: source.length, way: 'streamed', isDeclared: true };
      monitor.onRead?.(reading);
      return stretchesOf(source, reading, monitor);
    },
    noteUnstreamed(uri: string): void {
      const whyNotStreamed = isOff() ? 'streaming is turned off' : 'it cannot be streamed as it is declared';
      monitor.onRead?.({ uri, length: undefined, way: 'tree', isDeclared: true, whyNotStreamed });
    },
    isStreamAvailable: (uri) =>
      journal.remember(`stream available ${uri}`, () =>
        succeeds(() => {
          const stretches = loader.openDocument(uri, START_CHUNK_SIZE)?.stretches();
          try {
            if (stretches === undefined) loader.document(uri, 'source');
            else stretches.next();
          } finally {
            stretches?.close();
          }
        }),
      ),
  };
}
