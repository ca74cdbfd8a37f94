import type { Context } from '../../../expr/core/context.js';
import type { PushEvaluator } from '../../../expr/core/evaluators.js';
import type { Expression } from '../../../expr/core/expression.js';
import type { Outputter } from '../../../expr/core/outputter.js';
import { Dependency } from '../../../expr/core/properties.js';
import type { Runtime } from '../../../expr/core/runtime.js';
import type { HostLanguage } from '../../../expr/core/schema-scope.js';
import { CopyOf } from '../../../instruct/nodes/copy-of.js';
import { FilteredOutput } from '../../../instruct/nodes/filtered-output.js';
import { transformationOf } from '../../../instruct/runtime/transformation.js';
import { XNode } from '../../../tree/node.js';
import { toItems } from '../../../value/sequence.js';
import type { Cardinality } from '../../../value/types/cardinality.js';
import type { ItemType } from '../../../value/types/item-type.js';
import { NodeType } from '../../../value/types/item-type.js';
import type { TypeDefinition } from '../../components/complex-type.js';
import type { Schema } from '../../components/schema.js';
import { counterpartsOf } from './counterparts.js';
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

  protected override elaboratePush(): PushEvaluator {
    const base = this.base.expression;
    const filtered = super.elaboratePush();
    if (!(base instanceof CopyOf && base.options.accumulators)) return filtered;
    const copies = base.value();
    // The plain copy takes the accumulators, and the validated one refers to it.
    return (context, out) => {
      if (out.isInContent) return filtered(context, out);
      const run = transformationOf(context);
      for (const original of toItems(copies(context))) {
        const collector = run.newOutputter(undefined);
        this.filter(context, collector).append(original);
        const [copy] = collector.items;
        if (original instanceof XNode && copy instanceof XNode && copy !== original)
          run.accumulatorOrigins.set(copy.tree, { original, copy, counterparts: counterpartsOf(copy, original) });
        out.append(copy);
      }
    };
  }

  /** Whether a finding is only a warning here. */
  recoversIn({ host, temporary }: Runtime): boolean {
    return host.resources.recoversInvalidOutput === true && this.language === 'xslt' && temporary === 0;
  }

  filter({ runtime }: Context, out: Outputter): Outputter {
    return new ValidatingOutputter(this, runtime, out);
  }
}
