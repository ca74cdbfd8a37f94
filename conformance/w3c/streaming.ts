import type { Monitor, Reading } from '../../src/api/streaming/monitor.js';
import type { Source, XmlNode } from '../../src/node/index.js';
import { child, isYes, urlOf } from './catalog.js';
import { sourceOf } from './environment.js';

/** So short that nearly every element spans several chunks, and is an open node. */
const CHUNK_SIZE = 7;

/** Has each source streamed or projected, in tiny chunks, wherever that is allowed, and notes how each was read. */
export class ForcedStreaming implements Monitor {
  readonly largeSize: number = 0;
  readonly chunkSize: number = CHUNK_SIZE;
  readonly readings: Reading[] = [];

  onRead(reading: Reading): void {
    this.readings.push(reading);
  }

  /** Says which document should have been streamed and was not, if any. */
  unstreamed(): string | undefined {
    const held = this.readings.find(({ way, isDeclared }) => isDeclared && way !== 'streamed');
    return held && `${held.uri} is declared streamable, but was not streamed: ${String(held.whyNotStreamed)}`;
  }
}

/** A source element of a catalog, in a form that can be read piece by piece. */
export function unparsedSource(source: XmlNode): Source {
  if (isYes(source, 'xinclude')) return sourceOf(source);
  return child(source, 'content')?.stringValue ?? urlOf(source);
}
