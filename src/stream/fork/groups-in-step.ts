import type { Task } from '../../base/task.js';
import { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { FocusIter } from '../../expr/path/focus-loop.js';
import { scopeOf } from '../../instruct/runtime/scope.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { AtomicTable } from '../../value/atomic/keys.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { toItems } from '../../value/sequence.js';
import { detachedItem } from '../consumers/as-read.js';
import { OpenNode } from '../input/open-node.js';
import { Members, FedGroup } from './fed-group.js';
import { Feeder, ownReading } from './feeder.js';
import type { Forking } from './stepper.js';
import { Stepper } from './stepper.js';
import { Strand } from './strand.js';

/** xsl:for-each-group with group-by in a fork. Each group has a strand, which takes its members as they come. */
export class GroupsInStep extends ForEachGroup implements Forking {
  override readonly name: string = 'groupsInStep';

  protected override elaboratePush(): PushEvaluator {
    const whole = super.elaboratePush();
    return (context, out) => void (Stepper.run(this, context, out) || whole(context, out));
  }

  inStep(stepper: Stepper, context: Context, out: Outputter): Task<void> | undefined {
    const isStreamed = context.item instanceof OpenNode && stepper.pauses(this.select.expression);
    return isStreamed ? processGroups(this, stepper, context, out) : undefined;
  }
}

function* processGroups(grouping: GroupsInStep, stepper: Stepper, context: Context, out: Outputter): Task<void> {
  const { run } = stepper;
  const items = new FocusIter(stepper.items(grouping.select.expression, context, false), context, 0);
  const keysOf = grouping.criterion.expression.value();
  const table = new AtomicTable(grouping.elaborateCollation()(context), run.implicitTimezone);
  const groups: { readonly members: Members; readonly out: Outputter }[] = [];
  const start = (first: Item, key: Value): (typeof groups)[number] => {
    const group = { members: new Members(feeder), out: run.newOutputter(undefined) };
    const scope = scopeOf(context).withGroup(new FedGroup(group.members, key));
    const focus = new Context(run, context.vars.slice(), scope, first, groups.length + 1, 0);
    const task = stepper.process(grouping.body.expression, focus, group.out);
    feeder.add(group.members, new Strand(task, run, (context.item as OpenNode).tree.window));
    return group;
  };
  const feeder: Feeder = new Feeder(items, (item) => {
    const keys = toItems(keysOf(items.focus)).map(detachedItem) as Atomic[];
    const numbered = grouping.options.composite
      ? new Map<number, Value>([[table.addComposite(keys), keys]])
      : new Map(keys.map((key): [number, Value] => [table.add(key), key]));
    for (const [number, key] of numbered) {
      const member = ownReading(item);
      feeder.give((groups[number] ??= start(member, key)).members, member);
    }
  });
  yield feeder.run();
  for (const group of groups) out.appendValue(group.out.items);
}
