import type { Analysis } from '../../expr/core/analysis.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { Property } from '../../expr/core/properties.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { Comparison } from '../../expr/operators/comparison.js';
import { DocumentOrder } from '../../expr/path/document-order.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { PathExpression } from '../../expr/path/path.js';
import { positionalSelection } from '../../expr/path/positional.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { givesOne } from '../../expr/static-types.js';
import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { ANY_NODE, NUMERIC } from '../../value/types/item-type.js';
import { GroupScan } from '../groups/group-scan.js';
import { streamedGroups } from '../groups/groups-as-read.js';
import { withPostDescent } from '../accumulators/post-descent.js';
import { streamedCall } from '../functions/streamed-call.js';
import { ByNode } from './by-node.js';
import { isDownward, descends, splitPath } from './downward.js';
import { takesInStep } from './in-step.js';
import { itemByItem } from './lazy-calls.js';
import { Scan } from './scan.js';
import { consumesInStep, consumerForm } from '../consumers/consumer-form.js';
import { TypedTail } from '../../instruct/calls/typed-tail.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { forkedGroups, inBranches } from '../fork/fork-form.js';

/**
 * Turns a body that is type-checked, and is known to be streamable, into the form that runs on open nodes. Each change
 * keeps the meaning on any input, and only spares memory: what is left unchanged still gives the right result, by holding
 * the windows that it has not finished with.
 */
export class StreamedForm {
  constructor(private readonly analysis: Analysis) {}

  /** For an expression whose context item may be an open node. */
  byNode(expression: Expression, isInStep: boolean = false): Expression {
    const streamed = this.of(withPostDescent(expression.copy()), isInStep);
    return streamed.streams ? new ByNode(streamed, expression).at(expression.site) : expression;
  }

  /**
   * Changes an expression in place.
   * @param isInStep whether its parent pulls its items, and is done with each before it asks for the next
   */
  of(expression: Expression, isInStep: boolean): Expression {
    if (isDownward(expression) && expression.has(Property.Ordered)) {
      return descends(expression) ? new Scan(expression, isInStep).at(expression.site) : expression;
    }
    if (expression instanceof ForEachGroup && expression.isInTurn) return streamedGroups(expression, this);
    const groups = forkedGroups(expression, this);
    if (groups !== undefined) return groups;
    if (expression instanceof GroupScan) expression.isInStep = isInStep;
    if (expression instanceof TypedTail) return this.of(expression.asCheck(this.analysis), isInStep);
    const simpler = this.withoutSort(expression) ?? itemByItem(expression, this.analysis);
    if (simpler !== undefined) return this.of(simpler, isInStep);
    if (expression instanceof ApplyTemplates) expression.selectChildren();
    for (const operand of expression.operands()) {
      if (operand.has(Role.Fixed) || operand.has(Role.Deferred)) continue;
      const inStep = takesInStep(expression, operand, isInStep) || consumesInStep(expression, operand, isInStep);
      operand.expression = operand.has(Role.NewFocus)
        ? this.byNode(operand.expression, inStep)
        : this.of(operand.expression, inStep);
    }
    expression.reset();
    if (expression instanceof FilterExpression) return stoppingEarly(expression);
    const consumer = consumerForm(expression, isInStep);
    if (consumer !== undefined) return consumer.at(expression.site);
    const call = streamedCall(expression);
    if (call !== undefined) return call;
    return inBranches(expression)?.at(expression.site) ?? expression;
  }

  /** A sort holds all its nodes, and is needless where they come in order. */
  private withoutSort(expression: Expression): Expression | undefined {
    if (!(expression instanceof DocumentOrder)) return undefined;
    const { origin, steps } = splitPath(expression);
    if (steps.length > 0 && origin.has(Property.Ordered | Property.Peers)) {
      const rest = steps.reduce((start, step) => new PathExpression(start, step), new ContextItemExpression());
      return new SimpleMapExpression(origin, rest.typeCheck(this.analysis, ANY_NODE)).at(expression.site);
    }
    return expression.base.expression.has(Property.Ordered) ? expression.base.expression : undefined;
  }
}

/** `a[1]` and `a[position() le 10]` need not read on. */
function stoppingEarly(filter: FilterExpression): Expression {
  const predicate = filter.predicate.expression;
  const isSimple = filter.streams && (predicate instanceof Comparison || givesOne(predicate, NUMERIC));
  const selection =
    isSimple && filter.isPositional ? positionalSelection(filter.base.expression, predicate) : undefined;
  return selection?.at(filter.site) ?? filter;
}
