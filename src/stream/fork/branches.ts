import type { Task } from '../../base/task.js';
import type { Block } from '../../expr/control/block.js';
import type { Context } from '../../expr/core/context.js';
import { copyNode } from '../../expr/core/copy.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Dependency } from '../../expr/core/properties.js';
import { MapConstructor } from '../../expr/higher/map-constructor.js';
import { Literal } from '../../expr/literal.js';
import type { Fork } from '../../instruct/control/fork.js';
import { Instruction } from '../../instruct/instruction.js';
import { scopeOf } from '../../instruct/runtime/scope.js';
import { XNode } from '../../tree/node.js';
import type { Value } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { scansGroup, inGroup } from '../groups/group-scan.js';
import type { OpenGroup } from '../groups/open-group.js';
import { OpenNode } from '../input/open-node.js';
import { isCallOf } from '../run/downward.js';
import { FedGroup, Members } from './fed-group.js';
import { Feeder, ownReading } from './feeder.js';
import type { Forking } from './stepper.js';
import { Stepper } from './stepper.js';
import { Strand, together } from './strand.js';

/** A fork or a map, of whose operands several may consume the context node or the current group. Each gets a reading of its own. */
export class Branches extends Instruction implements Forking {
  readonly name: string = 'branches';
  private readonly whole: Operand;
  /** Whether its operands pull the current group, or else take it as a value. */
  private readonly sharesGroup: boolean;
  private readonly holdsGroup: boolean;

  constructor(whole: Fork | Block | MapConstructor) {
    super();
    this.whole = this.operand(whole, Role.Transmission | Role.Fixed);
    this.sharesGroup = scansGroup(whole);
    this.holdsGroup = inGroup(whole, (part) => isCallOf(part, 'current-group'));
  }

  protected override computeItemType(): ItemType {
    return this.whole.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.whole.expression.cardinality;
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem | Dependency.Stream;
  }

  protected override elaboratePush(): PushEvaluator {
    const whole = this.whole.expression.push();
    return (context, out) => {
      if (Stepper.run(this, context, out)) return;
      if (context.item instanceof OpenNode) context.item.share();
      whole(context, out);
    };
  }

  inStep(stepper: Stepper, context: Context, out: Outputter): Task<void> | undefined {
    const whole = this.whole.expression;
    const node = context.item;
    const focuses = whole.operands().map(() => context.snapshot());
    let runAll: RunAll = together;
    if (this.sharesGroup) runAll = shareGroup(scopeOf(context).group as OpenGroup, focuses);
    else {
      // The context node is a member of the group, which is then held.
      if (!(node instanceof OpenNode) || this.holdsGroup) return undefined;
      for (const focus of focuses) focus.item = node.twin();
      node.skip();
    }
    const window = node instanceof XNode ? node.tree.window : undefined;
    const strandOf = <T>(task: Task<T>, index: number, waits: boolean): Strand<T> =>
      new Strand(this.sharesGroup ? task : releasing(task, focuses[index]), stepper.run, waits ? window : undefined);
    const parts = { stepper, focuses, strandOf, runAll };
    return whole instanceof MapConstructor ? construct(whole, parts, context, out) : write(whole, parts, out);
  }
}

type RunAll = (strands: readonly Strand<unknown>[]) => Task<void>;

interface Parts {
  readonly stepper: Stepper;
  /** One for each operand. */
  readonly focuses: readonly Context[];
  /** @param waits whether its result must wait for the others */
  strandOf<T>(task: Task<T>, index: number, waits: boolean): Strand<T>;
  readonly runAll: RunAll;
}

/** Gives each focus a group of its own, with the same members. */
function shareGroup(group: OpenGroup, focuses: readonly Context[]): RunAll {
  const items = group instanceof FedGroup ? group.pullInStep(false) : group.pull(false);
  const feeder: Feeder = new Feeder(items, (item) => all.forEach((members) => feeder.give(members, ownReading(item))));
  const all = focuses.map((focus) => {
    const members = new Members(feeder);
    focus.scope = scopeOf(focus).withGroup(new FedGroup(members, group.key));
    return members;
  });
  return (strands) => {
    strands.forEach((strand, i) => feeder.add(all[i], strand));
    return feeder.run();
  };
}

/** The first branch writes as it goes, and the others when it is their turn. */
function* write(fork: Expression, { stepper, focuses, strandOf, runAll }: Parts, out: Outputter): Task<void> {
  const outs = focuses.map((_, i) => (i === 0 ? out : stepper.run.newOutputter(undefined)));
  yield runAll(
    fork
      .operands()
      .map(({ expression }, i) => strandOf(stepper.process(expression, focuses[i], outs[i]), i, !outs[i].isFinal)),
  );
  for (const later of outs.slice(1)) out.appendValue(later.items);
}

function* construct(
  map: MapConstructor,
  { stepper, focuses, strandOf, runAll }: Parts,
  context: Context,
  out: Outputter,
): Task<void> {
  const strands = map
    .operands()
    .map(({ expression }, i) => strandOf(stepper.evaluate(expression, focuses[i]), i, true));
  yield runAll(strands);
  const copy = copyNode(map);
  copy
    .operands()
    .forEach(
      (operand, i) => (operand.expression = new Literal(strands[i].result as Value).at(operand.expression.site)),
    );
  copy.process(context, out);
}

function* releasing<T>(task: Task<T>, { item }: Context): Task<T> {
  const result: T = yield task;
  (item as OpenNode).release();
  return result;
}
