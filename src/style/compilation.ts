import type { Compatibility } from '../base/compatibility.js';
import { isRecoverable, located, warningKey, type XPathError } from '../base/error.js';
import type { Site } from '../base/location.js';
import type { Expression, Focus } from '../expr/core/expression.js';
import type { Host } from '../expr/core/runtime.js';
import type { SchemaImport } from '../expr/core/schema-scope.js';
import type { FunctionLibrary } from '../expr/core/static-context.js';
import { type RewriteListener, RewriteLog } from '../expr/optimizer/rewrite-log.js';
import { Body, type Pipeline } from '../instruct/components/body.js';
import { Executable } from '../instruct/runtime/executable.js';
import type { Value } from '../value/sequence.js';
import type { StyleElement, StyleNode } from './modules/style-element.js';
import type { Program } from './packages/unit.js';
import type { LibraryPackages } from './packages/use-package.js';

export interface CompileOptions {
  readonly host: Host;
  /** By the key of the name. */
  readonly staticParams: ReadonlyMap<string, Value>;
  readonly packages?: LibraryPackages;
  readonly functions?: FunctionLibrary;
  readonly compatibility?: 'xslt1' | 'xslt3';
  /** Replaces every version that the stylesheet declares. */
  readonly version?: number;
  /** Under `xslt1`, the values of the attributes that an xsl:sort leaves out. */
  readonly sortDefaults?: Readonly<Record<string, string>>;
  readonly optimize: boolean;
  /** Whether to compile as if nodes may have type annotations, though no schema is imported or supplied. */
  readonly schemaAware?: boolean;
  readonly upTo?: 'parsed' | 'typeChecked';
  readonly onRewrite?: RewriteListener;
  /** Whether to warn of what is amiss in a library too, as `check` does. */
  readonly warnsOfLibraries?: boolean;
  /** Sees the stylesheet when all its bodies are parsed and none is checked, to make what can stream do so. */
  readonly planStreaming?: (executable: Executable, report: (error: XPathError) => void) => void;
  /** Replaces each sequence constructor, so that a compilation can be instrumented. */
  readonly wrapContent?: (element: StyleElement, children: readonly StyleNode[], content: Expression) => Expression;
}

/** What all the packages and modules of one stylesheet share while it is compiled. */
export class Compilation {
  readonly executable: Executable;
  readonly program: Program;
  readonly pipeline: Pipeline;
  readonly log: RewriteLog;
  /** The URIs of the imported modules and used packages, which the user may not be free to change. */
  readonly libraries = new Set<string | undefined>();
  /** Whether a module validates strictly or by a type, which makes a program schema-aware. */
  validates: boolean = false;
  /** Those of all the packages so far. */
  readonly schemaImports: SchemaImport[] = [];
  private readonly errors: XPathError[] = [];
  private readonly tasks: [Site, () => void][] = [];
  private precedence: number = 0;

  constructor(
    readonly options: CompileOptions,
    readonly compatibility: Compatibility,
  ) {
    const { host, optimize, upTo, onRewrite, schemaAware = host.resources.suppliesSchemas === true } = options;
    const supplied = { limits: host.limits, warn: host.warn, functions: options.functions };
    this.executable = new Executable(supplied);
    this.executable.compatibility = compatibility;
    const { defersTypeErrors } = compatibility;
    this.log = new RewriteLog({ warn: host.warn, defersTypeErrors, schemaAware, records: false, onRewrite });
    this.pipeline = { analysis: this.log, optimize, upTo };
    this.program = {
      supplied,
      pipeline: this.pipeline,
      canStream: options.planStreaming !== undefined,
      canValidate: host.resources.importSchemas !== undefined,
      quiet: options.warnsOfLibraries ? new Set() : this.libraries,
    };
  }

  /** The import precedence that the next stylesheet level to be finished gets. */
  get nextPrecedence(): number {
    return this.precedence;
  }

  takePrecedence(): number {
    return this.precedence++;
  }

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  report(error: XPathError): void {
    this.errors.push(error);
  }

  /** An error that XSLT 1.0 processors let pass, and so is a warning under `compatibility: 'xslt1'`. */
  tolerate(error: XPathError): void {
    if (this.compatibility.recovers) this.warn(error);
    else this.report(error);
  }

  warn(warning: XPathError): void {
    if (!this.program.quiet.has(warning.location?.uri)) this.options.host.warn(warning);
  }

  /** Does a step, and reports its failure, so that compilation goes on to find the other errors. */
  attempt<T>(site: Site | undefined, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!isRecoverable(error)) throw located(error, site);
      this.report(located(error, site));
      return undefined;
    }
  }

  /** Puts off a step until every component of every package has been declared. */
  later(site: Site, task: () => void): void {
    this.tasks.push([site, task]);
  }

  runLaterTasks(): void {
    // A task may add others.
    for (let i = 0; i < this.tasks.length; i++) this.attempt(...this.tasks[i]);
    this.tasks.length = 0;
  }

  addBody<E extends Expression>(
    kind: string,
    name: string,
    site: Site,
    expression: E,
    focus: Focus,
    reserved: number = 0,
  ): Body<E> {
    const body = new Body(kind, name, site, expression, focus, this.pipeline, reserved);
    this.executable.bodies.push(body);
    return body;
  }

  /** Throws the first error, with all of them in it. */
  stopOnErrors(): void {
    const errors = [...new Map(this.errors.map((error) => [warningKey(error), error])).values()];
    if (errors.length === 0) return;
    errors[0].errors = errors;
    throw errors[0];
  }
}
