import { detached } from '../../base/detached.js';
import { XPathError } from '../../base/error.js';
import type { ReportFinding } from './assessment.js';

/** The findings of one validation. */
export class Findings {
  readonly errors: XPathError[] = [];
  /** With those past the limit, which are not kept. */
  count: number = 0;
  isFull: boolean = false;

  constructor(private readonly limit: number = Infinity) {}

  report(...[rule, message, { location, path }, hint, related]: Parameters<ReportFinding>): void {
    this.count++;
    if (this.isFull) return;
    const error = new XPathError(rule, detached(message), { location, related, hint: hint && detached(hint) });
    error.path = path;
    this.isFull = this.errors.push(error) >= this.limit;
  }

  /** Some are made late, as when an element ends too soon or an IDREF turns out to have no ID. */
  inDocumentOrder(): XPathError[] {
    const { errors } = this;
    const uri = errors[0]?.location?.uri;
    if (errors.some(({ location }) => location === undefined || location.uri !== uri)) return errors;
    return errors.sort(
      ({ location: a }, { location: b }) => (a?.line ?? 0) - (b?.line ?? 0) || (a?.column ?? 0) - (b?.column ?? 0),
    );
  }
}
