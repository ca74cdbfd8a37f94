import { Atomizer } from '../../expr/checks/atomizer.js';
import { ItemCheck, ItemConversion } from '../../expr/checks/item-check.js';
import { copyNode } from '../../expr/core/copy.js';
import type { PullEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { givesAtMostOne } from '../../expr/static-types.js';
import { scopeOf } from '../../instruct/runtime/scope.js';
import type { Item } from '../../value/item.js';
import { AsRead } from '../consumers/as-read.js';
import { GroupScan } from '../groups/group-scan.js';
import type { OpenGroup } from '../groups/open-group.js';
import { OpenNode } from '../input/open-node.js';
import { ByNode } from '../run/by-node.js';
import { Outermost } from '../run/lazy-calls.js';
import { Scan } from '../run/scan.js';
import { FedGroup } from './fed-group.js';
import { Pause } from './pause.js';

/** Their iterators change nothing before they have the next item of their first operand, so they can be asked again. */
const REENTRANT = [Atomizer, ItemCheck, ItemConversion, AsRead, Outermost];

/**
 * A copy of a streamed selection whose iterator pauses at the end of each window, or undefined if it cannot.
 * @param isInStep whether its nodes may be released as the original's are
 */
export function pausing(selection: Expression, isInStep: boolean): Expression | undefined {
  if (selection instanceof Scan) return new PausingScan(selection.base.expression, isInStep && selection.isInStep);
  if (selection instanceof GroupScan) return new PausingGroupScan(selection, isInStep && selection.isInStep);
  if (!selection.streams || givesAtMostOne(selection)) return undefined;
  const copy = copyNode(selection);
  let pauses = false;
  for (const operand of spineOf(copy)) {
    const own = pausing(operand.expression, isInStep);
    operand.expression = own ?? operand.expression;
    pauses ||= own !== undefined;
  }
  return pauses ? copy : undefined;
}

function spineOf(selection: Expression): readonly Operand[] {
  const operands = selection.operands();
  if (selection.constructor === ByNode || REENTRANT.some((kind) => selection instanceof kind)) return [operands[0]];
  const isLoop = selection instanceof SimpleMapExpression || selection.constructor === FilterExpression;
  if (!isLoop || operands[1].expression.dependsOn(Dependency.Size)) return [];
  return selection instanceof SimpleMapExpression ? operands : [operands[0]];
}

export class PausingScan extends Scan {
  protected override elaboratePull(): PullEvaluator {
    const scan = this.elaborateScan();
    const whole = this.base.expression.pull();
    return (context) => {
      if (!(context.item instanceof OpenNode)) return whole(context);
      const nodes = scan(context.item, context);
      const pause = new Pause(nodes.cursor.document);
      const next = (): Item | undefined => {
        for (let node = nodes.nextInWindow(); ; node = nodes.nextInWindow()) {
          if (node !== undefined) return node;
          if (nodes.cursor.mustRead) throw pause;
          if (!nodes.nextWindow()) return undefined;
        }
      };
      return { next };
    };
  }
}

export class PausingGroupScan extends GroupScan {
  constructor(original: GroupScan, isInStep: boolean) {
    super(original);
    this.isInStep = isInStep;
  }

  protected override elaboratePull(): PullEvaluator {
    return (context) => {
      const group = scopeOf(context).group as OpenGroup;
      return group instanceof FedGroup ? group.pullInStep(this.isInStep) : group.pull(this.isInStep);
    };
  }
}
