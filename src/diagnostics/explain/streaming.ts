import { XPathError } from '../../base/error.js';
import type { Location, Site } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Finding } from '../../stream/analysis/proof.js';
import type { PathMap } from '../../stream/projection/path-map.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import { placeOf } from '../rules.js';

/** What the streamability analysis has to say of a stylesheet. */
export interface Streaming {
  /** Of the constructs that are declared streamable. */
  readonly findings: ReadonlyMap<Site, Finding> | undefined;
  /** Whether the initial mode is declared streamable. */
  readonly isDeclared: boolean;
  /** Why a run that starts in that mode cannot stream its source, or undefined if it can. */
  obstacle(): XPathError | undefined;
  /** What such a run can reach of its source, or why that is not known. */
  pathMap(): PathMap | XPathError;
}

/** Whether the principal source is streamed, and if not, why. */
export interface ExplainedSource {
  readonly streams: 'declared' | 'unasked' | 'no';
  readonly reason?: string;
  readonly hint?: string;
  readonly location?: Location;
  /** Where it is not streamed: the paths that a projection keeps, or what made the path map give up. */
  readonly projection?: { readonly paths?: readonly string[]; readonly reason?: string; readonly location?: Location };
}

export function sourceOf(streaming: Streaming): ExplainedSource {
  const obstacle = streaming.obstacle();
  if (obstacle === undefined) return { streams: streaming.isDeclared ? 'declared' : 'unasked' };
  const map = streaming.pathMap();
  const projection = map instanceof XPathError ? causeOf(map) : { paths: map.describe() };
  return { streams: 'no', ...causeOf(obstacle), hint: obstacle.hint, projection };
}

function causeOf({ message, location }: XPathError): { reason: string; location: Location | undefined } {
  return { reason: message, location: location && placeOf({ locate: () => location }) };
}

/** A conversion stands at the place of its operand, whose posture it does not share once the nodes are atomized. */
export function findingOf({ site, itemType }: Expression, findings: Streaming['findings']): Finding | undefined {
  const finding = site && findings?.get(site);
  return finding?.posture === 'grounded' || finding?.posture === 'roaming' || itemType.overlaps(ANY_NODE)
    ? finding
    : undefined;
}
