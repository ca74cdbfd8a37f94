import type { XNode } from './node.js';

/** Of a tree whose accumulators have the values of another's: the node that was copied, and its copy. */
export interface CopyOrigin {
  readonly original: XNode;
  /** The root, except in a snapshot. */
  readonly copy: XNode;
  /** By index, the original of each node, where the rows of the two trees do not match. */
  readonly counterparts?: ReadonlyMap<number, XNode>;
}

/** What a stream has noted about one of its windows, or about a copy that was made from one. */
export interface StreamNotes {
  /** The value of an accumulator, or its error. Undefined if it does not apply. */
  outcomeAt(accumulator: object, node: XNode, isEnd: boolean): unknown;
  /** Has a node of a window copied, so that the copy has its accumulators and keeps nothing of the stream alive. */
  copy?(original: XNode, make: () => XNode): XNode;
}
