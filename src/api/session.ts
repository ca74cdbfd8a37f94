import { Deadline } from '../base/deadline.js';
import { toWarning, warningKey, type WarningListener, type XPathError } from '../base/error.js';
import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { didYouMean } from '../base/suggest.js';
import type { ModuleRequest, Resources, StreamResources } from '../expr/core/resources.js';
import type { Host } from '../expr/core/runtime.js';
import type { compileStylesheet } from '../style/compiler.js';
import type { LibraryPackages } from '../style/packages/use-package.js';
import type { Readings } from './fn-transform/readings.js';
import type { Item } from '../value/item.js';
import { toItems, type Value } from '../value/sequence.js';
import { fromJs } from './values/from-js.js';
import { XdmValue } from './values/xdm-value.js';
import { followPointer } from '../xml/xinclude/xpointer.js';
import { describeJs, wrongCall } from '../base/failures.js';
import { Journal } from '../resources/journal.js';
import type { CompileOptions, RunOptions, StaticOptions } from './options.js';
import type { Collections } from '../resources/collections.js';
import { pointerEvaluatorOf, type ReadingFeatures } from '../resources/features.js';
import { lacking } from '../base/lacking.js';
import type { Trust } from '../resources/document-parser.js';
import { Loader, type LoaderServices } from '../resources/loader.js';
import type { FunctionLibrary } from '../expr/core/static-context.js';
import { isUrl } from '../base/realms.js';
import type { SchemaScope } from '../expr/core/schema-scope.js';
import { schemasOf } from './schema-options.js';
import { refuseTypedNodes, mayGiveTypedNodes } from './values/typed-nodes.js';

/** What a build may leave out. `fullEngine` supplies them all, and the polyfill none. */
export interface Features extends ReadingFeatures {
  /** Those of a stylesheet: the caller's own, then the libraries that no browser has. */
  readonly extensionFunctions?: (options: StaticOptions, limits: Limits) => FunctionLibrary;
  readonly LibraryPackages?: typeof LibraryPackages;
  /** Lets what fn:transform compiles outlast a run. */
  readonly Readings?: typeof Readings;
  /** Compiles for fn:transform. Without it, what is declared streamable runs on a tree. */
  readonly streamingCompiler?: (session: Session, isStrict: boolean) => typeof compileStylesheet;
  readonly streamResources?: (session: Session) => StreamResources;
  readonly importSchemas?: (
    session: Session,
    ...request: Parameters<Required<Resources>['importSchemas']>
  ) => SchemaScope;
  readonly compileSupplied?: (session: Session, schemas: readonly unknown[]) => unknown[];
  readonly loadXQueryModule?: (session: Session, request: ModuleRequest) => Value;
}

/** A platform and its features, with the service that needs the compilers, which lie above a session. */
export interface Engine extends LoaderServices {
  readonly features: Features;
  readonly transform: (session: Session, options: Value, baseUri: string | undefined) => Value;
}

type Admission = typeof refuseTypedNodes;

/** One call of the library: its options, and what it has read and done. */
export class Session {
  readonly limits: Limits;
  readonly deadline: Deadline;
  readonly loader: Loader;
  readonly warn: WarningListener = this.warnOnce.bind(this);
  private readonly warned = new Set<string>();

  /** @param deadline that of the call which this one is a part of */
  constructor(
    readonly engine: Engine,
    readonly options: RunOptions,
    readonly journal: Journal = new Journal(),
    deadline?: Deadline,
  ) {
    this.limits = limitsOf(options.limits);
    this.deadline = deadline ?? new Deadline(this.limits);
    this.loader = new Loader(engine, journal, options, this.limits, this.warn, this.deadline);
  }

  get baseUri(): string | undefined {
    return this.options.baseUri?.toString();
  }

  /** Does the work of the call again for another purpose, with the whole time. */
  repeat<T>(action: () => T): T {
    this.deadline.reset();
    return this.journal.run(action);
  }

  private warnOnce(warning: XPathError): void {
    this.journal.findings?.noteWarning(warning);
    const { onWarning } = this.options;
    if (onWarning === undefined) return;
    const key = warningKey(warning);
    if (this.warned.has(key)) return;
    this.warned.add(key);
    onWarning(toWarning(warning));
  }

  /** For the run of a program, which must meet no typed node unless it is schema-aware. */
  runHost(isAware: boolean): Host {
    return this.host('source', isAware ? undefined : refuseTypedNodes);
  }

  /** @param trust what the documents that it reads are */
  host(trust: Trust, admit: Admission = (value) => value): Host {
    const { options, journal } = this;
    const now = options.currentDateTime?.getTime() ?? journal.startTime;
    return {
      resources: this.resources(trust, admit),
      limits: this.limits,
      deadline: this.deadline,
      warn: this.warn,
      trace: (text) => {
        if (journal.isNewNotice()) (options.onTrace ?? console.error)(text);
      },
      now,
      implicitTimezone: options.implicitTimezone ?? 0 - new Date(now).getTimezoneOffset(),
      randomSeed: options.randomSeed,
      perform: (effect) => admit(journal.perform(effect), 'an extension function'),
      effectCount: () => journal.effectCount,
      transform: (map, baseUri) => admit(this.engine.transform(this, map, baseUri), 'transform()'),
    };
  }

  private supplied(url: URL | undefined): (URL | Item)[] | undefined {
    const { collection } = this.options;
    const supplied = collection?.(url);
    if (supplied === undefined) return undefined;
    return (supplied instanceof XdmValue ? [supplied] : [...supplied]).flatMap<URL | Item>((member) =>
      isUrl(member) ? [member] : toItems(fromJs(member, this.loader.mirrors)),
    );
  }

  private resources(trust: Trust, admit: Admission): Resources {
    const { loader, options } = this;
    const { features } = this.engine;
    const { importSchemas, loadXQueryModule } = features;
    const collections = (): Collections => {
      const Reading = features.Collections ?? lacking('FODC0002', 'collections');
      return new Reading(
        loader,
        this.journal,
        (url) => admit(this.supplied(url), 'the collection'),
        this.deadline,
        this.warn,
      );
    };
    const resources: Resources = {
      read: (uri) => loader.read(uri),
      openText: (uri, encoding) => loader.openText(uri, encoding),
      readDocument: (uri, kept) => admit(loader.document(uri, trust, loader.xinclude, kept), uri),
      parse: (text, baseUri, isFragment) => loader.parseText(text, baseUri, isFragment),
      followPointer: (pointer, document) =>
        followPointer(pointer, document, pointerEvaluatorOf(features), this.deadline).nodes,
      collection: (uri, strip) =>
        collections().items(uri, (document, key) => strip(admit(document, 'the collection'), key)),
      uriCollection: (uri) => collections().uris(uri),
      readAhead: loader.readAhead,
      importSchemas: importSchemas && ((...request) => importSchemas(this, ...request)),
      loadXQueryModule:
        loadXQueryModule && ((request) => admit(loadXQueryModule(this, request), 'load-xquery-module()')),
      suppliesSchemas:
        schemasOf(options as StaticOptions) !== undefined ||
        mayGiveTypedNodes((options as CompileOptions).staticParams),
      recoversDocuments: options.missingDocuments === 'warning',
      recoversInvalidOutput: options.invalidOutput === 'warning',
      environment: () =>
        this.journal.remember('environment', () => {
          const entries = Object.entries(options.environment ?? {});
          return new Map(entries.filter((entry): entry is [string, string] => entry[1] !== undefined));
        }),
    };
    return Object.assign(resources, features.streamResources?.(this));
  }
}

/** The options of a run, where those that it leaves out are the ones given at compile time. */
export function inherit<T extends RunOptions>(options: T, compiled: CompileOptions): T {
  const { resolve, access, catalogs, xinclude, loadDtd, onWarning, packages, functions } = compiled;
  const limits = { ...compiled.limits, ...options.limits };
  // The packages and functions serve fn:transform.
  const all: Record<string, unknown> = {
    resolve,
    access,
    catalogs,
    xinclude,
    loadDtd,
    dtdDefaults: compiled.dtdDefaults,
    xincludeModules: compiled.xincludeModules,
    stream: compiled.stream,
    schemas: compiled.schemas,
    validation: compiled.validation,
    onWarning,
    packages,
    functions,
    modules: compiled.modules,
    limits,
  };
  for (const [name, value] of Object.entries(options)) if (value !== undefined && name !== 'limits') all[name] = value;
  return all as T;
}

function limitsOf(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name))
      throw wrongCall(`there is no limit ${name}`, didYouMean(name, Object.keys(limits)));
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value >= 0)) {
      throw wrongCall(`limits.${name} must be a number that is not negative, but is ${describeJs(value)}`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}
