import type { PullEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import { drain } from '../../base/iterator.js';
import { Expression } from '../../expr/core/expression.js';
import { Role, type Operand } from '../../expr/core/operand.js';
import { Dependency, Property } from '../../expr/core/properties.js';
import { TemplateCall } from '../../instruct/calls/template-call.js';
import { scopeOf } from '../../instruct/runtime/scope.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { OpenGroup } from './open-group.js';
import { UseAttributeSet } from '../../instruct/components/attribute-set.js';
import { isCallOf } from '../run/downward.js';
import { MapConstructor } from '../../expr/higher/map-constructor.js';
import { VennExpression } from '../../expr/path/venn.js';
import { Fork } from '../../instruct/control/fork.js';
import { MergeMaps } from '../../instruct/control/maps.js';
import { Block } from '../../expr/control/block.js';

/** The only reading of current-group() for an open group or in a branch, which pulls the members from the population. */
export class GroupScan extends Expression {
  readonly name: string = 'groupScan';
  /** Whether the parent is done with each member before it asks for the next. */
  isInStep: boolean = false;
  private readonly memberType: ItemType;
  private readonly order: number;

  constructor(population: Expression) {
    super();
    this.memberType = population.itemType;
    this.order = population.properties & (Property.Ordered | Property.Peers);
  }

  protected override computeItemType(): ItemType {
    return this.memberType;
  }

  protected override computeProperties(): number {
    return this.order;
  }

  protected override ownDependencies(): number {
    return Dependency.XsltScope | Dependency.Stream;
  }

  protected override elaboratePull(): PullEvaluator {
    return (context) => (scopeOf(context).group as OpenGroup).pull(this.isInStep);
  }

  protected override elaborateValue(): ValueEvaluator {
    return (context) => drain((scopeOf(context).group as OpenGroup).pull(false));
  }
}

/** Makes the body of xsl:for-each-group pull its group, in place, unless it may read the group more than once. */
export function scanningGroup(body: Expression, population: Expression): Expression {
  const replaced = (expression: Expression): Expression => {
    if (isCallOf(expression, 'current-group')) return new GroupScan(population).at(expression.site);
    for (const operand of inSameGroup(expression)) operand.expression = replaced(operand.expression);
    expression.reset();
    return expression;
  };
  return readings(body) === 1 ? replaced(body) : body;
}

export function scansGroup(expression: Expression): boolean {
  return inGroup(expression, (part) => part instanceof GroupScan);
}

/** Whether any part of an expression that has the same current group passes a test. */
export function inGroup(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || inSameGroup(expression).some((operand) => inGroup(operand.expression, test));
}

/** The most times that one evaluation may read the current group. */
function readings(expression: Expression, isMapContent: boolean = false): number {
  if (isCallOf(expression, 'current-group')) return 1;
  if (lendsGroup(expression)) return Infinity;
  // Each of these gives its operands a reading of their own.
  const shares =
    expression instanceof Fork || expression instanceof MapConstructor || (isMapContent && expression instanceof Block);
  let [sum, choice] = [0, 0];
  for (const operand of inSameGroup(expression)) {
    const count = readings(operand.expression, expression instanceof MergeMaps);
    if (count > 0 && operand.has(Role.Repeated | Role.NewFocus | Role.Deferred)) return Infinity;
    if (shares || operand.has(Role.Choice)) choice = Math.max(choice, count);
    else sum += count;
  }
  // The context item is the first member, which a branch beside the group's may read too.
  return sum + choice > 0 && hasBranches(expression) && expression.dependsOn(Dependency.ContextItem)
    ? Infinity
    : sum + choice;
}

function hasBranches(expression: Expression): boolean {
  return [Fork, MergeMaps, MapConstructor, VennExpression].some((kind) => expression instanceof kind);
}

/** Whether it runs another body, which can see the current group. */
function lendsGroup(expression: Expression): boolean {
  return expression instanceof TemplateCall ? !expression.hidesGroup : expression instanceof UseAttributeSet;
}

function inSameGroup(expression: Expression): readonly Operand[] {
  const operands = expression.operands();
  if (!(expression instanceof ForEachGroup)) return operands;
  const inner = [expression.body, ...expression.sortKeys.map(({ select }) => select)];
  return operands.filter((operand) => !inner.includes(operand));
}
