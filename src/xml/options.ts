import type { Deadline } from '../base/deadline.js';
import type { WarningListener } from '../base/error.js';
import type { Limits } from '../base/limits.js';

/** The content of an external entity or DTD. */
export interface LoadedEntity {
  /** Where it was found, after any catalog or redirect. */
  readonly uri: string;
  /** A string is already decoded. */
  readonly content: string | Uint8Array;
  /** The encoding that its transport declared. */
  readonly encoding?: string;
}

/** `dtd` is the external subset or a parameter entity, which is skipped if it is not given. */
export type EntityKind = 'dtd' | 'entity';

export interface ParseOptions {
  readonly baseUri?: string;
  readonly documentUri?: string;
  /** The encoding that the transport declared. It yields to a byte-order mark, and overrides the XML declaration. */
  readonly encoding?: string;
  /** False to add no default attributes but namespace declarations. */
  readonly dtdDefaults?: boolean;
  readonly limits: Limits;
  readonly deadline?: Deadline;
  readonly warn?: WarningListener;
  /** The system identifier is absolute wherever there was a base to resolve it against. */
  loadEntity?(systemId: string, publicId: string | undefined, kind: EntityKind): LoadedEntity | undefined;
  /** What the URIs of one resource have in common, however they are spelt. */
  identify?(uri: string): string;
}

/** The code of every error in reading a document. Callers change it where their specification says so. */
export const PARSE_ERROR = 'FODC0002';
