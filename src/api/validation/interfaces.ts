import type { XPathError } from '../../base/error.js';
import type { Given } from '../given.js';
import type {
  AsyncOptions,
  AsyncSource,
  NamedValues,
  RunOptions,
  Source,
  StaticOptions,
  StreamOptions,
} from '../options.js';

/** Given to `compileSchema`, these are the defaults of every validation. */
export interface ValidateOptions extends Omit<RunOptions, 'context'>, StreamOptions {
  /** The number of errors after which a validation stops. By default it finds them all. */
  readonly maxErrors?: number;
  /** Whether to load the schemas that the source names with xsi:schemaLocation and xsi:noNamespaceSchemaLocation. */
  readonly useSchemaLocation?: boolean;
}

export interface SchemaOptions extends ValidateOptions, Pick<StaticOptions, 'functions' | 'optimize'> {
  /** The Schematron phase: an id, `#ALL` or `#DEFAULT`. */
  readonly phase?: string;
  /** Values for the global variables and parameters of Schematron schemas. */
  readonly params?: NamedValues;
}

/** XSD and Schematron schemas, compiled together: immutable and reusable. */
export interface Schema {
  /** Throws only if the source cannot be read or checked. One that is malformed is invalid. */
  validate(source: Source, options?: Given<ValidateOptions>): ValidationReport;
  /** As `validate`, but the source may be a stream, and `resolve` may give promises. */
  validateAsync(source: AsyncSource, options?: Given<ValidateOptions & AsyncOptions>): Promise<ValidationReport>;
}

/** What the schemas found in one source: first XSD's findings, then those of each Schematron schema. */
export interface ValidationReport {
  /** Whether there is no error. Warnings do not count. */
  readonly valid: boolean;
  readonly errors: readonly XPathError[];
  readonly warnings: readonly XPathError[];
  /** The report as an SVRL document. */
  svrl(): string;
  /** The findings, as the command prints them. */
  toString(): string;
}
