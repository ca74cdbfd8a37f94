import type { XPathOptions } from '../../api/options.js';
import type { CompiledStylesheet } from '../../api/transform/stylesheet.js';
import type { Sequence } from '../../api/values/sequence.js';
import { warningKey, XPathError } from '../../base/error.js';
import { XNode } from '../../tree/node.js';
import type { Call, Job } from '../call.js';
import { Instruments, isInstrumented } from '../diagnostics/instruments.js';
import type { Registry } from '../output/claims.js';
import { clearStatus } from '../output/console.js';
import { Destinations } from '../output/destinations.js';
import { reportIn, type Terminal } from '../output/terminal.js';
import { associatedStylesheet } from './associated.js';
import { loadFunctions } from './functions.js';
import { Inputs } from './inputs.js';
import { Validation } from './validation.js';
import { Parameters } from './parameters.js';
import { TimeLimit, timeOf } from './time-limit.js';
import { isBatch } from './jobs.js';
import type { Overflow } from './pipe.js';
import type { Principal } from './sources.js';
import { Stylesheets } from './stylesheets.js';
import { Sources } from './sources.js';
import type { CompiledQuery } from '../../api/query/compiled-query.js';
import type { CompiledXPath } from '../../api/interfaces.js';
import { evaluate, xpathOptions } from './expressions.js';
import { Inspections } from './inspections.js';
import { Queries, isQuery, type Surroundings } from './queries.js';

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
    const { command, options, stylesheets } = this.call;
    if (job.reports) return this.instruments?.report(this.terminal);
    if (command === 'check') {
      const programs = this.programNames.map((name) => () => this.program(name));
      return this.timeLimit.enforce(() => this.inspections.check(programs, job.source));
    }
    const destinations = new Destinations(job, options, this.terminal);
    if (command === 'validate') return this.validation.run(job, destinations, this.terminal, this.registry);
    const produce = (): void => {
      if (command === 'transform') this.transform(job.source, destinations);
      else if (command === 'query') this.queries.run(job.source, destinations);
      else if (command === 'xpath') evaluate(this.call, this.around, job.source, destinations);
      else if (command === 'why')
        this.inspections.why(
          this.stylesheets.named(stylesheets[0]),
          job.source as string,
          this.parameters,
          destinations,
        );
      else if (command === 'compile') this.stylesheets.export(destinations);
      else this.inspections.explain(this.explained(), destinations);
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

  private explained(): CompiledStylesheet | CompiledQuery | CompiledXPath {
    const { call, inputs, functions } = this;
    if (call.expression === undefined || isQuery(undefined, call)) return this.program(call.stylesheets[0]);
    return inputs.library.compileXPath(call.expression, xpathOptions(call, { inputs, functions }, undefined));
  }

  private get inspections(): Inspections {
    return new Inspections(this.call, this.inputs, this.terminal);
  }

  private get around(): Surroundings {
    const { inputs, sources, parameters, instruments, functions } = this;
    return { inputs, sources, parameters, instruments, functions };
  }

  private get queries(): Queries {
    return (this.knownQueries ??= new Queries(this.call, this.around));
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
}

/** Only a lone run can do without what it has read of a pipe, and only on a thread, where it is never repeated. */
function overflowOf(call: Call, isOnThread: boolean): Overflow {
  const { watch, repeat, stream } = call.options;
  if (watch || repeat || stream === 'never' || call.sources.length > 1 || isBatch(call)) return 'keep';
  return isOnThread ? 'forget' : 'move';
}
