import { detached } from '../../base/detached.js';
import { drain, EMPTY_ITER, SingleIter, type Iter } from '../../base/iterator.js';
import { CardinalityCheck } from '../../expr/checks/cardinality-check.js';
import { ItemCheck } from '../../expr/checks/item-check.js';
import type { PullEvaluator, PushEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { DerivedExpression } from '../../expr/derived.js';
import { MapIter } from '../../expr/forms.js';
import { TreatExpression } from '../../expr/higher/instance-of.js';
import { PathExpression } from '../../expr/path/path.js';
import { givesNodes } from '../../expr/static-types.js';
import { SystemFunctionCall } from '../../functions/system-call.js';
import { XNode } from '../../tree/node.js';
import { StringValue } from '../../value/atomic/atomic.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { EMPTY, iterate } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { allowsEmpty } from '../../value/types/cardinality.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import { atLeastOne, followed, READERS } from './readers.js';
import { ItemRelay } from './relay.js';

/** An operation on a streamed sequence, done an item at a time. The atomic values that it gives keep no window alive. */
export class AsRead extends DerivedExpression {
  readonly name: string = 'asRead';

  constructor(
    operation: Expression,
    /** Whether a node that it gives may be released when the next is asked for. */
    private readonly isInStep: boolean,
  ) {
    super(operation, Role.Transmission);
  }

  protected override elaboratePull(): PullEvaluator {
    const pull = readerOf(this.base.expression);
    return givesNodes(this) ? pull : (context): Iter<Item> => new MapIter(pull(context), detachedItem);
  }

  /** The result of an instruction is checked as it is written. */
  protected override elaboratePush(): PushEvaluator | undefined {
    const check = this.base.expression;
    if (!(check instanceof ItemCheck || check instanceof CardinalityCheck)) return undefined;
    const base = check.base.expression.push();
    const admit = check instanceof ItemCheck ? check.admit() : undefined;
    return (context, out) => {
      let count = 0;
      const take = (item: Item): void => {
        count++;
        out.append(admit?.(item) ?? item);
      };
      base(context, new ItemRelay(context, take));
      if (count === 0 && check instanceof CardinalityCheck) throw check.failure(EMPTY);
    };
  }

  /** Nodes that are read in step cannot be collected. */
  protected override elaborateValue(): ValueEvaluator | undefined {
    return this.isInStep && this.itemType.overlaps(ANY_NODE) ? this.base.expression.value() : undefined;
  }
}

function readerOf(operation: Expression): PullEvaluator {
  if (operation instanceof CardinalityCheck) {
    const items = operation.base.expression.pull();
    const fail = (): never => {
      throw operation.failure(EMPTY);
    };
    return (context) => atLeastOne(items(context), fail);
  }
  if (operation instanceof PathExpression) return mixedPath(operation);
  if (operation instanceof TreatExpression) return treated(operation);
  if (!(operation instanceof SystemFunctionCall)) return operation.pull();
  return READERS.get(operation.functionName)?.(operation.args, operation) ?? operation.pull();
}

/** The first item shows whether the path gives nodes, which alone must be sorted. */
function mixedPath(path: PathExpression): PullEvaluator {
  const map = path.asMap().pull();
  return (context) => {
    const items = map(context);
    const first = items.next();
    if (first === undefined) return EMPTY_ITER;
    if (first instanceof XNode) return iterate(path.resultOf(drain(items, [first])));
    const rest = new MapIter(items, (item) => {
      if (item instanceof XNode) path.resultOf([first, item]);
      return item;
    });
    return followed(new SingleIter(first), () => rest);
  };
}

function treated(treat: TreatExpression): PullEvaluator {
  const { itemType, cardinality } = treat.type;
  const base = treat.base.expression.pull();
  const fail = (value: Value): never => {
    throw treat.failure(value);
  };
  return (context) => {
    const items = new MapIter(base(context), (item) => (itemType.matches(item) ? item : fail(item)));
    return allowsEmpty(cardinality) ? items : atLeastOne(items, () => fail(EMPTY));
  };
}

export function detachedItem(item: Item): Item {
  if (typeof item === 'string') return detached(item);
  if (!(item instanceof StringValue)) return item;
  const text = detached(item.value);
  const value = item.type === AtomicType.String ? text : new StringValue(item.type, text);
  return item.label?.labelled(value) ?? value;
}
