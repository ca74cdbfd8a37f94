import { Task } from '../../base/task.js';
import { Context } from '../../expr/core/context.js';
import { PushEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import { Outputter } from '../../expr/core/outputter.js';
import { FocusIter } from '../../expr/path/focus-loop.js';
import { scopeOf } from '../../instruct/runtime/scope.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { Atomic } from '../../value/atomic/atomic.js';
import { AtomicTable } from '../../value/atomic/keys.js';
import { Item } from '../../value/item.js';
import { toItems, Value } from '../../value/sequence.js';
import { detachedItem } from '../consumers/as-read.js';
import { OpenNode } from '../input/open-node.js';
import { Members, FedGroup } from './fed-group.js';
import { Pause, nextWithoutPause, nextOrPause } from './pause.js';
import { Forking, Stepper } from './stepper.js';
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
    return isStreamed ? new Population(this, stepper, context).process(out) : undefined;
  }
}

interface Running {
  readonly members: Members;
  readonly strand: Strand<void>;
  readonly out: Outputter;
}

class Population {
  hasEnded: boolean = false;
  readonly pause: Pause = new Pause({ advance: () => this.distribute(nextWithoutPause(this.items)) });
  private readonly items: FocusIter;
  private readonly keysOf: ValueEvaluator;
  private readonly table: AtomicTable;
  private readonly groups: Running[] = [];
  /** The strands that have new members, or that are within an open one. */
  private readonly awake = new Set<Strand<void>>();

  constructor(
    private readonly grouping: GroupsInStep,
    private readonly stepper: Stepper,
    private readonly context: Context,
  ) {
    this.items = new FocusIter(stepper.items(grouping.select.expression, context, false), context, 0);
    this.keysOf = grouping.criterion.expression.value();
    this.table = new AtomicTable(grouping.elaborateCollation()(context), context.runtime.implicitTimezone);
  }

  *process(out: Outputter): Task<void> {
    const { awake } = this;
    while (!this.hasEnded || awake.size > 0) {
      let pause: Pause | undefined;
      while (!this.hasEnded && pause === undefined) {
        const next = nextOrPause(this.items);
        if (next instanceof Pause) pause = next;
        else this.distribute(next);
      }
      for (const strand of [...awake]) {
        const own = strand.resume();
        if (own === undefined || own === this.pause) awake.delete(strand);
        else pause = own;
      }
      if (pause !== undefined) yield pause;
    }
    for (const group of this.groups) out.appendValue(group.out.items);
  }

  private distribute(item: Item | undefined): void {
    const { groups, table, awake } = this;
    if (item === undefined) {
      this.hasEnded = true;
      for (const { strand } of groups) awake.add(strand);
      return;
    }
    const keys = toItems(this.keysOf(this.items.focus)).map(detachedItem) as Atomic[];
    const numbered = this.grouping.options.composite
      ? new Map<number, Value>([[table.addComposite(keys), keys]])
      : new Map(keys.map((key): [number, Value] => [table.add(key), key]));
    for (const [number, key] of numbered) {
      const member = item instanceof OpenNode ? item.twin() : item;
      const { members, strand } = (groups[number] ??= this.start(member, key));
      if (!strand.isDone) members.add(member);
      else if (member instanceof OpenNode) member.release();
      awake.add(strand);
    }
    if (item instanceof OpenNode) item.release();
  }

  private start(first: Item, key: Value): Running {
    const { stepper, context } = this;
    const members = new Members(this);
    const scope = scopeOf(context).withGroup(new FedGroup(members, key));
    const focus = new Context(context.runtime, context.vars.slice(), scope, first, this.groups.length + 1, 0);
    const out = stepper.run.newOutputter(undefined);
    const task = stepper.process(this.grouping.body.expression, focus, out);
    return { members, out, strand: new Strand(task, stepper.run, (context.item as OpenNode).tree.window) };
  }
}
