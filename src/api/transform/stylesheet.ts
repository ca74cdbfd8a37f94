import type { Executable } from '../../instruct/runtime/executable.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import { compileStylesheet } from '../../style/compiler.js';
import { explain, lastPhase } from '../explain/explain.js';
import { guarded, oneOf } from '../failures.js';
import type { Result, Stylesheet } from '../interfaces.js';
import { Journal } from '../journal.js';
import type { AsyncOptions, CompileOptions, ExplainOptions, Source, TransformOptions } from '../options.js';
import { inherit, Session } from '../session.js';
import { byName, fromJsAs } from '../values/from-js.js';
import { extensionsOf } from '../xpath-context.js';
import { TextDestinations } from './destinations.js';
import { runToResult } from './result.js';
import { Transformation } from './transformation.js';

/** Takes the text of one result, piece by piece. `close` is called only if the result is complete. */
export interface TextSink {
  write(chunk: string): void;
  close(): void;
}

export class CompiledStylesheet implements Stylesheet {
  readonly executable: Executable;
  private readonly recompile: (upTo: 'parsed' | 'typeChecked') => Executable;
  private readonly isFromFile: boolean;

  /** The session holds the modules as they were read, so that `explain` sees the same ones. */
  constructor(
    private readonly session: Session,
    source: Source,
  ) {
    const options: CompileOptions = session.options;
    const { loader, journal } = session;
    const { root, isFromFile } = journal.remember('root', () => loader.principal(source, session.baseUri));
    this.isFromFile = isFromFile;
    const settings = {
      host: session.host('module'),
      staticParams: byName(options.staticParams, (value) => fromJsAs(value, undefined, loader.mirrors)),
      packages: (options.packages ?? []).map((used, i) =>
        journal.remember(`package ${i}`, () => loader.source(used, undefined, 'module')),
      ),
      functions: extensionsOf(options, session.limits),
      compatibility: oneOf('compatibility', options.compatibility, ['xslt1', 'xslt3']),
      optimize: options.optimize !== false,
    };
    this.executable = compileStylesheet(root, settings);
    this.recompile = (upTo) => journal.run(() => compileStylesheet(root, { ...settings, upTo }));
  }

  transform(options: TransformOptions = {}): Result {
    const journal = new Journal();
    return journal.run(this.prepare(options, journal));
  }

  async transformAsync(options: TransformOptions & AsyncOptions = {}): Promise<Result> {
    const journal = new Journal();
    return journal.runAsync(this.prepare(options, journal), options.signal);
  }

  /** For the command line: hands each result to a sink as it is made. The principal result has no URI. */
  stream(options: TransformOptions, open: (uri: string | undefined, parameters: OutputParameters) => TextSink): void {
    const journal = new Journal(false);
    journal.run(() => {
      const transformation = Transformation.of(this.startSession(options, journal), this.executable, options);
      const texts = new TextDestinations(transformation.serializerOptions);
      transformation.run((uri, parameters) => {
        const sink = open(uri, parameters);
        const finish = (text: string): void => {
          if (text !== '') sink.write(text);
          sink.close();
        };
        return texts.open(parameters, finish, (chunk) => sink.write(chunk));
      });
    });
  }

  explain(options: ExplainOptions = {}): string {
    const upTo = lastPhase(options);
    return guarded(() => explain((upTo === undefined ? this.executable : this.recompile(upTo)).components(), options));
  }

  private prepare(options: TransformOptions, journal: Journal): () => Result {
    const session = this.startSession(options, journal);
    const preferred = oneOf('prefer', options.prefer, ['text', 'node', 'sequence']);
    return () => runToResult(Transformation.of(session, this.executable, options), preferred);
  }

  private startSession(options: TransformOptions, journal: Journal): Session {
    const session = new Session(this.session.engine, inherit(options, this.session.options), journal);
    if (this.isFromFile) session.loader.allowFilesByDefault();
    return session;
  }
}
