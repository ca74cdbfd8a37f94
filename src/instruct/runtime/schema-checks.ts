import type { XPathError } from '../../base/error.js';
import type { SchemaScope } from '../../expr/core/schema-scope.js';
import type { QName } from '../../tree/qname.js';
import type { Mode } from '../components/mode.js';
import type { Executable } from './executable.js';

export interface StaticFindings {
  readonly errors: readonly XPathError[];
  readonly warnings: readonly XPathError[];
}

/** A source that is taken to be valid, whatever the stylesheet declares. */
export interface ValidSource {
  /** The name of its outermost element, if that is known. */
  readonly root: QName | undefined;
}

/** What a schema tells of a whole stylesheet. Every SchemaScope has it, but is declared below stylesheets. */
export interface SchemaChecks {
  /** For a stylesheet that is parsed, and not yet type-checked. */
  check(executable: Executable): StaticFindings;
  /** The steps that can select nothing in a valid document. */
  stepWarnings(executable: Executable, start: Mode | undefined, source: ValidSource | undefined): XPathError[];
}

export function checksOf(scope: SchemaScope | undefined): SchemaChecks | undefined {
  return scope as (SchemaScope & SchemaChecks) | undefined;
}
