import { trimSpace } from '../../base/characters.js';
import { located, XPathError } from '../../base/error.js';
import { resolveUri, splitFragment } from '../../base/uri.js';
import type { ItemEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { RetainedContext } from '../../expr/core/retained-context.js';
import { Kinds } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { type ItemType, nodeType } from '../../value/types/item-type.js';
import type { Accumulator } from '../components/accumulator.js';
import type { Transformation } from '../runtime/transformation.js';
import { transformationOf } from '../runtime/transformation.js';

/** The document that xsl:source-document or for-each-source reads. It is not kept, so each reading is a new one. */
export class SourceDocument extends Expression {
  readonly name: string = 'sourceDocument';
  readonly href: Operand;

  constructor(
    href: Expression,
    readonly staticContext: RetainedContext,
    readonly accumulators: ReadonlySet<Accumulator> | undefined,
    /** Whether it is declared so. */
    readonly isStreamable: boolean,
  ) {
    super();
    this.href = this.operand(href, Role.Absorption, 'href');
  }

  protected override computeItemType(): ItemType {
    return nodeType(Kinds.Document | Kinds.Element);
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  override get readsOutside(): boolean {
    return true;
  }

  protected override ownDependencies(): number {
    return Dependency.Runtime | Dependency.CreatesNodes;
  }

  protected override elaborateItem(): ItemEvaluator {
    const href = this.href.expression.string();
    return (context) => this.read(href(context), transformationOf(context));
  }

  /** The URI of the document, and the ID that its fragment gives. */
  resolve(href: string): [string, string | undefined] {
    const reference = trimSpace(href);
    if (/[\\<>]|%(?![\da-f]{2})|^:/i.test(reference)) throw this.error('FODC0005', `"${reference}" is not a URI`);
    return splitFragment(resolveUri(reference, this.staticContext.baseUri));
  }

  read(href: string, run: Transformation): XNode {
    try {
      const [uri, id] = this.resolve(href);
      if (this.isStreamable) run.host.resources.noteUnstreamed?.(uri);
      const document = run.seenFrom(this.staticContext, run.admit(run.host.resources.readDocument(uri)));
      if (this.accumulators !== undefined) run.applicableAccumulators.set(document.tree, this.accumulators);
      const node = id === undefined ? document : document.elementWithId(id);
      if (node === undefined) throw new XPathError('XTDE1160', `${uri} has no element with the ID ${id}`);
      return node;
    } catch (error) {
      throw located(error, this.site);
    }
  }
}
