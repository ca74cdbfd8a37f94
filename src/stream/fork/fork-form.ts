import { Block } from '../../expr/control/block.js';
import type { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { ContextItemExpression, FocusNumber } from '../../expr/focus.js';
import { MapConstructor } from '../../expr/higher/map-constructor.js';
import { VennExpression } from '../../expr/path/venn.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { CallTemplate } from '../../instruct/calls/call-template.js';
import { Fork } from '../../instruct/control/fork.js';
import { MergeMaps } from '../../instruct/control/maps.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { withPostDescent } from '../accumulators/post-descent.js';
import { scanningGroup, scansGroup } from '../groups/group-scan.js';
import { ByGroup } from '../groups/groups-as-read.js';
import { SharedFocus } from '../run/shared-focus.js';
import type { StreamedForm } from '../run/streamed-form.js';
import { Branches } from './branches.js';
import { GroupsInStep } from './groups-in-step.js';

/** The streamed form of a construct in which XSLT 3.0 §19 lets several operands consume the context node. */
export function inBranches(expression: Expression): Expression | undefined {
  if (expression instanceof Fork && expression.readers === 1 && !(expression.items[0] instanceof ForEachGroup))
    return undefined;
  const mayBranch = [MergeMaps, VennExpression, Fork, MapConstructor].some((kind) => expression instanceof kind);
  const sharesGroup = mayBranch && scansGroup(expression);
  if (!sharesGroup && !expression.dependsOn(Dependency.ContextItem | Dependency.ContextRoot)) return undefined;
  if (expression instanceof MergeMaps) {
    const [content] = expression.operands();
    content.expression =
      content.expression instanceof Block ? new Branches(content.expression) : new SharedFocus(content.expression);
    expression.reset();
    return expression;
  }
  if (expression instanceof VennExpression) return new SharedFocus(expression);
  if (!(expression instanceof Fork || expression instanceof MapConstructor)) return undefined;
  return !sharesGroup && readsCurrent(expression) ? new SharedFocus(expression) : new Branches(expression);
}

/** Whether it reads a variable from outside that stands for the context node, as current() does. */
function readsCurrent(expression: Expression, bound: readonly LocalBinding[] = []): boolean {
  if (expression instanceof LocalVariableReference) {
    const { binding } = expression;
    return binding.value?.expression instanceof ContextItemExpression && !bound.includes(binding);
  }
  const inner = [...bound, ...expression.bindings()];
  return expression.operands().some((operand) => readsCurrent(operand.expression, inner));
}

/** The streamed form of a fork that holds a group-by, unless its groups must all be known first. */
export function forkedGroups(fork: Expression, form: StreamedForm): Expression | undefined {
  const grouping = fork instanceof Fork && fork.operands().length === 1 ? fork.items[0] : undefined;
  if (!(grouping instanceof ForEachGroup) || grouping.isInTurn) return undefined;
  const { criterion, collation, body } = grouping;
  // Where the groups cannot go in step they are held, and a member may be read for each of several groups.
  if (grouping.options.method === 'group-by') criterion.expression = new SharedFocus(criterion.expression);
  if (grouping.sortKeys.length > 0) return undefined;
  if (asksForLast(body.expression) || asksForLast(criterion.expression)) return undefined;
  const select = form.of(grouping.select.expression, false);
  const streamed = form.of(scanningGroup(withPostDescent(body.expression.copy()), select), false);
  const options = {
    ...grouping.options,
    criterion: criterion.expression,
    collation: collation?.expression,
    sortKeys: [],
  };
  return new GroupsInStep(select, options, new ByGroup(streamed, body.expression).at(body.expression.site)).at(
    grouping.site,
  );
}

function asksForLast(expression: Expression): boolean {
  if (expression instanceof FocusNumber) return expression.name === 'last';
  if (expression instanceof CallTemplate && expression.target.contextItem?.use !== 'absent') return true;
  return expression.operands().some((operand) => !operand.has(Role.NewFocus) && asksForLast(operand.expression));
}
