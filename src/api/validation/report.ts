import type { XPathError } from '../../base/error.js';
import { guarded } from '../../base/failures.js';
import { findingOf } from '../finding.js';
import { formatError } from '../format-error.js';
import { INSPECT, shown } from '../values/printing.js';
import type { ValidationReport } from './interfaces.js';

export class Report implements ValidationReport {
  readonly valid: boolean;
  readonly #svrl: () => string;

  constructor(
    readonly errors: readonly XPathError[],
    readonly warnings: readonly XPathError[],
    svrl: () => string,
  ) {
    this.valid = errors.length === 0;
    this.#svrl = svrl;
  }

  svrl(): string {
    return guarded(this.#svrl);
  }

  toString(): string {
    const findings = [...this.errors, ...this.warnings];
    return findings.length === 0 ? 'valid' : findings.map((finding) => formatError(finding)).join('\n');
  }

  toJSON(): object {
    return {
      valid: this.valid,
      errors: this.errors.map((error) => findingOf(error, 'error')),
      warnings: this.warnings.map((warning) => findingOf(warning, 'warning')),
    };
  }

  [INSPECT](): string {
    const verdict = `ValidationReport (${this.valid ? 'valid' : 'invalid'})`;
    return this.valid && this.warnings.length === 0 ? verdict : `${verdict}\n${shown(() => this.toString(), 4000)}`;
  }
}
