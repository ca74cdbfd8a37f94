import { saveStylesheet } from '../compiled/index.js';
import type { Bytes } from '../interfaces.js';
import type { Origin } from './origin.js';
import { explanationOf, verdictsOf, warningsOf } from './inspection.js';
import { checkOptions, runChecked } from '../calls/check-options.js';
import { INSPECT, shown } from '../values/printing.js';
import { type XPathError } from '../../base/error.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { type CompileOptions as CompilerOptions } from '../../style/compiler.js';
import type { Verdict } from '../../diagnostics/reports.js';
import { inOrder, Inspector } from '../../diagnostics/warnings/warnings.js';
import { oneOf } from '../../base/failures.js';
import type { InstrumentedStylesheet, Result, Stylesheet } from '../interfaces.js';
import { Journal } from '../../resources/journal.js';
import type {
  AsyncTransformOptions,
  CheckOptions,
  CompileOptions,
  ExplainOptions,
  InstrumentOptions,
  TransformOptions,
  WhyOptions,
} from '../options.js';
import { inherit, Session } from '../session.js';
import type { SinkOpener } from './destinations.js';
import { toSinks } from './destinations.js';
import { runToResult } from './result.js';
import type { TransformRequest } from './transformation.js';
import { Transformation } from './transformation.js';
import type { Monitored } from '../streaming/monitor.js';
import { sightingsOf, type Planned } from '../streaming/planned.js';
import { PrincipalWriter } from '../streaming/principal-writer.js';
import { StylesheetWays } from '../streaming/stylesheet-ways.js';
import type { Task } from '../../base/task.js';
import { complete } from '../../base/task.js';
import { runAsync } from '../run-async.js';
import { AwareTwin } from '../aware-twin.js';
import { validationOf } from '../schema-options.js';
import { StylesheetRecorder } from '../../diagnostics/probes/coverage.js';

/** Where the tree of a stylesheet came from: its sources, a saved tree, or its sources with probes put in. */
export type Making = 'compiled' | 'loaded' | 'instrumented';

export class CompiledStylesheet implements Stylesheet {
  readonly executable: Executable;
  private readonly session: Session;
  private readonly ways: StylesheetWays;
  private readonly twin: AwareTwin<CompiledStylesheet>;
  private inspector: Inspector | undefined = undefined;
  private fromSources: CompiledStylesheet | undefined = undefined;

  constructor(
    readonly origin: Origin,
    readonly planned: Planned,
    readonly making: Making,
    wrapContent?: CompilerOptions['wrapContent'],
  ) {
    this.session = origin.session;
    this.executable = planned.executable;
    const compileUnasked = (): Planned => origin.recompile({}, { unasked: true });
    this.ways = new StylesheetWays(planned, wrapContent === undefined ? compileUnasked : undefined);
    this.twin = new AwareTwin(origin.options, this.executable.schemas !== undefined, (changes) => {
      const aware = origin.with(changes);
      const compile = (): Planned => (wrapContent === undefined ? aware.compile() : aware.recompile({ wrapContent }));
      return new CompiledStylesheet(aware, this.session.journal.run(compile), making, wrapContent);
    });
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

  export(): Bytes {
    const { origin, making } = this;
    return this.session.repeat(() => saveStylesheet(origin, making === 'compiled' ? this.planned : origin.recompile()));
  }

  explain(options: ExplainOptions = {}): string {
    checkOptions('explain', options, this.session.options);
    return explanationOf(this.origin, this.ways, options);
  }

  check(options: CheckOptions = {}): XPathError[] {
    checkOptions('check', options, this.session.options);
    return warningsOf(this.origin, this.startSession(options, new Journal(false)), options);
  }

  why(options: WhyOptions): Verdict[] {
    checkOptions('why', options, this.session.options);
    // A saved tree cannot tell how its patterns are written.
    if (this.making === 'loaded') {
      return (this.fromSources ??= new CompiledStylesheet(this.origin, this.origin.recompile(), 'compiled')).why(
        options,
      );
    }
    const journal = new Journal(false);
    const session = this.startSession(options, journal);
    return journal.run(() => {
      const [{ executable }, request] = this.serving(session, {
        ...options,
        select: undefined,
        initialMode: options.mode,
      });
      return verdictsOf(this.origin, session, Transformation.of(session, executable, request), executable, options);
    });
  }

  instrument(options: InstrumentOptions = {}): CompiledStylesheet & InstrumentedStylesheet {
    checkOptions('instrument', options, this.session.options);
    const recorder = new StylesheetRecorder(options.onEnter);
    const copy = new CompiledStylesheet(
      this.origin,
      this.origin.recompile({ wrapContent: recorder.wrap }),
      'instrumented',
      recorder.wrap,
    );
    // Probes would hide from the inspector what the expressions are.
    copy.inspector = this.inspector ??= this.newInspector();
    return Object.assign(copy, { coverage: () => recorder.coverage(), profile: () => recorder.profile() });
  }

  [INSPECT](): string {
    return `Stylesheet ${shown(() => this.origin.uri ?? '(no URI)')}`;
  }

  /** The traps are looked for only if someone listens for warnings. */
  private start(session: Session, options: TransformRequest, mayRepeat: boolean): Transformation {
    const [stylesheet, request] = this.serving(session, options);
    const { transformation, tree } = stylesheet.ways.start(session, request, mayRepeat);
    if (session.options.onWarning === undefined || options.warnings === false) return transformation;
    const { initialMode } = transformation.inputs;
    const inspector = (this.inspector ??= this.newInspector());
    const warnings = inspector.warnings(tree, initialMode, session.host('source'), options.validation !== undefined);
    inOrder(warnings).forEach(session.warn);
    return transformation;
  }

  private newInspector(): Inspector {
    return new Inspector(this.executable, this.origin.uri, false, sightingsOf(this.planned));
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

  private prepare(options: TransformRequest, session: Session): () => Task<Result> {
    const preferred = oneOf('prefer', options.prefer, ['text', 'node', 'sequence']);
    const writer = options.write === undefined ? undefined : new PrincipalWriter(options.write);
    return () => {
      const transformation = this.start(session, options, writer === undefined || session.journal.mayWait);
      return runToResult(transformation, preferred, writer?.attempt());
    };
  }

  private startSession(options: TransformRequest, journal: Journal): Session {
    journal.relocation = this.origin.relocation;
    const session = new Session(this.session.engine, inherit(options, this.session.options), journal);
    if (this.origin.isFromFile) session.loader.allowFilesByDefault();
    return session;
  }
}
