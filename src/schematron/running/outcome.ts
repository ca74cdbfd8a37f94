import type { XPathError } from '../../base/error.js';
import type { XNode } from '../../tree/node.js';
import type { Assertion, SchematronPattern, SchematronRule, Schematron } from '../components.js';
import type { Finding } from './finding.js';

/** An assert that failed, a report that succeeded, or either of them where it could not be evaluated. */
export interface Failure {
  readonly assertion: Assertion;
  /** The subject, or else the context node. */
  readonly node: XNode;
  /** That of the assertion, then one for each attachment. There are none after an error. */
  readonly texts: readonly (string | XNode)[];
  readonly error: XPathError | undefined;
}

/** What one pattern did in one document: each rule that fired, followed by its failures. */
export interface Activation {
  readonly pattern: SchematronPattern;
  /** The URI of a subordinate document. */
  readonly document: string | undefined;
  readonly events: (Pick<SchematronRule, 'context' | 'node'> | Failure)[];
}

/** What one schema found in one document. */
export interface SchematronReport {
  /** Errors and warnings, in the order of the document. */
  readonly findings: readonly Finding[];
  readonly schema: Schematron;
  /** In the order of the patterns. */
  readonly activations: readonly Activation[];
}
