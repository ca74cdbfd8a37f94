import type { Expression } from '../../expr/core/expression.js';
import { Kinds } from '../../tree/kinds.js';
import { ANY_NODE, type ItemType, NodeType } from '../../value/types/item-type.js';

/**
 * Where the nodes of a result lie in the stream (XSLT 3.0 §19.5). What would be roaming is thrown, as an obstacle.
 * `held` is beyond the spec: the nodes lie in a record that is in memory, so their subtrees can be read freely.
 */
export type Posture = 'grounded' | 'striding' | 'crawling' | 'climbing' | 'held';

/** The posture and sweep of a construct that is not free-ranging, with the part of its U-type that matters. */
export interface Assessment {
  readonly posture: Posture;
  /** The Kinds of the streamed nodes that it may give. */
  readonly kinds: number;
  /** The expression that makes its sweep consuming. Undefined if it is motionless. */
  readonly consumer?: Expression;
  /** Whether crawling nodes were selected as a pattern could, so that a path may go on down from them (§19.8.8.8). */
  readonly isScanning?: boolean;
  /** Whether striding nodes are the document's own children, so that to hold one is to hold everything. */
  readonly isOutermost?: boolean;
}

export const GROUNDED: Assessment = { posture: 'grounded', kinds: Kinds.None };

export const DOCUMENT: Assessment = { posture: 'striding', kinds: Kinds.Document };

export function grounded(consumer: Expression | undefined): Assessment {
  return consumer === undefined ? GROUNDED : { ...GROUNDED, consumer };
}

export function isGrounded({ posture }: Assessment): boolean {
  return posture === 'grounded';
}

export function mayHaveChildren({ kinds }: Assessment): boolean {
  return (kinds & (Kinds.Document | Kinds.Element)) !== 0;
}

export function kindsOf(type: ItemType): number {
  if (type instanceof NodeType) return type.filter.kinds;
  return type.overlaps(ANY_NODE) ? Kinds.Any : Kinds.None;
}

/** What is left of it where only some kinds of node can be. */
export function narrowed(assessment: Assessment, possible: number): Assessment {
  const kinds = assessment.kinds & possible;
  return kinds === Kinds.None ? grounded(assessment.consumer) : { ...assessment, kinds };
}

/** The same nodes, as a focus or a variable has them: reached already. */
export function reached({ posture, kinds, isOutermost }: Assessment): Assessment {
  return { posture, kinds, isOutermost };
}

/** The combined posture and the widest sweep of some alternatives, or undefined if they are roaming together. */
export function combined(all: readonly Assessment[]): Assessment | undefined {
  const postures = new Set(all.map(({ posture }) => posture));
  postures.delete('grounded');
  if (postures.has('crawling')) postures.delete('striding');
  if (postures.has('climbing')) postures.delete('held');
  if (postures.size > 1) return undefined;
  return {
    posture: [...postures].at(0) ?? 'grounded',
    kinds: all.reduce<number>((kinds, one) => kinds | one.kinds, Kinds.None),
    consumer: all.find(({ consumer }) => consumer !== undefined)?.consumer,
  };
}
