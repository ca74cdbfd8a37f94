import type { Iter } from '../../base/iterator.js';
import { drain } from '../../base/iterator.js';
import type { Context } from '../../expr/core/context.js';
import type { ItemEvaluator, PullEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import type { Operand, Usage } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency, Property } from '../../expr/core/properties.js';
import { DerivedExpression } from '../../expr/derived.js';
import type { XNode } from '../../tree/node.js';
import { iterate } from '../../value/sequence.js';
import { OpenNode } from '../input/open-node.js';
import type { ScanIter } from '../input/scan-iter.js';

/** A downward selection from the context node. Beneath an open node, its ordinary closure is run on each window. */
export class Scan extends DerivedExpression {
  readonly name: string = 'scan';

  constructor(
    selection: Expression,
    /** Whether the parent is done with each node before it asks for the next. */
    readonly isInStep: boolean,
  ) {
    super(selection, Role.Transmission | Role.NewFocus | Role.Fixed);
  }

  override focusType(_operand: Operand, outer: Focus): Focus {
    return outer;
  }

  override get focusUsage(): Usage {
    return Role.Absorption;
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem | Dependency.Stream;
  }

  /** Starts the scan of an open node. */
  elaborateScan(isInStep: boolean = this.isInStep): (origin: OpenNode, context: Context) => ScanIter {
    const value = this.base.expression.value();
    const givesPeers = this.has(Property.Peers);
    return (origin, context) => {
      const focus = context.withFocus(undefined, 1, 1);
      const select = (part: XNode): Iter<XNode> => {
        focus.item = part;
        return iterate(value(focus)) as Iter<XNode>;
      };
      return origin.scan({ select, givesPeers, isInStep });
    };
  }

  protected override elaboratePull(): PullEvaluator {
    const scan = this.elaborateScan();
    const whole = this.base.expression.pull();
    return (context) => (context.item instanceof OpenNode ? scan(context.item, context) : whole(context));
  }

  protected override elaborateValue(): ValueEvaluator {
    const scan = this.elaborateScan(false);
    const whole = this.base.expression.value();
    return (context) => (context.item instanceof OpenNode ? drain(scan(context.item, context)) : whole(context));
  }

  protected override elaborateItem(): ItemEvaluator {
    const scan = this.elaborateScan(false);
    const whole = this.base.expression.item();
    return (context) => {
      if (!(context.item instanceof OpenNode)) return whole(context);
      const nodes = scan(context.item, context);
      const first = nodes.next();
      nodes.close();

      return first;
    };
  }
}
