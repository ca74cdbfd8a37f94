import { oneOf } from '../../base/failures.js';
import type { Host } from '../../expr/core/runtime.js';
import type { FunctionLibrary } from '../../expr/core/static-context.js';
import type { Findings } from '../../resources/findings.js';
import type { Found } from '../../resources/finder.js';
import { Journal, type Relocation } from '../../resources/journal.js';
import type { CompileOptions as CompilerOptions } from '../../style/compiler.js';
import { LibraryPackages } from '../../style/packages/use-package.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import type { Value } from '../../value/sequence.js';
import type { CompileOptions } from '../options.js';
import { validationOf } from '../schema-options.js';
import { Session } from '../session.js';
import { compilePlanned, type Planned, type PlanOptions } from '../streaming/planned.js';
import { policyOf } from '../streaming/reading.js';
import { byName, fromJsAs } from '../values/from-js.js';

/** The values that the caller gave. It notes the names that the stylesheet declares static, as only those matter. */
export class StaticParams extends Map<string, Value> {
  readonly asked = new Set<string>();
  /** Those of a compiled file, which serve where the caller gave none. */
  saved = new Map<string, () => Value>();

  override get(key: string): Value | undefined {
    this.asked.add(key);
    return super.get(key) ?? this.saved.get(key)?.();
  }
}

/** What a stylesheet is compiled from. Nothing is parsed until it is needed, which for a saved tree may be never. */
export class Origin {
  readonly options: CompileOptions;
  readonly host: Host;
  readonly functions: FunctionLibrary | undefined;
  readonly staticParams: StaticParams;
  /** Set for a compiled file that is not where its sources were. */
  relocation: Relocation | undefined = undefined;
  private readonly isStrict: boolean;

  /**
   * @param session its journal holds the modules as they were read, so that each compilation sees the same ones
   * @param isFromFile whether the stylesheet may read local files by default
   */
  constructor(
    readonly session: Session,
    readonly principal: Found,
    readonly isFromFile: boolean,
  ) {
    const options: CompileOptions = (this.options = session.options);
    const { loader } = session;
    if (isFromFile) loader.allowFilesByDefault();
    this.host = watched(session.host('module'), this.findings);
    this.staticParams = new StaticParams(
      byName(options.staticParams, (value) => fromJsAs(value, undefined, loader.mirrors)),
    );
    this.functions = session.engine.features.extensionFunctions?.(options, session.limits);
    oneOf('compatibility', options.compatibility, ['xslt1', 'xslt3']);
    policyOf(options);
    validationOf(options);
    this.isStrict = oneOf('streamability', options.streamability, ['fallback', 'strict']) === 'strict';
  }

  get findings(): Findings {
    return this.session.journal.findings as Findings;
  }

  get root(): XNode {
    return this.session.journal.remember('root', () => this.session.loader.module(this.principal));
  }

  get outermost(): XNode {
    return this.root.first(Axis.DescendantOrSelf, NodeFilter.ELEMENT) as XNode;
  }

  get uri(): string | undefined {
    return this.principal instanceof XNode ? this.outermost.locate()?.uri : this.principal.uri;
  }

  /** The first compilation. */
  compile(): Planned {
    return compilePlanned(this.root, this.settings(), { isStrict: this.isStrict });
  }

  recompile(changes: Partial<CompilerOptions> = {}, plan?: PlanOptions): Planned {
    return this.session.repeat(() => compilePlanned(this.root, { ...this.settings(), ...changes }, plan));
  }

  /** The same modules under other options. */
  with(changes: object): Origin {
    const { engine, options, journal } = this.session;
    const other = new Origin(new Session(engine, { ...options, ...changes }, journal), this.principal, this.isFromFile);
    other.staticParams.saved = this.staticParams.saved;
    return other;
  }

  /** For static expressions that are evaluated after loading. They find what they found before, and have given their warnings. */
  laterHost(): Host {
    const journal = new Journal(false);
    journal.findings = this.findings;
    const session = new Session(this.session.engine, { ...this.options, onWarning: undefined }, journal);
    if (this.isFromFile) session.loader.allowFilesByDefault();
    return session.host('module');
  }

  private settings(): CompilerOptions {
    const { host, staticParams, functions, options } = this;
    const { journal, loader } = this.session;
    const packages = (options.packages ?? []).map((used, i) =>
      journal.remember(`package ${i}`, () => loader.source(used, undefined, 'module')),
    );
    const { compatibility, optimize } = options;
    return {
      host,
      staticParams,
      functions,
      packages: new LibraryPackages(packages),
      compatibility,
      optimize: optimize !== false,
    };
  }
}

/** A host that tells the findings when a static expression takes or does what a second compilation might not. */
function watched(host: Host, findings: Findings): Host {
  const volatile = (): Host => {
    findings.isVolatile = true;
    return host;
  };
  return {
    ...host,
    get now() {
      return volatile().now;
    },
    trace: (text) => volatile().trace(text),
    perform: (effect) => volatile().perform(effect),
    transform: (options, baseUri) => volatile().transform(options, baseUri),
    resources: { ...host.resources, environment: () => volatile().resources.environment() },
  };
}
