import { isBatch } from './jobs.js';
import { toUrl } from './operands.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { Parameters } from './parameters.js';
import type { XPathOptions } from '../../api/exports.js';
import type { CompiledQuery } from '../../api/query/compiled-query.js';
import type { SinkOpener, TextSink } from '../../api/transform/destinations.js';
import { cached } from '../../base/cached.js';
import { XPathError } from '../../base/error.js';
import { wrongCall } from '../../base/failures.js';
import type { Call, CallOptions } from '../call.js';
import type { Instruments } from '../diagnostics/instruments.js';
import type { Destinations } from '../output/destinations.js';
import type { Inputs } from './inputs.js';
import type { Sources, Principal } from './sources.js';
import { Updates } from './updates.js';

/** The usual extensions of XQuery modules. */
const QUERY_FILE = /\.(xq[lmuy]?|xquery)$/i;

/** What the jobs of one call share. */
export interface Surroundings {
  readonly inputs: Inputs;
  readonly sources: Sources;
  readonly parameters: Parameters;
  readonly instruments: Instruments | undefined;
  readonly functions: XPathOptions['functions'];
}

/** Whether a program of the call is a query. Undefined stands for the one that is given as text. */
export function isQuery(operand: string | undefined, { options }: Call): boolean {
  if (operand === undefined) return options.expression !== undefined;
  return options.isQuery ?? QUERY_FILE.test(operand);
}

/** Compiles and runs the queries of one call. */
export class Queries {
  private readonly compiled = new Map<string | undefined, CompiledQuery>();

  constructor(
    private readonly call: Call,
    private readonly around: Surroundings,
  ) {}

  query(operand: string | undefined): CompiledQuery {
    return cached(this.compiled, operand, () => this.compile(operand));
  }

  run(source: string | undefined, destinations: Destinations): void {
    const { stylesheets, options } = this.call;
    const { inputs, sources, parameters, instruments } = this.around;
    const plain = this.query(stylesheets[0]);
    const query = instruments?.copyOf(plain) ?? plain;
    const updates = plain.executable.isUpdating ? new Updates(this.call, inputs, source, destinations) : undefined;
    const { context, unread, head } = this.principal(source, updates !== undefined);
    const settings = {
      ...inputs.options,
      ...unread,
      context,
      schemas: inputs.schemasNamedBy(head, plain.executable.schemas),
      stream: options.stream,
      monitor: sources.monitor,
      variables: parameters.valuesFor(context),
      baseOutputUri: destinations.baseUri,
      output: options.serialize,
    };

    const open: SinkOpener = (uri, output) => {
      if (uri !== undefined) return destinations.open(uri, output);
      // An updating query has no result of its own.
      if (updates !== undefined) return { write: () => {}, close: () => {} };
      const sink = destinations.open(uri, output);
      return isBatch(this.call) && (options.output ?? '-') === '-' ? endingLine(sink) : sink;
    };
    try {
      const updated = sources.timed('Querying', () => query.stream(settings, open));
      updates?.deliver(updated, context);
    } catch (error) {
      instruments?.noteFailure();
      if (error instanceof XPathError && error.code === 'SENR0001')
        error.hint = 'use --serialize method=adaptive to print any item';
      throw error;
    }
  }

  private principal(source: string | undefined, isUpdating: boolean): Principal {
    const { sources, parameters, inputs } = this.around;
    if (source === undefined) return {};
    if (isUpdating) return sources.tree(source, 'an update needs the whole tree', () => inputs.context(source));
    return sources[this.call.options.useSchemaLocation ? 'withHead' : 'forStylesheet'](source, parameters.selects);
  }

  private compile(operand: string | undefined): CompiledQuery {
    const { options, command } = this.call;
    const { inputs, sources, functions } = this.around;
    const { source, baseUri } =
      operand === undefined
        ? { source: options.expression as string, baseUri: NODE_PLATFORM.currentUrl() }
        : inputs.open(operand);
    const settings = {
      ...inputs.options,
      ...inputs.schemaOptions(),
      baseUri,
      functions,
      optimize: options.optimize,
      namespaces: options.namespace,
      modules: modulesOf(options),
      // A variable that the command line gives need not be declared.
      variables: Object.fromEntries(this.call.parameters.map(({ name }) => [name, []])),
      acceptsLibrary: command !== 'query',
      defaultOutput: options.declaresXml ? { 'omit-xml-declaration': false } : undefined,
    };
    const query = sources.timed('Compiling', () => inputs.library.compileQuery(source, settings)) as CompiledQuery;
    if (command === 'query' && options.inPlace === true && !query.executable.isUpdating) {
      throw wrongCall(
        '--in-place needs an updating query, and this one gives a value',
        'use insert, delete, replace or rename outside any copy expression',
      );
    }
    return query;
  }
}

/** Keeps the results of a batch, which may be bare numbers, from running together. */
function endingLine(sink: TextSink): TextSink {
  let isOnLine = false;
  return {
    write(chunk) {
      if (chunk !== '') isOnLine = !chunk.endsWith('\n');
      sink.write(chunk);
    },
    close() {
      if (isOnLine) sink.write('\n');
      sink.close();
    },
  };
}

function modulesOf({ module = [] }: CallOptions): Record<string, URL[]> {
  const modules = new Map<string, URL[]>();
  for (const assignment of module) {
    // A namespace is likelier than a file to have "=" in it.
    const at = assignment.lastIndexOf('=');
    if (at < 1) throw wrongCall(`--module must be followed by NAMESPACE=FILE, but has "${assignment}"`);
    cached(modules, assignment.slice(0, at), () => []).push(toUrl(assignment.slice(at + 1)));
  }
  return Object.fromEntries(modules);
}
