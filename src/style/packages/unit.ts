import type { XPathError } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { Site } from '../../base/location.js';
import type { RetainedContext } from '../../expr/core/retained-context.js';
import type { SchemaScope } from '../../expr/core/schema-scope.js';
import type { FunctionLibrary, StaticContext } from '../../expr/core/static-context.js';
import { combineLibraries } from '../../functions/library.js';
import type { Accumulator } from '../../instruct/components/accumulator.js';
import type { Body, Pipeline } from '../../instruct/components/body.js';
import type { Key } from '../../instruct/components/key.js';
import type { DynamicXPath } from '../../instruct/control/evaluate.js';
import type { XsltUnit } from '../../instruct/functions/xslt-context.js';
import type { Supplied } from '../../instruct/runtime/executable.js';
import type { SpaceStripper } from '../../tree/strip.js';
import type { DecimalFormat } from '../../value/format/decimal-format.js';
import { TargetContext, compileDynamic } from '../dynamic.js';
import { baseLibrary, XSLT_FUNCTIONS } from '../libraries.js';
import { SymbolTable } from './symbols.js';
import { ExtensionFunctions, StylesheetFunctions } from './user-functions.js';

/** What the packages of one stylesheet keep of its compilation. */
export interface Program {
  readonly supplied: Supplied;
  readonly pipeline: Pipeline;
  readonly canStream: boolean;
  readonly canValidate: boolean;
  /** The URIs of the modules of which no warning is given. */
  readonly quiet: ReadonlySet<string | undefined>;
}

/** The half of a package that its expressions keep for run time. It is all data, and knows nothing of modules. */
export class PackageUnit implements XsltUnit {
  readonly symbols: SymbolTable = new SymbolTable();
  readonly keys = new Map<string, Key>();
  readonly accumulators = new Map<string, Accumulator>();
  readonly decimalFormats = new Map<string, DecimalFormat>();
  /** The functions of func:function. */
  readonly extensionFunctions: ExtensionFunctions = new ExtensionFunctions();
  readonly functions: FunctionLibrary;
  /** What fn:function-lookup and fn:function-available find. */
  readonly dynamicFunctions: FunctionLibrary;
  readonly evaluateFunctions: FunctionLibrary;
  libraryStripper: SpaceStripper | null | undefined = undefined;
  schemas: SchemaScope | undefined = undefined;

  constructor(readonly program: Program) {
    const base = baseLibrary(program.supplied.functions);
    const others = combineLibraries(this.extensionFunctions, base, XSLT_FUNCTIONS);
    this.functions = combineLibraries(new StylesheetFunctions(this.symbols, 'call', base), others);
    this.dynamicFunctions = combineLibraries(new StylesheetFunctions(this.symbols, 'lookup', base), others);
    this.evaluateFunctions = combineLibraries(new StylesheetFunctions(this.symbols, 'evaluate', base), base);
  }

  get canStream(): boolean {
    return this.program.canStream;
  }

  get canValidate(): boolean {
    return this.program.canValidate;
  }

  get limits(): Limits {
    return this.program.supplied.limits;
  }

  get schemaAware(): boolean {
    return this.program.pipeline.analysis.schemaAware;
  }

  warn(warning: XPathError): void {
    if (!this.program.quiet.has(warning.location?.uri)) this.program.supplied.warn(warning);
  }

  reopen(retained: RetainedContext, site: Site | undefined): StaticContext {
    return new TargetContext(retained, retained.functions, this, site, [], 1);
  }

  compileDynamic(xpath: DynamicXPath, retained: RetainedContext, site: Site): Body {
    return compileDynamic(this, xpath, retained, site);
  }

  /** The package as an expression sees it that has only the built-in types. Its nodes may still be typed. */
  withoutSchemas(): PackageUnit {
    return this.schemas === undefined ? this : (Object.create(this, { schemas: { value: undefined } }) as PackageUnit);
  }
}
