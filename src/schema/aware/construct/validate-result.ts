import type { Context } from '../../../expr/core/context.js';
import { Outputter } from '../../../expr/core/outputter.js';
import { transformationOf } from '../../../instruct/runtime/transformation.js';
import { isTreeMethod } from '../../../serialize/parameters.js';
import type { StorePool } from '../../../tree/node-store.js';
import type { XNode } from '../../../tree/node.js';
import { Escaping } from '../../../tree/receiver.js';
import type { Item } from '../../../value/item.js';
import { Validate } from './validate.js';

/**
 * Validates the content of an xsl:result-document, which its operand puts in a document. What counts is the document
 * that sequence normalization makes, and a raw result has none (XSLT 3.0 §25.1).
 */
export class ValidateResult extends Validate {
  override filter(context: Context, out: Outputter): Outputter {
    if (out.isInContent) return super.filter(context, out);
    const { stores, outputParameters, outputUri } = transformationOf(context);
    const { method, 'build-tree': buildsTree = isTreeMethod(method), 'item-separator': separator } = outputParameters;
    return new DocumentItems(stores, (items) => {
      if (!buildsTree) return out.appendValue(items);
      const validating = super.filter(context, out);
      validating.startDocument(outputUri);
      items.forEach((item, i) => {
        if (i > 0 && separator !== undefined) validating.text(separator, Escaping.Needed);
        validating.append(item);
      });
      validating.endDocument();
    });
  }
}

/** Gives the items that a document would be made of, in place of making it. */
class DocumentItems extends Outputter {
  private hasStarted: boolean = false;

  constructor(
    stores: StorePool,
    private readonly take: (items: Item[]) => void,
  ) {
    super(stores, undefined, true);
  }

  override startDocument(baseUri: string | undefined): void {
    if (this.hasStarted) super.startDocument(baseUri);
    this.hasStarted = true;
  }

  override endDocument(original?: XNode): void {
    if (this.isInContent) super.endDocument(original);
    else this.take(this.items);
  }
}
