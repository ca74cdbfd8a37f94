import { XPathError } from '../../base/error.js';
import type { Location, Site } from '../../base/location.js';
import type { Finding } from '../../stream/analysis/proof.js';
import { placeOf } from '../rules.js';

/** What the streamability analysis has to say of a stylesheet. */
export interface Streaming {
  /** Of the constructs that are declared streamable. */
  readonly findings: ReadonlyMap<Site, Finding> | undefined;
  /** Whether the initial mode is declared streamable. */
  readonly isDeclared: boolean;
  /** Why a run that starts in that mode cannot stream its source, or undefined if it can. */
  obstacle(): XPathError | undefined;
}

/** Whether the principal source is streamed, and if not, why. */
export interface ExplainedSource {
  readonly streams: 'declared' | 'unasked' | 'no';
  readonly reason?: string;
  readonly hint?: string;
  readonly location?: Location;
}

export function sourceOf(streaming: Streaming): ExplainedSource {
  const obstacle = streaming.obstacle();
  if (obstacle === undefined) return { streams: streaming.isDeclared ? 'declared' : 'unasked' };
  const { message: reason, hint, location } = obstacle;
  return { streams: 'no', reason, hint, location: location && placeOf({ locate: () => location }) };
}
