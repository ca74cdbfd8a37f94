import { checkOptions, runChecked } from '../calls/check-options.js';
import { INSPECT, shown } from '../values/printing.js';
import { toWarning, type XPathError } from '../../base/error.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { type CompileOptions as CompilerOptions } from '../../style/compiler.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import type { Verdict } from '../../diagnostics/reports.js';
import { inOrder, Inspector, mattersIn } from '../../diagnostics/warnings/warnings.js';
import { why } from '../../diagnostics/why.js';
import { explainStylesheet, lastPhase } from '../../diagnostics/explain/explain.js';
import { Rewrites } from '../../diagnostics/explain/rewrites.js';
import { guarded, oneOf } from '../../base/failures.js';
import type { InstrumentedStylesheet, Result, Stylesheet } from '../interfaces.js';
import { Journal } from '../../resources/journal.js';
import type {
  AsyncSource,
  AsyncTransformOptions,
  CheckOptions,
  CompileOptions,
  ExplainOptions,
  InstrumentOptions,
  TransformOptions,
  WhyOptions,
} from '../options.js';
import { inherit, Session } from '../session.js';
import { byName, fromJsAs } from '../values/from-js.js';
import type { SinkOpener } from './destinations.js';
import { toSinks } from './destinations.js';
import { runToResult } from './result.js';
import type { TransformRequest } from './transformation.js';
import { Transformation } from './transformation.js';
import { toItems } from '../../value/sequence.js';
import { XPathProgram } from '../xpath.js';
import type { Monitored } from '../streaming/monitor.js';
import type { Planned } from '../streaming/planned.js';
import { compilePlanned, warnOfFaults } from '../streaming/planned.js';
import { PrincipalWriter } from '../streaming/principal-writer.js';
import { policyOf } from '../streaming/reading.js';
import { StylesheetWays } from '../streaming/stylesheet-ways.js';
import type { Task } from '../../base/task.js';
import { complete } from '../../base/task.js';
import { runAsync } from '../run-async.js';
import { LibraryPackages } from '../../style/packages/use-package.js';
import { AwareTwin } from '../aware-twin.js';
import { validationOf } from '../schema-options.js';
import { StylesheetRecorder } from '../../diagnostics/probes/coverage.js';

export class CompiledStylesheet implements Stylesheet {
  readonly executable: Executable;
  private readonly recompile: (changes: Partial<CompilerOptions>) => Planned;
  private readonly ways: StylesheetWays;
  private readonly root: XNode;
  private readonly twin: AwareTwin<CompiledStylesheet>;
  private inspector: Inspector | undefined = undefined;
  private readonly isFromFile: boolean;

  /** The session holds the modules as they were read, so that `explain` sees the same ones. */
  constructor(
    private readonly session: Session,
    private readonly source: AsyncSource,
    wrapContent?: CompilerOptions['wrapContent'],
  ) {
    const options: CompileOptions = session.options;
    const { loader, journal } = session;
    const { root, isFromFile } = journal.remember('root', () => loader.principal(source, session.baseUri));
    this.root = root;
    this.isFromFile = isFromFile;
    const settings = {
      host: session.host('module'),
      staticParams: byName(options.staticParams, (value) => fromJsAs(value, undefined, loader.mirrors)),
      packages: new LibraryPackages(
        (options.packages ?? []).map((used, i) =>
          journal.remember(`package ${i}`, () => loader.source(used, undefined, 'module')),
        ),
      ),
      functions: session.engine.features.extensionFunctions?.(options, session.limits),
      compatibility: oneOf('compatibility', options.compatibility, ['xslt1', 'xslt3']),
      optimize: options.optimize !== false,
    };
    policyOf(options);
    validationOf(options);
    const streamability = oneOf('streamability', options.streamability, ['fallback', 'strict']);
    // An instrumented copy has nothing to add to the faults of its original.
    const isOriginal = wrapContent === undefined;
    const planned = compilePlanned(
      root,
      { ...settings, wrapContent },
      { isStrict: isOriginal && streamability === 'strict' },
    );
    if (isOriginal) warnOfFaults(planned, session);
    this.executable = planned.executable;
    this.recompile = (changes) => session.repeat(() => compilePlanned(root, { ...settings, ...changes }));
    const compileUnasked = (): Planned => session.repeat(() => compilePlanned(root, settings, { unasked: true }));
    this.ways = new StylesheetWays(planned, isOriginal ? compileUnasked : undefined);
    this.twin = new AwareTwin(options, this.executable.schemas !== undefined, (changes) =>
      journal.run(() => new CompiledStylesheet(this.sessionWith(changes), source, wrapContent)),
    );
  }

  transform(given: TransformOptions = {}): Result {
    return runChecked('transform', given, this.session.options, (options) => {
      const journal = new Journal();
      const start = this.prepare(options, this.startSession(options, journal));
      return journal.run(() => complete(start()));
    });
  }

  async transformAsync(given: AsyncTransformOptions = {}): Promise<Result> {
    return runChecked('transformAsync', given, this.session.options, (options) => {
      const session = this.startSession(options, new Journal());
      // The two forms of a run may call JavaScript in different orders, so one that can call it keeps to one form.
      session.journal.resumes = (session.options as CompileOptions).functions !== undefined;
      return runAsync(session, this.prepare(options, session), options.signal);
    });
  }

  /** For the command line: hands each result to a sink as it is made. The principal result has no URI. */
  stream(options: TransformRequest & Monitored, open: SinkOpener): void {
    const journal = new Journal(false);
    journal.run(() => {
      const transformation = this.start(this.startSession(options, journal), options, false);
      transformation.run(toSinks(open, transformation.serializerOptions));
    });
  }

  explain(options: ExplainOptions = {}): string {
    checkOptions('explain', options, this.session.options);
    const upTo = lastPhase(options);
    const rewrites = new Rewrites();
    const { executable, plan } = this.recompile({ upTo, onRewrite: rewrites.note });
    const streaming = { ...this.ways.verdict(), findings: plan?.findings };
    return guarded(() => explainStylesheet(executable, this.outermost.locate()?.uri, rewrites, options, streaming));
  }

  check(options: CheckOptions = {}): XPathError[] {
    checkOptions('check', options, this.session.options);
    const warnings: XPathError[] = [];
    const warn = (warning: XPathError): void => void warnings.push(warning);
    const { executable, plan } = this.recompile({
      host: { ...this.session.host('module'), warn },
      warnsOfLibraries: true,
    });
    plan?.faults.forEach(warn);
    const journal = new Journal(false);
    const session = this.startSession(options, journal);
    return journal.run(() => {
      const { globalContextItem: source, initialMode } = Transformation.of(session, executable, options).inputs;
      const inspector = new Inspector(executable, this.outermost.locate()?.uri, true);
      warnings.push(...inspector.warnings(source as XNode | undefined, initialMode, session.host('source')));
      // XSLT 1.0 has no static type errors, so these are only warnings.
      if (executable.compatibility.defersTypeErrors) for (const body of executable.bodies) body.findTypeErrors(warn);
      return inOrder(
        options.pedantic ? warnings : warnings.filter(mattersIn(executable, this.outermost.locate()?.uri)),
      ).map(toWarning);
    });
  }

  why(options: WhyOptions): Verdict[] {
    checkOptions('why', options, this.session.options);
    const { select, mode, ...rest } = options;
    const journal = new Journal(false);
    const session = this.startSession(rest, journal);
    return journal.run(() => {
      const [{ executable }, request] = this.serving(session, { ...rest, initialMode: mode });
      const { inputs } = Transformation.of(session, executable, request);
      return why(session.host('source'), executable, this.outermost, {
        source: inputs.globalContextItem,
        mode: inputs.initialMode,
        params: inputs.params,
        select: (context, declared) => {
          const namespaces = { ...declared, ...options.namespaces };
          const program = new XPathProgram(session.engine, select, { namespaces, limits: session.limits }, []);
          return toItems(program.evaluate({ context }).value);
        },
      });
    });
  }

  instrument(options: InstrumentOptions = {}): CompiledStylesheet & InstrumentedStylesheet {
    checkOptions('instrument', options, this.session.options);
    const recorder = new StylesheetRecorder(options.onEnter);
    const copy = this.session.repeat(() => new CompiledStylesheet(this.session, this.source, recorder.wrap));
    // Probes would hide from the inspector what the expressions are.
    copy.inspector = this.inspector ??= new Inspector(this.executable, this.outermost.locate()?.uri, false);
    return Object.assign(copy, { coverage: () => recorder.coverage(), profile: () => recorder.profile() });
  }

  [INSPECT](): string {
    return `Stylesheet ${shown(() => this.outermost.locate()?.uri ?? '(no URI)')}`;
  }

  private get outermost(): XNode {
    return this.root.first(Axis.DescendantOrSelf, NodeFilter.ELEMENT) as XNode;
  }

  /** The traps are looked for only if someone listens for warnings. */
  private start(session: Session, options: TransformRequest, mayRepeat: boolean): Transformation {
    const [stylesheet, request] = this.serving(session, options);
    const { transformation, tree } = stylesheet.ways.start(session, request, mayRepeat);
    if (session.options.onWarning === undefined || options.warnings === false) return transformation;
    const { initialMode } = transformation.inputs;
    const inspector = (this.inspector ??= new Inspector(this.executable, this.outermost.locate()?.uri, false));
    const warnings = inspector.warnings(tree, initialMode, session.host('source'), options.validation !== undefined);
    inOrder(warnings).forEach(session.warn);
    return transformation;
  }

  /** The compilation that serves a run, and its options with the validation that it may have inherited. */
  private serving(session: Session, options: TransformRequest): [CompiledStylesheet, TransformRequest] {
    const { source, context, select, params, templateParams, tunnelParams, initialFunction } = options;
    const validation = validationOf(session.options as TransformOptions);
    const twin = this.twin.for(session, [
      source,
      context,
      select,
      params,
      templateParams,
      tunnelParams,
      initialFunction,
    ]);
    return [twin ?? this, validation === options.validation ? options : { ...options, validation }];
  }

  /** It shares the journal, and so the modules as they were read. */
  private sessionWith(changes: object): Session {
    const { engine, options, journal } = this.session;
    const session = new Session(engine, { ...options, ...changes }, journal);
    if (this.isFromFile) session.loader.allowFilesByDefault();
    return session;
  }

  private prepare(options: TransformRequest, session: Session): () => Task<Result> {
    const preferred = oneOf('prefer', options.prefer, ['text', 'node', 'sequence']);
    const writer = options.write === undefined ? undefined : new PrincipalWriter(options.write);
    return () => {
      const transformation = this.start(session, options, writer === undefined || session.journal.mayWait);
      return runToResult(transformation, preferred, writer?.attempt());
    };
  }

  private startSession(options: TransformRequest, journal: Journal): Session {
    const session = new Session(this.session.engine, inherit(options, this.session.options), journal);
    if (this.isFromFile) session.loader.allowFilesByDefault();
    return session;
  }
}
