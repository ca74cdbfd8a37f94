import type { Deadline } from '../../base/deadline.js';
import type { WarningListener } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import { isAbsoluteUri, uriKey } from '../../base/uri.js';
import { StorePool } from '../../tree/node-store.js';
import type { XNode } from '../../tree/node.js';
import type { Value } from '../../value/sequence.js';
import type { KeptParses } from '../../xml/kept-parses.js';
import { LateSizes } from './late-sizes.js';
import type { Resources } from './resources.js';
import type { RetainedContext } from './retained-context.js';

/** What a host supplies for one evaluation or transformation. */
export interface Host {
  readonly resources: Resources;
  readonly limits: Limits;
  readonly deadline: Deadline;
  readonly warn: WarningListener;
  /** The output of fn:trace. */
  readonly trace: (text: string) => void;
  /** The current dateTime, in milliseconds since 1970. */
  readonly now: number;
  /** Minutes east of UTC. */
  readonly implicitTimezone: number;
  /** The seed of math:random(), if it is to be repeatable. */
  readonly randomSeed?: number;
  /** Every call of an extension function goes through this, so that a run that is repeated need not repeat it. */
  readonly perform: <T>(effect: () => T) => T;
  /** How many of those calls and of messages there have been, none of which may happen twice. */
  readonly effectCount: () => number;
  /** fn:transform, which needs the compiler. */
  readonly transform: (options: Value, baseUri: string | undefined) => Value;
}

/** The state of one evaluation. A transformation extends it. */
export class Runtime {
  readonly stores: StorePool;
  readonly implicitTimezone: number;
  /** How deep calls are nested. Whoever catches an error and goes on puts it back. */
  depth: number = 0;
  /** Above zero in temporary output state (XSLT 3.0 §25.2). */
  temporary: number = 0;
  readonly lateSizes: LateSizes = new LateSizes();
  protected readonly documents = new Map<string, XNode>();
  /** The same documents and those whose URI has been asked for, by the key that all spellings of a URI share. */
  private readonly named = new Map<string, XNode>();
  private readonly namedTrees = new WeakSet<object>();
  private readonly caches = new Map<object, unknown>();
  /** Counted here rather than by the deadline, which is two loads further from the hottest loops. */
  private ticks: number = 0;

  constructor(readonly host: Host) {
    this.stores = new StorePool(host.limits.time === Infinity ? undefined : host.deadline);
    this.implicitTimezone = host.implicitTimezone;
    this.checkTime();
  }

  /** The document at a URI: the same nodes every time, as fn:doc requires. */
  document(uri: string): XNode {
    let document = this.documents.get(uri);
    if (document === undefined) {
      document = this.named.get(uriKey(uri)) ?? this.load(uri);
      this.documents.set(uri, document);
      this.register(document);
    }
    this.name(document);
    return document;
  }

  /** Whether `document` would ask the host for it. */
  mustRead(uri: string): boolean {
    return !this.documents.has(uri) && !this.named.has(uriKey(uri));
  }

  private load(uri: string): XNode {
    const document = this.admit(this.host.resources.readDocument(uri, this.keptParses()));
    // Only the host knows what a reference with no base stands for.
    const known = isAbsoluteUri(uri) ? document : this.name(document);
    this.named.set(uriKey(uri), known);
    return known;
  }

  /** Those of the program, if it keeps any from run to run. */
  protected keptParses(): KeptParses | undefined {
    return undefined;
  }

  /** Makes a document that the caller supplied the one that its URI gives. */
  register(node: XNode): void {
    const uri = node.tree.documentUri;
    if (uri !== undefined && !this.documents.has(uri)) this.documents.set(uri, this.name(node.root));
  }

  /** Lets a document be found by its document URI, unless another has that. Gives the one that has it. */
  name(document: XNode): XNode {
    const { tree } = document;
    if (tree.documentUri === undefined || this.namedTrees.has(tree)) return document;
    const key = uriKey(tree.documentUri);
    const known = this.named.get(key) ?? document;
    this.named.set(key, known);
    if (known.tree === tree) this.namedTrees.add(tree);
    return known;
  }

  /** A source document as this evaluation sees it. A transformation strips whitespace here. */
  admit(document: XNode): XNode {
    return document;
  }

  /** An admitted document as the package of a call sees it (XSLT 3.0 §3.5.5). */
  seenFrom(_caller: RetainedContext, document: XNode): XNode {
    return document;
  }

  /** State that some part of the compiled code keeps for this run: an index, a memo, a stable result. */
  cached<T>(owner: object, create: () => T): T {
    let cache = this.caches.get(owner) as T | undefined;
    if (cache === undefined) this.caches.set(owner, (cache = create()));
    return cache;
  }

  /** Loops and calls do this once a round, so that the time limit can end them. */
  tick(): void {
    if (--this.ticks === 0) this.checkTime();
  }

  private checkTime(): void {
    const { deadline } = this.host;
    this.ticks = deadline.ticksPerLook;
    deadline.check();
  }
}
