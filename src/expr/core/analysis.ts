import type { XPathError } from '../../base/error.js';
import type { Typing } from '../../value/types/typing.js';
import type { Expression } from './expression.js';

/** What the phases share while one stylesheet or XPath expression is compiled. */
export interface Analysis extends Typing {
  /** Notes a named rewrite for `explain`, and gives `after`. */
  rewrite<E extends Expression>(name: string, before: Expression, after: E): E;
  warn(warning: XPathError): void;
  /** Whether a type error that is certain waits until the faulty expression is evaluated, as in XSLT 1.0. */
  readonly defersTypeErrors: boolean;
  /** Told of each such error. */
  readonly onDeferred?: (error: XPathError) => void;
}
