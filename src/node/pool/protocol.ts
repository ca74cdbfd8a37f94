import type { OutputParameters } from '../../serialize/parameters.js';
import type { PackedValue } from './packed-value.js';
import type { Packed } from './wire.js';

/** What a pool tells its workers, and what they ask and report. */
export interface Job {
  /** The stylesheet's Source and the options of `compile`, for a worker that has not compiled it. */
  readonly compilation: Packed;
  readonly options: Packed;
  /** Given if the source is to be asked for, piece by piece. */
  readonly feed: { readonly isWhole: boolean; readonly encoding: string | undefined } | undefined;
  /** Whether the principal result is to be handed over as it is made. */
  readonly streams: boolean;
  readonly memory: number;
}

export type Question =
  /** Answered with an Answer. */
  | { readonly kind: 'call'; readonly id: number; readonly args: Packed }
  /** Answered with a piece of the source, or undefined at its end. */
  | { readonly kind: 'read' }
  /** Answered when there is room for more. */
  | { readonly kind: 'write'; readonly bytes: Uint8Array }
  /** The worker starts on a step that `limits.time` bounds. */
  | { readonly kind: 'compile' | 'compiled' };

export type Answer = { readonly value: Packed } | { readonly error: Packed };

export interface PackedResult {
  readonly uri: string | undefined;
  readonly parameters: OutputParameters;
  /** The serialized result in UTF-8, or why there is none. */
  readonly text: Uint8Array | { readonly error: Packed };
  /** Given if a node or a sequence was preferred. */
  readonly items?: PackedValue;
}

/** The principal result has no URI. */
export type Outcome =
  { readonly results: readonly PackedResult[] } | { readonly error: Packed; readonly isSpent: boolean };
