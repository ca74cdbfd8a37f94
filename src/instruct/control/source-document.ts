import { trimSpace } from '../../base/characters.js';
import { located, XPathError } from '../../base/error.js';
import { resolveUri, splitFragment } from '../../base/uri.js';
import type { ItemEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { RetainedContext } from '../../expr/core/retained-context.js';
import type { Validation, SchemaScope } from '../../expr/core/schema-scope.js';
import { Kinds } from '../../tree/kinds.js';
import type { Tree, XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { type SpaceStripper, stripSpace } from '../../tree/strip.js';
import type { StretchSource } from '../../tree/window.js';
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
    readonly validation: Validation | 'preserve' | 'strip' | undefined = undefined,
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

  /** Whether the document is validated, and so is read to its end. */
  get validates(): boolean {
    return this.validation !== undefined && this.validation !== 'preserve' && this.validation !== 'strip';
  }

  /** The document as a stream, if it can be one. */
  open(uri: string, { host }: Transformation): StretchSource | undefined {
    const input = host.resources.openDocument?.(uri);
    if (input === undefined || !this.validates) return input;
    return this.schemas.validateStream(input, this.validation as Validation, host, this.site);
  }

  /** Where validation is specified, it takes the place of input-type-annotations (XSLT 3.0 §18.1.2). */
  stripperOf(tree: Tree, run: Transformation): SpaceStripper | undefined {
    const strips = run.stripperOf(tree, this.staticContext);
    const stripsTypes = this.validation === 'strip' && tree.annotations !== undefined;
    if (this.validation === undefined || stripsTypes === (strips?.stripsTypes ?? false)) return strips;
    return Object.assign((name: QName) => strips?.(name) === true, { stripsTypes });
  }

  private admit(document: XNode, run: Transformation): XNode {
    if (this.validation === undefined) return run.seenFrom(this.staticContext, run.admit(document));
    if (this.validates)
      document = this.schemas.validateDocument(document, this.validation as Validation, run.host, this.site);
    const strips = this.stripperOf(document.tree, run);
    return (strips && stripSpace(document, strips)) ?? document;
  }

  private get schemas(): SchemaScope {
    return this.staticContext.unit.schemas as SchemaScope;
  }

  read(href: string, run: Transformation): XNode {
    try {
      const [uri, id] = this.resolve(href);
      if (this.isStreamable) run.host.resources.noteUnstreamed?.(uri);
      const document = this.admit(run.host.resources.readDocument(uri), run);
      if (this.accumulators !== undefined) run.applicableAccumulators.set(document.tree, this.accumulators);
      const node = id === undefined ? document : document.elementWithId(id);
      if (node === undefined) throw new XPathError('XTDE1160', `${uri} has no element with the ID ${id}`);
      return node;
    } catch (error) {
      throw located(error, this.site);
    }
  }
}
