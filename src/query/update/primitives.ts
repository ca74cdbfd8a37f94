import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { FunctionItem } from '../../value/function-item.js';
import type { Value } from '../../value/sequence.js';
import { toItems } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { NO_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';

/** A node that is to be copied, or the text of a new text node. */
export type Piece = XNode | string;

/** The nodes that an insert or a replace expression gives, and how they are copied. */
export interface Content {
  readonly pieces: readonly Piece[];
  readonly preservesNamespaces: boolean;
  readonly preservesTypes: boolean;
}

export type Position = 'before' | 'after' | 'first' | 'into' | 'last';

/** What an update primitive does to its target (XQuery Update 3.0 §8.1). */
export type Action =
  | { readonly kind: Position | 'attributes' | 'replace'; readonly content: Content }
  | { readonly kind: 'delete' }
  | { readonly kind: 'value'; readonly value: string }
  | { readonly kind: 'rename'; readonly name: QName }
  | { readonly kind: 'put'; readonly uri: string; readonly parameters: OutputParameters };

/**
 * An update primitive. An updating expression has no value of its own, so its pending update list travels as its
 * value, through the ordinary commas, loops, calls and handlers. To them a primitive is an opaque item; the rules of
 * categories keep it from all that would look inside.
 */
export class Update extends FunctionItem {
  constructor(
    readonly target: XNode,
    readonly action: Action,
    readonly site: Site | undefined,
  ) {
    super();
  }

  get name(): undefined {
    return undefined;
  }

  get parameterTypes(): readonly SequenceType[] {
    return [];
  }

  get resultType(): SequenceType {
    return SequenceType.ANY;
  }

  call(): never {
    throw this.error('XUST0001', 'an update cannot be used as a value');
  }

  error(code: string, message: string, hint?: string): XPathError {
    return new XPathError(code, message, { location: this.site?.locate(), hint });
  }
}

/** The primitives that an updating expression gave. */
export function updatesOf(value: Value): readonly Update[] {
  return toItems(value) as readonly Update[];
}

/** The type of the value that an updating function has besides its updates. */
export const NO_VALUE: SequenceType = new SequenceType(NO_ITEM, Cardinality.Empty);
