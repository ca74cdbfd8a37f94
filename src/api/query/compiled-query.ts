import { isMap } from '../../base/realms.js';
import type { SourceText } from '../../base/location.js';
import type { Transformation, TransformRequest } from '../transform/transformation.js';
import { runAsync } from '../run-async.js';
import { inOrder } from '../../diagnostics/warnings/warnings.js';
import { toWarning } from '../../base/error.js';
import { guarded, oneOf } from '../../base/failures.js';
import type { Task } from '../../base/task.js';
import { complete } from '../../base/task.js';
import { lastPhase, explainStylesheet } from '../../diagnostics/explain/explain.js';
import { Rewrites } from '../../diagnostics/explain/rewrites.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { QueryCompileOptions } from '../../query/compile.js';
import { compileMainModule, QUERY_BODY } from '../../query/compile.js';
import { Journal } from '../../resources/journal.js';
import { AwareTwin } from '../aware-twin.js';
import { runChecked, checkOptions } from '../calls/check-options.js';
import type { AsyncSource, ExplainOptions, XPathError, InstrumentOptions } from '../exports.js';
import type { Result } from '../interfaces.js';
import type { NamedValues } from '../options.js';
import { validationOf } from '../schema-options.js';
import { Session, inherit } from '../session.js';
import type { Monitored } from '../streaming/monitor.js';
import { PrincipalWriter } from '../streaming/principal-writer.js';
import { policyOf } from '../streaming/reading.js';
import type { SinkOpener } from '../transform/destinations.js';
import { toSinks } from '../transform/destinations.js';
import { runToResult } from '../transform/result.js';
import { INSPECT, shown } from '../values/printing.js';
import { compileOptionsOf } from './compile-options.js';
import type { AsyncQueryRunOptions, Query, QueryOptions, QueryRunOptions, InstrumentedQuery } from './interfaces.js';
import { mainModule } from './reading.js';
import { QueryWays } from './query-ways.js';
import { QueryRecorder } from './recorder.js';
import { merged } from '../../base/merged.js';

export interface QueryRequest extends Omit<AsyncQueryRunOptions, 'source'>, Pick<TransformRequest, 'source'> {}

/** What only the command line asks of a compilation. */
export type QueryDefaults = Pick<QueryCompileOptions, 'defaultOutput' | 'acceptsLibrary'>;

export class CompiledQuery implements Query {
  readonly executable: Executable;
  private readonly text: SourceText;
  private readonly isFromFile: boolean;
  private readonly ways: QueryWays;
  private readonly twin: AwareTwin<CompiledQuery>;

  /** The session holds the modules as they were read, so that `explain` sees the same ones. */
  constructor(
    private readonly session: Session,
    private readonly source: AsyncSource,
    private readonly probes?: QueryRecorder,
  ) {
    const options: QueryOptions = session.options;
    policyOf(options);
    validationOf(options);
    const { text, isFromFile } = session.journal.remember('root', () => mainModule(session, source));
    this.text = text;
    this.isFromFile = isFromFile;
    if (isFromFile) session.loader.allowFilesByDefault();
    this.executable = this.compile({ instrument: probes?.instrument.bind(probes) });
    this.ways = new QueryWays(
      this.executable,
      probes ? undefined : (planStreaming): Executable => session.repeat(() => this.compile({ planStreaming })),
    );
    this.twin = new AwareTwin(options, this.executable.schemas !== undefined, (changes) =>
      session.journal.run(
        () =>
          new CompiledQuery(new Session(session.engine, { ...options, ...changes }, session.journal), source, probes),
      ),
    );
  }

  run(given: QueryRunOptions = {}): Result {
    return runChecked('run', given, this.session.options, (options) => {
      const journal = new Journal();
      const start = this.prepare(options, this.startSession(options, journal));
      return journal.run(() => complete(start()));
    });
  }

  async runAsync(given: AsyncQueryRunOptions = {}): Promise<Result> {
    return runChecked('runAsync', given, this.session.options, (options) => {
      const session = this.startSession(options, new Journal());
      // The two forms of a run may call JavaScript in different orders, so one that can call it keeps to one form.
      session.journal.resumes = (session.options as QueryOptions).functions !== undefined;
      return runAsync(session, this.prepare(options, session), options.signal);
    });
  }

  /** For the command line: hands each result to a sink as it is made, and gives the documents that are updated. */
  stream(options: QueryRequest & Monitored, open: SinkOpener): Result['updated'] {
    const journal = new Journal(false);
    let updated: Result['updated'] = new Map();
    journal.run(() => {
      const transformation = this.start(this.startSession(options, journal), options, false);
      const opener = toSinks(open, transformation.serializerOptions);
      complete(transformation.task(opener, undefined, (versions) => (updated = versions)));
    });
    return updated;
  }

  explain(options: ExplainOptions = {}): string {
    checkOptions('explain', options, this.session.options);
    const rewrites = new Rewrites();
    const changes = { upTo: lastPhase(options), onRewrite: rewrites.note };
    const executable = this.session.repeat(() => this.compile(changes));
    return guarded(() => explainStylesheet(executable, this.text.uri, rewrites, options, this.ways.verdict()));
  }

  check(): XPathError[] {
    const warnings: XPathError[] = [];
    const host = { ...this.session.host('module'), warn: (warning: XPathError): void => void warnings.push(warning) };
    this.session.repeat(() => this.compile({ host }));
    return inOrder(warnings).map(toWarning);
  }

  instrument(options: InstrumentOptions = {}): CompiledQuery & InstrumentedQuery {
    checkOptions('instrument', options, this.session.options);
    const recorder = new QueryRecorder(options.onEnter);
    const copy = this.session.repeat(() => new CompiledQuery(this.session, this.source, recorder));
    return Object.assign(copy, { coverage: () => recorder.coverage(), profile: () => recorder.profile() });
  }

  [INSPECT](): string {
    return `Query ${shown(() => this.text.uri ?? '(no URI)')}`;
  }

  private compile(changes: Partial<QueryCompileOptions>): Executable {
    const { session, text } = this;
    const { defaultOutput, acceptsLibrary } = session.options as QueryDefaults;
    return compileMainModule(text, {
      ...compileOptionsOf(session, text.uri ?? session.baseUri),
      defaultOutput,
      acceptsLibrary,
      ...changes,
    });
  }

  private prepare(options: QueryRequest, session: Session): () => Task<Result> {
    const preferred = oneOf('prefer', options.prefer, ['text', 'node', 'sequence']);
    const writer = options.write === undefined ? undefined : new PrincipalWriter(options.write);
    return () => {
      const transformation = this.start(session, options, writer === undefined || session.journal.mayWait);
      return runToResult(transformation, preferred, writer?.attempt());
    };
  }

  /** @param mayRepeat whether the run may be made again */
  private start(session: Session, options: QueryRequest, mayRepeat: boolean): Transformation {
    const { source, context, output, baseOutputUri, html, prefer } = options;
    const { variables }: QueryOptions = this.session.options;
    const params = Object.fromEntries([variables, options.variables].flatMap(entriesOf));
    const validation = validationOf(session.options as QueryOptions);
    const { ways } = this.twin.for(session, [source, context, params]) ?? this;
    const request = { source, context, params, output, baseOutputUri, html, prefer, validation };
    return ways.start(session, merged(request, { initialTemplate: QUERY_BODY }), mayRepeat).transformation;
  }

  private startSession(options: QueryRequest, journal: Journal): Session {
    const session = new Session(this.session.engine, inherit(options, this.session.options), journal);
    if (this.isFromFile) session.loader.allowFilesByDefault();
    return session;
  }
}

function entriesOf(values: NamedValues = {}): [string, unknown][] {
  return (isMap(values) ? [...values] : Object.entries(values)) as [string, unknown][];
}
