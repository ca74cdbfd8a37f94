import { cached } from '../../base/cached.js';
import { type WarningListener, XPathError } from '../../base/error.js';
import type { Task } from '../../base/task.js';
import type { Context } from '../../expr/core/context.js';
import { Outputter } from '../../expr/core/outputter.js';
import type { RetainedContext } from '../../expr/core/retained-context.js';
import { type Host, Runtime } from '../../expr/core/runtime.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { Tree, XNode } from '../../tree/node.js';
import type { CopyOrigin } from '../../tree/origin.js';
import type { QName } from '../../tree/qname.js';
import type { Receiver } from '../../tree/receiver.js';
import { type SpaceStripper, type StrippedTree, stripSpace } from '../../tree/strip.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { KeptParses } from '../../xml/kept-parses.js';
import type { Accumulator } from '../components/accumulator.js';
import type { DeepCalls } from './deep-calls.js';
import { hasSpareStack } from './deep-calls.js';
import type { Executable } from './executable.js';
import type { Invocation } from './invocation.js';

/** Writes at once, or gives a task that does. */
export type Writing = (out: Outputter) => Task<void> | undefined;

const KEPT_PARSES = new WeakMap<Executable, KeptParses>();

/** The state of one run of a stylesheet. */
export class Transformation extends Runtime {
  /** The values of the global variables that have been evaluated, by their index. */
  readonly globals: (Value | undefined)[];
  readonly maxDepth: number;
  resumer: DeepCalls;
  globalContextItem: Item | undefined = undefined;

  outputUri: string | undefined;
  /** Those of the final result that is being written. */
  outputParameters: OutputParameters = {};
  /** The trees to which only some accumulators apply. */
  readonly applicableAccumulators = new WeakMap<Tree, ReadonlySet<Accumulator>>();
  /** For a tree copied with its accumulators, the node that its root is a copy of. */
  readonly accumulatorOrigins = new WeakMap<Tree, CopyOrigin>();
  /** The stripped copies of trees, by the rules that made them. */
  readonly strippedTrees = new Map<SpaceStripper | undefined, Map<TinyTree, StrippedTree>>();
  /** For a copy that the top-level package's rules made, the root of its original. */
  private readonly unstripped = new WeakMap<Tree, XNode>();
  /** The principal result is there as undefined. */
  private readonly written = new Set<string | undefined>();
  private readonly warned = new Set<string>();

  constructor(
    readonly executable: Executable,
    host: Host,
    readonly invocation: Invocation,
    newResumer: (run: Transformation) => DeepCalls,
  ) {
    super(host);
    this.resumer = newResumer(this);
    this.globals = executable.globals.map(() => undefined);
    this.maxDepth = host.limits.recursion;
    this.outputUri = invocation.baseOutputUri;
  }

  /** Whether the next call must be made on the heap. The stack is looked at once in 32 levels, past the first 64. */
  isStackLow(): boolean {
    return this.depth > 64 && this.depth % 32 === 0 && !hasSpareStack();
  }

  override admit(document: XNode): XNode {
    return this.strip(document) ?? document;
  }

  override document(uri: string): XNode {
    if (this.written.has(uri) && !this.executable.compatibility.recovers) {
      throw new XPathError('XTDE1500', `${uri} cannot be read, as this transformation writes it`);
    }
    const module = this.executable.module(uri);
    if (module !== undefined && !this.documents.has(uri)) this.documents.set(uri, this.admit(module));
    return super.document(uri);
  }

  protected override keptParses(): KeptParses {
    return cached(KEPT_PARSES, this.executable, () => new KeptParses());
  }

  override mustRead(uri: string): boolean {
    return !this.written.has(uri) && !this.executable.hasModule(uri) && super.mustRead(uri);
  }

  override seenFrom({ unit: { libraryStripper } }: RetainedContext, document: XNode): XNode {
    if (libraryStripper === undefined) return document;
    return this.stripWith(this.unstripped.get(document.tree) ?? document, libraryStripper ?? undefined) ?? document;
  }

  /** A source node after xsl:strip-space, which may have removed it. */
  strip(node: XNode): XNode | undefined {
    const stripped = this.stripWith(node, this.executable.stripper);
    if (stripped !== undefined && stripped.tree !== node.tree) this.unstripped.set(stripped.tree, node.root);
    return stripped;
  }

  /** What is stripped from a document, as the package of an instruction sees it, or else the top-level one. */
  stripperOf(tree: Tree, reader?: RetainedContext): SpaceStripper | undefined {
    const own = reader?.unit.libraryStripper;
    return this.withElementContent(tree, own === undefined ? this.executable.stripper : (own ?? undefined));
  }

  private withElementContent(tree: Tree, stripper: SpaceStripper | undefined): SpaceStripper | undefined {
    // The data model has no element content whitespace, but XSLT 1.0 processors keep it.
    const declared = this.executable.compatibility.buildsAsLibxslt ? undefined : tree.elementContent;
    if (declared === undefined) return stripper;
    const strips = (name: QName): boolean => declared.has(name.lexical) || stripper?.(name) === true;
    return Object.assign(strips, { stripsTypes: stripper?.stripsTypes });
  }

  private stripWith(node: XNode, stripper: SpaceStripper | undefined): XNode | undefined {
    const strips = this.withElementContent(node.tree, stripper);
    if (strips === undefined) return node;
    if (!this.strippedTrees.has(stripper)) this.strippedTrees.set(stripper, new Map());
    return stripSpace(node, strips, this.strippedTrees.get(stripper));
  }

  /** Passes a warning on, unless one like it was given already. */
  warnOnce(warning: XPathError): void {
    const key = `${warning.code} ${warning.location?.line} ${warning.message}`;
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.host.warn(warning);
  }

  newOutputter(receiver: Receiver | undefined): Outputter {
    const out = new Outputter(this.stores, receiver, this.temporary === 0);
    if (this.executable.compatibility.recovers) out.recover = this.recover;
    return out;
  }

  private readonly recover: WarningListener = this.warnOnce.bind(this);

  get resultCount(): number {
    return this.written.size;
  }

  get hasPrincipalResult(): boolean {
    return this.written.has(undefined);
  }

  /** Opens a final result, has it written, and closes it. The principal result has no URI. */
  *writeResult(
    uri: string | undefined,
    parameters: OutputParameters,
    preservesTypes: boolean,
    write: Writing,
  ): Task<void> {
    const { recovers } = this.executable.compatibility;
    if (this.written.has(uri) && (uri === undefined || !recovers)) {
      throw new XPathError('XTDE1490', `${uri ?? 'the principal result'} is written twice`);
    }
    if (uri !== undefined && this.documents.has(uri) && !recovers) {
      throw new XPathError('XTDE1500', `${uri} cannot be written, as this transformation reads it`);
    }
    this.written.add(uri);
    const destination = this.invocation.open(uri, parameters);
    const out = this.newOutputter(destination.receiver);
    out.isFinal = destination.receiver !== undefined && parameters['build-tree'] !== true;
    const [outerUri, outerParameters] = [this.outputUri, this.outputParameters];
    this.outputParameters = parameters;
    this.outputUri = uri ?? this.invocation.baseOutputUri;
    try {
      if (destination.receiver !== undefined) out.startDocument(this.outputUri);
      if (this.executable.resultRules !== undefined) out.follow(this.executable.resultRules);
      if (preservesTypes) out.preserveTypes();
      yield* write(out) ?? [];
      if (destination.receiver !== undefined) out.endDocument();
    } catch (error) {
      // The result is abandoned, so an xsl:catch may write it afresh.
      this.written.delete(uri);
      throw error;
    } finally {
      this.outputUri = outerUri;
      this.outputParameters = outerParameters;
    }
    destination.close(out.items);
  }
}

export function transformationOf(context: Context): Transformation {
  return context.runtime as Transformation;
}
