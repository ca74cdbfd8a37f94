import type { Location } from '../../base/location.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { Receiver } from '../../tree/receiver.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import type { Accumulator } from '../components/accumulator.js';
import type { DeepCalls } from './deep-calls.js';
import type { Transformation } from './transformation.js';

export interface Message {
  readonly content: XNode;
  readonly terminate: boolean;
  readonly code: QName;
  readonly location?: Location;
}

/** Where a result goes: to `receiver` as one document, or without one to `close` as a raw sequence. */
export interface Destination {
  readonly receiver: Receiver | undefined;
  close(items: readonly Item[]): void;
}

/** A source that is read as it is processed. */
export interface StreamedInput {
  /** The document node. */
  start(): XNode;
  /** Reads what the stylesheet left, so that a fault there is not missed. */
  finish(): void;
  close(): void;
}

/** How one transformation starts, and where its results go (XSLT 3.0 §2.3). Names are QName keys. */
export interface Invocation {
  /** The initial match selection. */
  readonly selection?: Value;
  readonly globalContextItem?: Item;
  /** In place of those two, where the initial mode is known to be streamable and no global variable consumes the source. */
  readonly openSource?: (run: Transformation, accumulators: ReadonlySet<Accumulator>) => StreamedInput;
  readonly params: ReadonlyMap<string, Value>;
  readonly initialTemplate?: string;
  /** Also '#default' or '#unnamed'. */
  readonly initialMode?: string;
  readonly initialFunction?: { readonly name: string; readonly args: readonly Value[] };
  readonly templateParams?: ReadonlyMap<string, Value>;
  readonly tunnelParams?: ReadonlyMap<string, Value>;
  readonly baseOutputUri?: string;
  /** What runs its tasks, if they may wait. */
  readonly Resuming?: new (run: Transformation) => DeepCalls;
  /** Whether xsl:assert is evaluated. */
  readonly assertions?: boolean;
  onMessage(message: Message): void;
  /** Called when an updating query has made all its changes, with the new version of each root. */
  onUpdated?(updated: ReadonlyMap<XNode, XNode>): void;
  /** Called once for each result, before it is written. The principal result has no URI. */
  open(uri: string | undefined, parameters: OutputParameters): Destination;
}
