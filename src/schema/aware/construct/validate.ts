import type { Context } from '../../../expr/core/context.js';
import type { Expression } from '../../../expr/core/expression.js';
import type { Outputter } from '../../../expr/core/outputter.js';
import { Dependency } from '../../../expr/core/properties.js';
import type { HostLanguage } from '../../../expr/core/schema-scope.js';
import { FilteredOutput } from '../../../instruct/nodes/filtered-output.js';
import type { Cardinality } from '../../../value/types/cardinality.js';
import type { ItemType } from '../../../value/types/item-type.js';
import { NodeType } from '../../../value/types/item-type.js';
import type { TypeDefinition } from '../../components/complex-type.js';
import type { Schema } from '../../components/schema.js';
import { ValidatingOutputter } from './validating-outputter.js';

/**
 * Gives a validated copy of each document, element and attribute that its operand gives (XSLT 3.0 §25.4). What the
 * operand constructs is validated as it is written, and is never held.
 */
export class Validate extends FilteredOutput {
  readonly name: string = 'validate';

  constructor(
    base: Expression,
    readonly schema: Schema,
    readonly validation: 'strict' | 'lax' | TypeDefinition,
    readonly language: HostLanguage,
  ) {
    super(base);
  }

  override details(): Record<string, string | undefined> {
    const { validation } = this;
    return typeof validation === 'string' ? { validation } : { type: validation.name?.toString() };
  }

  protected override computeItemType(): ItemType {
    const { itemType } = this.base.expression;
    return itemType instanceof NodeType ? new NodeType(itemType.filter) : itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.base.expression.cardinality;
  }

  protected override ownDependencies(): number {
    return Dependency.CreatesNodes;
  }

  filter({ runtime }: Context, out: Outputter): Outputter {
    return new ValidatingOutputter(this, runtime, out);
  }
}
