import { XPathError } from './error.js';

/** Bounds on the work that one input can cause. Infinity lifts a bound. */
export interface Limits {
  /** Characters that entity references may add to one document. */
  readonly entityExpansion: number;
  /** Bytes that one call may take out of zip archives. */
  readonly archiveExpansion: number;
  /** Nesting of elements in a parsed document. */
  readonly documentDepth: number;
  /** Nesting of arrays and objects in JSON. */
  readonly jsonDepth: number;
  /** Nesting of brackets in an XPath or regular expression. */
  readonly expressionDepth: number;
  /** Nesting of template and function calls that are not tail calls. */
  readonly recursion: number;
  /** Tail calls in a row: the bound that ends an endless tail recursion. */
  readonly tailCalls: number;
  /** Milliseconds that a transformation or evaluation may take. */
  readonly time: number;
  /** Characters of output, over all result documents. */
  readonly outputSize: number;
}

export const DEFAULT_LIMITS: Limits = {
  entityExpansion: 10_000_000,
  archiveExpansion: 250_000_000,
  documentDepth: 100_000,
  jsonDepth: 1_000,
  expressionDepth: 200,
  recursion: 100_000,
  tailCalls: 10_000_000,
  time: Infinity,
  outputSize: Infinity,
};

export function limitExceeded(limit: keyof Limits, limits: Limits, what: string): XPathError {
  return new XPathError('JUTE0001', `${what} exceeds the limit ${limit} (${limits[limit]})`, {
    hint: `if the input is trusted, raise limits.${limit}`,
    fatal: true,
  });
}
