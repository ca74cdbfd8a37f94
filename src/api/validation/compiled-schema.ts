import { describeJs, wrongCall } from '../../base/failures.js';
import type { Schema as Components } from '../../schema/components/schema.js';
import { checkOptions } from '../calls/check-options.js';
import type { AsyncOptions, AsyncSource, Source } from '../options.js';
import { retryAsync } from '../run-async.js';
import { Session } from '../session.js';
import { policyOf } from '../streaming/reading.js';
import { INSPECT, shown } from '../values/printing.js';
import type { Schema, SchemaOptions, ValidateOptions, ValidationReport } from './interfaces.js';
import { SchemaSet } from './schema-set.js';
import { Validation } from './validation.js';

export class CompiledSchema implements Schema {
  readonly set: SchemaSet;
  /** The options that a validation inherits. */
  private readonly defaults: SchemaOptions;
  /** The schemas that the hints of sources have led to, by the key of the hints. */
  private readonly hinted = new Map<string, Components>();

  constructor(
    private readonly session: Session,
    sources: unknown,
  ) {
    checkValues(session.options);
    this.set = new SchemaSet(session, Array.isArray(sources) ? sources : [sources]);
    this.defaults = { ...session.options, baseUri: undefined, html: undefined };
  }

  validate(source: Source, options?: ValidateOptions): ValidationReport {
    const session = this.startSession(options);
    return session.journal.run(() => this.run(session, source));
  }

  async validateAsync(source: AsyncSource, options?: ValidateOptions & AsyncOptions): Promise<ValidationReport> {
    const session = this.startSession(options);
    return retryAsync(session, () => this.run(session, source), options?.signal);
  }

  [INSPECT](): string {
    return `Schema ${shown(() => this.set.uris.map((uri) => uri ?? '(no URI)').join(', '))}`;
  }

  private run(session: Session, source: AsyncSource): ValidationReport {
    const { options } = session;
    // What one call was allowed to read must not serve a call that is not.
    const readsAlike = (['resolve', 'access', 'catalogs'] as const).every((key) => options[key] === this.defaults[key]);
    return new Validation(this.set, session, readsAlike ? this.hinted : new Map()).run(source);
  }

  private startSession(options: ValidateOptions | undefined): Session {
    const session = new Session(this.session.engine, options ? this.inherit(options) : this.defaults);
    if (this.set.isFromFile) session.loader.allowFilesByDefault();
    return session;
  }

  private inherit(options: SchemaOptions): ValidateOptions {
    const { defaults } = this;
    checkOptions('validate', options, defaults);
    checkValues(options);
    for (const name of ['phase', 'params'] as const) {
      if (options[name] === undefined || options[name] === defaults[name]) continue;
      throw wrongCall(`${name} is an option of compileSchema, and cannot change for one validation`);
    }
    const all: Record<string, unknown> = { ...defaults };
    for (const [name, value] of Object.entries(options)) if (value !== undefined) all[name] = value;
    if (options.limits !== undefined) all.limits = { ...defaults.limits, ...options.limits };
    return all;
  }
}

function checkValues(options: ValidateOptions): void {
  const { maxErrors = Infinity } = options;
  policyOf(options);
  if (maxErrors === Infinity || (Number.isInteger(maxErrors) && maxErrors > 0)) return;
  throw wrongCall(`maxErrors must be a whole number above 0, but is ${describeJs(maxErrors)}`);
}
