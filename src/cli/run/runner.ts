import { wrongCall } from '../../base/failures.js';
import type { ExplainOptions, XPathOptions } from '../../api/options.js';
import { parseOutputOptions } from '../../api/output-options.js';
import type { CompiledStylesheet } from '../../api/transform/stylesheet.js';
import type { Sequence } from '../../api/values/sequence.js';
import { warningKey, XPathError } from '../../base/error.js';
import { printable } from '../../base/printable.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import { serializeValue } from '../../serialize/serializer.js';
import { Sink } from '../../serialize/sink.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import { iterate } from '../../value/sequence.js';
import type { Call, Job } from '../call.js';
import { findingOf } from '../../api/finding.js';
import { Instruments, isInstrumented } from '../diagnostics/instruments.js';
import { verdictText } from '../diagnostics/text.js';
import type { Registry } from '../output/claims.js';
import { clearStatus, hasColor } from '../output/console.js';
import { Destinations } from '../output/destinations.js';
import { reportIn, type Terminal } from '../output/terminal.js';
import { associatedStylesheet } from './associated.js';
import { loadFunctions } from './functions.js';
import { Inputs } from './inputs.js';
import { isFaultOfInput } from './outcome.js';
import { Validation } from './validation.js';
import { Parameters } from './parameters.js';
import { TimeLimit, timeOf } from './time-limit.js';
import { isBatch } from './jobs.js';
import type { Overflow } from './pipe.js';
import { ItemLines } from '../output/item-lines.js';
import type { Principal } from './sources.js';
import { Stylesheets } from './stylesheets.js';
import { Sources } from './sources.js';
import type { CompiledQuery } from '../../api/query/compiled-query.js';
import { Queries, isQuery } from './queries.js';

/** As in xsltproc. */
const REPEATS = 20;

/** Does the jobs of one call, in one thread. It compiles each stylesheet once. */
export class Runner {
  private readonly inputs: Inputs;
  private readonly sources: Sources;
  private readonly instruments: Instruments | undefined;
  private readonly stylesheets: Stylesheets;
  private readonly timeLimit: TimeLimit;
  private readonly warned = new Set<string>();
  private knownParameters: Parameters | undefined = undefined;
  private knownValidation: Validation | undefined = undefined;
  private knownQueries: Queries | undefined = undefined;
  private knownFunctions: XPathOptions['functions'] = undefined;

  /** @param terminal may be changed between jobs */
  constructor(
    private readonly call: Call,
    public terminal: Terminal,
    private readonly registry?: Registry,
  ) {
    this.timeLimit = new TimeLimit(timeOf(call.options), () => {
      this.stylesheets.clear();
      this.knownValidation = undefined;
      this.knownQueries = undefined;
    });
    this.inputs = new Inputs(
      call,
      this.timeLimit,
      (warning) => {
        // `check` collects the warnings of compiling with its own.
        if (call.options.warnings === false || call.command === 'check') return;
        // A batch would repeat a warning about the stylesheet for each source.
        if (this.warned.size < this.warned.add(warningKey(warning)).size) this.terminal.report(warning, 'warning');
      },
      (text) => this.terminal.note(text),
      overflowOf(call, registry !== undefined),
    );
    this.sources = new Sources(call, this.inputs, (text) => this.terminal.note(text));
    this.stylesheets = new Stylesheets(call, this.inputs, this.sources, () => ({
      staticParams: this.parameters.fixed,
      functions: this.functions,
    }));
    this.instruments = isInstrumented(call.options)
      ? new Instruments(call.options, (text) => this.terminal.note(text))
      : undefined;
    reportIn(call.options.format);
  }

  run(job: Job): void {
    const { command, options } = this.call;
    if (job.reports) return this.instruments?.report(this.terminal);
    if (command === 'check') return this.timeLimit.enforce(() => this.check(job.source));
    const destinations = new Destinations(job, options, this.terminal);
    if (command === 'validate') return this.validation.run(job, destinations, this.terminal, this.registry);
    const produce = (): void => {
      if (command === 'transform') this.transform(job.source, destinations);
      else if (command === 'query') this.queries.run(job.source, destinations);
      else if (command === 'xpath') this.evaluate(job.source, destinations);
      else if (command === 'why') this.why(job.source as string, destinations);
      else if (command === 'compile') this.stylesheets.export(destinations);
      else this.explain(destinations);
    };
    try {
      destinations.deliver(() => this.timeLimit.enforce(produce), this.registry);
      this.stylesheets.cache?.save();
    } finally {
      clearStatus();
    }
  }

  compileAll(): void {
    if (this.call.command === 'validate') return void this.validation.compile(this.terminal);
    this.timeLimit.enforce(() => this.programNames.forEach((name) => this.program(name)));
  }

  /** Undefined stands for a query that is given as text. */
  private get programNames(): readonly (string | undefined)[] {
    return isQuery(undefined, this.call) ? [undefined] : this.call.stylesheets;
  }

  private program(operand: string | undefined): CompiledStylesheet | CompiledQuery {
    const { command } = this.call;
    const isStylesheet =
      command === 'transform' || command === 'why' || command === 'compile' || !isQuery(operand, this.call);
    return isStylesheet ? this.stylesheets.named(operand as string) : this.queries.query(operand);
  }

  private get queries(): Queries {
    const { inputs, sources, parameters, instruments, functions } = this;
    return (this.knownQueries ??= new Queries(this.call, { inputs, sources, parameters, instruments, functions }));
  }

  private get validation(): Validation {
    const { inputs, timeLimit, parameters, functions } = this;
    return (this.knownValidation ??= new Validation(this.call, inputs, timeLimit, parameters, functions));
  }

  private get parameters(): Parameters {
    return (this.knownParameters ??= new Parameters(this.call, this.inputs));
  }

  private get functions(): XPathOptions['functions'] {
    const module = this.call.options.functions;
    return module === undefined ? undefined : (this.knownFunctions ??= loadFunctions(module));
  }

  private transform(source: string | undefined, destinations: Destinations): void {
    const { stylesheets, options } = this.call;
    const named = options.associated ? undefined : this.stylesheets.named(stylesheets[0]);
    const way = options.useSchemaLocation ? 'withHead' : 'forStylesheet';
    const { context, unread, head }: Principal =
      source === undefined ? {} : this.sources[way](source, this.parameters.selects);
    const plain = named ?? this.associated(context);
    const stylesheet = this.instruments?.copyOf(plain) ?? plain;
    const settings = {
      ...this.inputs.options,
      ...unread,
      context,
      select: context,
      schemas: this.inputs.schemasNamedBy(head, plain.executable.schemas),
      stream: options.stream,
      monitor: this.sources.monitor,
      params: this.parameters.valuesFor(context),
      initialTemplate: options.initialTemplate,
      initialMode: options.initialMode,
      assertions: options.assertions ?? false,
      warnings: options.warnings,
      baseOutputUri: destinations.baseUri,
      output: options.serialize,
      onMessage: (message: object): void => this.terminal.note(String(message).replace(/\n$/, '')),
    };
    try {
      for (let runs = options.repeat ? REPEATS : 1; runs > 1; runs--) {
        this.sources.timed('Transforming', () =>
          stylesheet.stream(settings, () => ({ write: () => {}, close: () => {} })),
        );
      }
      this.sources.timed('Transforming', () =>
        stylesheet.stream(settings, (uri, output) => destinations.open(uri, output)),
      );
    } catch (error) {
      this.instruments?.noteFailure();
      throw error;
    }
  }

  private associated(context: XNode | Sequence | undefined): CompiledStylesheet {
    if (!(context instanceof XNode)) throw new XPathError('FODC0002', 'only an XML source can name its stylesheet');
    const found = associatedStylesheet(context);
    return found instanceof URL ? this.stylesheets.named(found.href) : this.stylesheets.compile(found, undefined);
  }

  private evaluate(source: string | undefined, destinations: Destinations): void {
    const { call, inputs, sources } = this;
    const { context, unread, head }: Principal =
      source === undefined ? {} : sources.withHead(source, this.parameters.selects);
    const options = { ...this.xpathOptions(head), variables: this.parameters.valuesFor(context) };
    const program = inputs.program(call.expression as string, options);
    const parameters: OutputParameters = {
      'omit-xml-declaration': true,
      ...parseOutputOptions(call.options.serialize),
    };
    const result = destinations.open(undefined, parameters);
    const { limits } = inputs;
    const lines = new ItemLines(result, parameters, limits);
    sources.timed('Evaluating', () => {
      if (unread !== undefined) {
        const monitor = { ...sources.monitor, onProgress: (): void => lines.flush() };
        return program.stream({ ...options, ...unread, stream: call.options.stream, monitor }, (items) =>
          lines.print(items),
        );
      }
      const { value } = program.evaluate({ ...options, context }) as Sequence;
      if (parameters.method === undefined) lines.print(iterate(value));
      else result.write(serializeValue(value, parameters, { limits, write: (chunk) => result.write(chunk) }));
    });
    result.close();
  }

  private explain(destinations: Destinations): void {
    const { expression, stylesheets, options } = this.call;
    const compiled =
      expression === undefined || isQuery(undefined, this.call)
        ? this.program(stylesheets[0])
        : this.inputs.library.compileXPath(expression, this.xpathOptions(undefined));
    const { template, line } = options;
    const { phase, format } = options as ExplainOptions;
    const color = options.output === undefined && hasColor(1);
    const text = compiled.explain({ phase, format, template, color, ...line }).replace(/\n?$/, '\n');
    destinations.print(this.withinLimit(format === 'json' || format === 'xml' ? printable(text) : text));
  }

  private why(operand: string, destinations: Destinations): void {
    const { expression, stylesheets, options } = this.call;
    const stylesheet = this.stylesheets.named(stylesheets[0]);
    const source = this.inputs.context(operand);
    if (!(source instanceof XNode)) throw wrongCall('jute why needs an XML or HTML source');
    const verdicts = stylesheet.why({
      ...this.inputs.options,
      source,
      select: expression as string,
      namespaces: options.namespace,
      mode: options.mode,
      params: this.parameters.valuesFor(source),
    });
    if (verdicts.length === 0) this.terminal.note(`${expression} selects no node of ${operand}`);
    const isJson = options.format === 'json';
    const text = isJson ? `${JSON.stringify(verdicts, undefined, 2)}\n` : verdicts.map(verdictText).join('\n');
    destinations.print(this.withinLimit(printable(text)));
  }

  /** It goes on after a stylesheet that has errors. */
  private check(operand: string | undefined): void {
    const { options } = this.call;
    const { pedantic, initialMode } = options;
    const source = operand === undefined ? undefined : this.inputs.document(operand);
    const errors: XPathError[] = [];
    const warnings = this.programNames.flatMap((name) => {
      try {
        return this.program(name).check({ ...this.inputs.options, source, pedantic, initialMode });
      } catch (error) {
        if (!isFaultOfInput(error)) throw error;
        errors.push(...error.errors);
        return [];
      }
    });
    if (options.format === 'json') {
      const findings = [
        ...errors.map((each) => findingOf(each, 'error')),
        ...warnings.map((each) => findingOf(each, 'warning')),
      ];
      this.terminal.write(Buffer.from(this.withinLimit(`${printable(JSON.stringify(findings, undefined, 2))}\n`)));
    } else if (options.warnings !== false) for (const warning of warnings) this.terminal.report(warning, 'warning');
    if (errors.length === 0) return;
    errors[0].errors = options.format === 'json' ? [] : errors;
    throw errors[0];
  }

  /** The prefixes that the source declares on its outermost element can be used without declaring them again. */
  private xpathOptions(context: XNode | Sequence | undefined): XPathOptions {
    const { namespace, compatibility, optimize } = this.call.options;
    const element = context instanceof XNode ? context.first(Axis.Child, NodeFilter.ELEMENT) : undefined;
    const isFree = ([prefix]: [string, string]): boolean => !/^(|fn|xs|map|array|math)$/.test(prefix);
    const namespaces = { ...Object.fromEntries(element?.namespaces.entries().filter(isFree) ?? []), ...namespace };
    return {
      ...this.inputs.options,
      ...this.inputs.schemaOptions(this.inputs.schemasNamedBy(context)),
      baseUri: NODE_PLATFORM.currentUrl(),
      namespaces,
      compatibility,
      optimize,
      functions: this.functions,
    };
  }

  private withinLimit(report: string): string {
    const sink = new Sink({ limits: this.inputs.limits });
    sink.write(report);
    return sink.finish();
  }
}

/** Only a lone run can do without what it has read of a pipe, and only on a thread, where it is never repeated. */
function overflowOf(call: Call, isOnThread: boolean): Overflow {
  const { watch, repeat, stream } = call.options;
  if (watch || repeat || stream === 'never' || call.sources.length > 1 || isBatch(call)) return 'keep';
  return isOnThread ? 'forget' : 'move';
}
