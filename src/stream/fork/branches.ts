import { Task } from '../../base/task.js';
import { Block } from '../../expr/control/block.js';
import { Context } from '../../expr/core/context.js';
import { copyNode } from '../../expr/core/copy.js';
import { PushEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { Operand, Role } from '../../expr/core/operand.js';
import { Outputter } from '../../expr/core/outputter.js';
import { Dependency } from '../../expr/core/properties.js';
import { MapConstructor } from '../../expr/higher/map-constructor.js';
import { Literal } from '../../expr/literal.js';
import { Fork } from '../../instruct/control/fork.js';
import { Instruction } from '../../instruct/instruction.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { TreeWindow } from '../../tree/window.js';
import { Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ItemType } from '../../value/types/item-type.js';
import { OpenNode } from '../input/open-node.js';
import { isCallOf } from '../run/downward.js';
import { Forking, Stepper } from './stepper.js';
import { Strand, together } from './strand.js';

/** A fork or a map, of whose operands several may consume the context node. Each gets a reading of its own. */
export class Branches extends Instruction implements Forking {
  readonly name: string = 'branches';
  private readonly whole: Operand;

  constructor(whole: Fork | Block | MapConstructor) {
    super();
    this.whole = this.operand(whole, Role.Transmission | Role.Fixed);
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
    const node = context.item;
    // The members of a group are one another's context nodes, and are shared by holding the group.
    const isShared = this.dependsOn(Dependency.XsltScope) && readsGroup(this.whole.expression);
    if (!(node instanceof OpenNode) || isShared) return undefined;
    const whole = this.whole.expression;
    const focuses = whole.operands().map(() => Object.assign(context.snapshot(), { item: node.twin() }));
    node.skip();
    return whole instanceof MapConstructor
      ? construct(stepper, whole, focuses, context, out)
      : write(stepper, whole, focuses, out);
  }
}

/** The first branch writes as it goes, and the others when it is their turn. */
function* write(stepper: Stepper, fork: Expression, focuses: readonly Context[], out: Outputter): Task<void> {
  const outs = focuses.map((_, i) => (i === 0 ? out : stepper.run.newOutputter(undefined)));
  const branches = fork.operands().map(({ expression }, i) => {
    const task = releasing(stepper.process(expression, focuses[i], outs[i]), focuses[i]);
    return new Strand(task, stepper.run, outs[i].isFinal ? undefined : windowOf(focuses[i]));
  });
  yield together(branches);
  for (const later of outs.slice(1)) out.appendValue(later.items);
}

function* construct(
  stepper: Stepper,
  map: MapConstructor,
  focuses: readonly Context[],
  context: Context,
  out: Outputter,
): Task<void> {
  const parts = map
    .operands()
    .map(
      ({ expression }, i) =>
        new Strand(releasing(stepper.evaluate(expression, focuses[i]), focuses[i]), stepper.run, windowOf(focuses[i])),
    );
  yield together(parts);
  const copy = copyNode(map);
  copy
    .operands()
    .forEach((operand, i) => (operand.expression = new Literal(parts[i].result as Value).at(operand.expression.site)));
  copy.process(context, out);
}

function* releasing<T>(task: Task<T>, { item }: Context): Task<T> {
  const result: T = yield task;
  (item as OpenNode).release();
  return result;
}

function windowOf({ item }: Context): TreeWindow | undefined {
  return (item as OpenNode).tree.window;
}

function readsGroup(expression: Expression): boolean {
  if (isCallOf(expression, 'current-group')) return true;
  const operands = expression instanceof ForEachGroup ? [expression.select] : expression.operands();
  return operands.some((operand) => readsGroup(operand.expression));
}
