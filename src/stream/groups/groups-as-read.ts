import type { Context } from '../../expr/core/context.js';
import type { Form } from '../../expr/control/delegating.js';
import type { Iter } from '../../base/iterator.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { eachAsRead, lazyFocus } from '../../expr/path/focus-loop.js';
import { type Group, scopeOf } from '../../instruct/runtime/scope.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { elaborateSplitter } from '../../instruct/sorting/splitter.js';
import type { Item } from '../../value/item.js';
import { OpenNode } from '../input/open-node.js';
import { ByNode } from '../run/by-node.js';
import { mayGiveFocus } from '../run/in-step.js';
import type { StreamedForm } from '../run/streamed-form.js';
import { scanningGroup } from './group-scan.js';
import { OpenGroup } from './open-group.js';
import { Population } from './population.js';
import { detached } from '../../base/detached.js';
import { withPostDescent } from '../accumulators/post-descent.js';

/** The most members that are gathered for the ordinary body. It is small, as each may keep a window alive. */
const GATHERED = 100;

/** Whether each group ends where the next begins, and is processed in that order. */
export function groupsInTurn(expression: Expression): expression is ForEachGroup {
  return (
    expression instanceof ForEachGroup && expression.options.method !== 'group-by' && expression.sortKeys.length === 0
  );
}

/** The streamed form of such an instruction. */
export function streamedGroups(grouping: ForEachGroup, form: StreamedForm): Expression {
  const { select, criterion, collation, body } = grouping;
  // Members are released by their group, which reads ahead of the body.
  select.expression = form.of(select.expression, false);
  if (collation !== undefined) collation.expression = form.of(collation.expression, false);
  if (!select.expression.streams) {
    body.expression = form.byNode(body.expression);
    grouping.reset();
    return grouping;
  }
  const streamed = form.of(scanningGroup(withPostDescent(body.expression.copy()), select.expression), false);
  const options = {
    ...grouping.options,
    criterion: criterion.expression,
    collation: collation?.expression,
    sortKeys: [],
  };
  return new GroupsAsRead(
    select.expression,
    options,
    new ByGroup(streamed, body.expression).at(body.expression.site),
  ).at(grouping.site);
}

/** The body in two forms, of which a small group of whole members takes the ordinary one. */
export class ByGroup extends ByNode {
  override readonly name: string = 'byGroup';

  protected override delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const whole = formOf(this.whole.expression);
    const streamed = formOf(this.streamed.expression);
    return (context, out) => (scopeOf(context).group instanceof OpenGroup ? streamed : whole)(context, out);
  }
}

/** xsl:for-each-group, where it processes each group as the population is read. */
export class GroupsAsRead extends ForEachGroup {
  override readonly name: string = 'groupsAsRead';

  protected override elaboratePush(): PushEvaluator {
    const populationOf = this.elaboratePopulation();
    const body = this.body.expression.push();
    const typed = this.keyReader();
    const ownsMembers = !mayGiveFocus(this.select.expression);
    const keepsFirst = mayGiveFocus(this.body.expression);
    return (context, out) => {
      const population = populationOf(context);
      const scope = scopeOf(context);
      // By position. There is only one, unless the body asks for last().
      const waiting = new Map<number, Group>();
      let count = 0;
      const firstMembers: Iter<Item> = {
        next: () => {
          const previous = waiting.get(count);
          if (previous instanceof OpenGroup) previous.hold();
          const first = population.nextGroup();
          if (first === undefined) return undefined;
          const given = population.splitter.key;
          const key = given === undefined ? undefined : typed(typeof given === 'string' ? detached(given) : given);
          const items = [first];
          waiting.set(
            ++count,
            gather(items, population) ? { items, key } : new OpenGroup(items, population, key, ownsMembers),
          );
          return first;
        },
      };
      eachAsRead(firstMembers, context.withFocus(undefined, 0, 0), (focus) => {
        const group = waiting.get(focus.position);
        focus.scope = scope.withGroup(group);
        body(focus, out);
        if (group instanceof OpenGroup) group.finish(keepsFirst);
        waiting.delete(focus.position);
      });
    };
  }

  private elaboratePopulation(): (context: Context) => Population {
    const items = lazyFocus(this.select.expression, this.criterion.expression);
    const splitterFor = elaborateSplitter(this.criterion.expression, this.options);
    const collationOf = this.elaborateCollation();
    return (context) => new Population(items(context), splitterFor(collationOf(context)));
  }
}

/** Adds to the members while they are few and whole, and tells whether the group ended so. */
function gather(members: Item[], rest: Iter<Item>): boolean {
  while (members.length < GATHERED && !(members[members.length - 1] instanceof OpenNode)) {
    const member = rest.next();
    if (member === undefined) return true;
    members.push(member);
  }
  return false;
}
