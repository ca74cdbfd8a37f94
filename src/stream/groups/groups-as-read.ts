import type { Form } from '../../expr/control/delegating.js';
import type { Iter } from '../../base/iterator.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { scopeOf } from '../../instruct/runtime/scope.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import type { Item } from '../../value/item.js';
import { OpenNode } from '../input/open-node.js';
import { ByNode } from '../run/by-node.js';
import { mayGiveFocus } from '../run/in-step.js';
import type { StreamedForm } from '../run/streamed-form.js';
import { scanningGroup } from './group-scan.js';
import { OpenGroup } from './open-group.js';
import { withPostDescent } from '../accumulators/post-descent.js';
import { elaborateInTurn } from '../../instruct/sorting/groups-in-turn.js';
import { toItems } from '../../value/sequence.js';
import { detachedItem } from '../consumers/as-read.js';

/** The most members that are gathered for the ordinary body. It is small, as each may keep a window alive. */
const GATHERED = 100;

/** The streamed form of xsl:for-each-group, where its groups are processed in turn. */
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
    const ownsMembers = !mayGiveFocus(this.select.expression);
    const keepsFirst = mayGiveFocus(this.body.expression);
    return elaborateInTurn(this, (first, rest, given) => {
      const key = given === undefined ? given : toItems(given).map(detachedItem);
      const items = [first];
      return gather(items, rest) ? { items, key } : new OpenGroup(items, rest, key, ownsMembers, keepsFirst);
    });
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
