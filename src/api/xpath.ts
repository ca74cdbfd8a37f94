import { checkOptions, runChecked } from './calls/check-options.js';
import { INSPECT, shown } from './values/printing.js';
import type { Deadline } from '../base/deadline.js';
import { describeJs, guarded, wrongCall } from '../base/failures.js';
import type { Iter } from '../base/iterator.js';
import { SourceText } from '../base/location.js';
import { didYouMean } from '../base/suggest.js';
import { explainXPath, lastPhase } from '../diagnostics/explain/explain.js';
import { Rewrites } from '../diagnostics/explain/rewrites.js';
import { allocateSlots } from '../expr/core/binding.js';
import { Context } from '../expr/core/context.js';
import type { Expression } from '../expr/core/expression.js';
import { Runtime } from '../expr/core/runtime.js';
import { evaluateWhole } from '../expr/forms.js';
import { analyze } from '../expr/optimizer/compile.js';
import { type RewriteListener, RewriteLog } from '../expr/optimizer/rewrite-log.js';
import { Journal } from '../resources/journal.js';
import type { FedSource } from '../resources/platform.js';
import { StreamedDocument } from '../stream/input/streamed-document.js';
import { planXPath } from '../stream/plan.js';
import { projector, pathMapOfXPath } from '../stream/projection/map-of.js';
import { parseXPath } from '../syntax/parse.js';
import { Kinds } from '../tree/kinds.js';
import { XNode } from '../tree/node.js';
import { reportIgnored, requireCollation } from '../value/collation/registry.js';
import type { Item } from '../value/item.js';
import type { ItemType } from '../value/types/item-type.js';
import { ANY_ITEM, nodeType } from '../value/types/item-type.js';
import { XPathError } from './exports.js';
import type { CompiledXPath } from './interfaces.js';
import type { EvaluateOptions, ExplainOptions, Source, StreamOptions, XPathOptions } from './options.js';
import { type Engine, inherit, Session } from './session.js';
import type { Monitored } from './streaming/monitor.js';
import type { Ways } from './streaming/reading.js';
import { readPrincipal } from './streaming/reading.js';
import { byName, contextItemOf, fromJs, keyOfName } from './values/from-js.js';
import { Sequence } from './values/sequence.js';
import { XPathContext } from './xpath-context.js';
import { AwareTwin } from './aware-twin.js';
import { validationOf, schemasOf, validated, validatedStream } from './schema-options.js';

interface Compiled {
  readonly body: Expression;
  readonly frameSize: number;
}

export interface SourceOptions extends EvaluateOptions, StreamOptions, Monitored {
  /** The document that is the context item. */
  readonly source: Source | FedSource;
}

export class XPathProgram implements CompiledXPath {
  private readonly context: XPathContext;
  private readonly compiled: Compiled;
  private readonly twin: AwareTwin<XPathProgram>;
  private streamed: Compiled | XPathError | undefined = undefined;

  /** @param declared the names of all the variables, where they are known already */
  constructor(
    private readonly engine: Engine,
    private readonly text: string,
    private readonly options: XPathOptions & EvaluateOptions,
    declared?: readonly string[],
  ) {
    if (typeof text !== 'string') throw wrongCall(`an XPath expression must be a string, but is ${describeJs(text)}`);
    const session = new Session(engine, options);
    validationOf(options);
    const schemas = schemasOf(options) && engine.features.importSchemas?.(session, [], 'xquery');
    this.twin = new AwareTwin(
      options,
      schemas !== undefined,
      (changes) => new XPathProgram(engine, text, { ...options, ...changes }),
    );
    this.context = new XPathContext(options, session.limits, schemas);
    reportIgnored(requireCollation(this.context.defaultCollation, undefined), session.warn, undefined);
    const parsed = this.parse();
    if (declared !== undefined) this.requireVariables(declared.map(keyOfName));
    this.compiled = this.compile(parsed, session, ANY_ITEM);
  }

  evaluate(options: EvaluateOptions = {}): Sequence {
    return runChecked('evaluate', options, this.options, (checked) => this.evaluateBy(undefined, checked));
  }

  [INSPECT](): string {
    return `CompiledXPath ${shown(() => this.text)}`;
  }

  /** @param deadline that of the call which this evaluation is a part of */
  evaluateBy(deadline: Deadline | undefined, options: EvaluateOptions): Sequence {
    return guarded(() => {
      const session = new Session(this.engine, inherit(options, this.options), new Journal(false), deadline);
      const program = this.serving(session, options);
      const item = program.validated(contextItemOf(options.context, session.loader.mirrors), session);
      return new Sequence(
        evaluateWhole(program.compiled.body, program.start(program.compiled, session, options, item)),
      );
    });
  }

  /**
   * For the command line: evaluates over a source, which is streamed or projected as the option `stream` allows.
   * @param take is given the items as they are found. It must be done with a node before it asks for the next.
   */
  stream(options: SourceOptions, take: (items: Iter<Item>) => void): void {
    guarded(() => {
      const session = new Session(this.engine, inherit(options, this.options), new Journal(false));
      const program = this.serving(session, options);
      const run = (compiled: Compiled, document: XNode): void =>
        take(compiled.body.iterate(program.start(compiled, session, options, document)));
      const read = readPrincipal(session, options.source, program.ways(), false, (stretches) =>
        validatedStream(stretches, program.context.retained.unit.schemas, session),
      );
      if (read.way === 'tree') return run(program.compiled, program.validated(read.document, session));
      if (read.way !== 'streamed') return run(program.compiled, read.document);
      const document = new StreamedDocument(read.stretches(), () => undefined);
      try {
        run(read.program, document.start());
        document.finish();
      } finally {
        document.close();
      }
    });
  }

  explain(options: ExplainOptions = {}): string {
    checkOptions('explain', options, this.options);
    return guarded(() => {
      const rewrites = new Rewrites();
      const body = this.analyze(
        this.parse(),
        new Session(this.engine, {}),
        ANY_ITEM,
        lastPhase(options),
        rewrites.note,
      );
      return explainXPath(body, rewrites, options);
    });
  }

  private serving(session: Session, { context, variables }: EvaluateOptions): XPathProgram {
    return this.twin.for(session, [context, variables, this.options.variables]) ?? this;
  }

  private validated<T>(item: T, session: Session): T | XNode {
    return validated(item, this.context.retained.unit.schemas, session);
  }

  private ways(): Ways<Compiled> {
    const compileStreamed = (): Compiled | XPathError => {
      const planned = planXPath(this.parse());
      return planned instanceof XPathError
        ? planned
        : this.compile(planned, new Session(this.engine, {}), nodeType(Kinds.Document));
    };
    return {
      isDeclared: false,
      streamed: () => (this.streamed ??= compileStreamed()),
      projected: () => projector(pathMapOfXPath(this.compiled.body)),
    };
  }

  private start({ frameSize }: Compiled, session: Session, options: EvaluateOptions, item: Item | undefined): Context {
    const { mirrors } = session.loader;
    const variables = byName({ ...this.options.variables, ...options.variables }, (value) => fromJs(value, mirrors));
    this.requireVariables([...variables.keys()]);
    const runtime = new Runtime(session.runHost(this.context.retained.schemaAware));
    const context = Context.start(runtime, frameSize, item);
    for (const [key, { binding }] of this.context.freeVariables) context.vars[binding.slot] = variables.get(key) ?? [];
    // fn:doc must not give a document of which only a part is here.
    for (const value of [item, ...variables.values()])
      if (value instanceof XNode && value.tree.window === undefined) runtime.register(value);
    return context;
  }

  private compile(parsed: Expression, session: Session, focus: ItemType): Compiled {
    const body = this.analyze(parsed, session, focus, undefined);
    return { body, frameSize: allocateSlots(body, this.context.freeVariables.size) };
  }

  private parse(): Expression {
    return parseXPath(this.text, this.context, new SourceText(this.text, undefined));
  }

  private analyze(
    parsed: Expression,
    { warn }: Session,
    focus: ItemType,
    upTo: 'parsed' | 'typeChecked' | undefined,
    onRewrite?: RewriteListener,
  ): Expression {
    const { xslt1, schemaAware } = this.context.retained;
    const log = new RewriteLog({ warn, defersTypeErrors: xslt1, schemaAware, records: false, onRewrite });
    return analyze(parsed, log, focus, { optimize: this.options.optimize !== false, upTo });
  }

  private requireVariables(supplied: readonly string[]): void {
    for (const [key, { binding, reference }] of this.context.freeVariables) {
      if (supplied.includes(key)) continue;
      const hint = didYouMean(key, supplied, '$') ?? 'give it a value through the option variables';
      throw reference.error('XPST0008', `the variable $${binding.name} is not declared`, hint);
    }
  }
}
