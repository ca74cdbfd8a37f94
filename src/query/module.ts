import { XPathError } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import type { Expression } from '../expr/core/expression.js';
import type { SchemaScope } from '../expr/core/schema-scope.js';
import type { FunctionLibrary } from '../expr/core/static-context.js';
import { combineLibraries } from '../functions/library.js';
import { STANDARD_FUNCTIONS } from '../functions/standard.js';
import type { Compilation } from '../style/compilation.js';
import type { QName } from '../tree/qname.js';
import type { DecimalFormat } from '../value/format/decimal-format.js';
import { DEFAULT_DECIMAL_FORMAT } from '../value/format/decimal-format.js';
import type { ModuleScope } from './context.js';

/** A main or library module: the names that are in scope throughout it. */
export class QueryModule implements ModuleScope {
  readonly decimalFormats = new Map<string, DecimalFormat>([['', DEFAULT_DECIMAL_FORMAT]]);
  readonly functions: FunctionLibrary;
  schemas: SchemaScope | undefined = undefined;

  constructor(readonly compilation: Compilation) {
    const own = compilation.options.functions;
    this.functions = own === undefined ? STANDARD_FUNCTIONS : combineLibraries(STANDARD_FUNCTIONS, own);
  }

  get limits(): Limits {
    return this.compilation.options.host.limits;
  }

  get schemaAware(): boolean {
    return this.compilation.log.schemaAware;
  }

  observeTypes(): void {
    this.compilation.log.schemaAware = true;
  }

  variable(name: QName): Expression {
    throw new XPathError('XPST0008', `the variable $${name.toString()} is not declared`);
  }
}
