/** How nodes flow through the classes of expression, as far as the survey of steps follows them. */
import { CardinalityCheck } from '../../expr/checks/cardinality-check.js';
import { Coercion } from '../../expr/checks/coercion.js';
import { FirstItem } from '../../expr/checks/first-item.js';
import { ItemCheck } from '../../expr/checks/item-check.js';
import { Block } from '../../expr/control/block.js';
import type { Expression } from '../../expr/core/expression.js';
import { DocumentOrder } from '../../expr/path/document-order.js';
import { PathExpression } from '../../expr/path/path.js';
import { Selection } from '../../expr/path/selection.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { VennExpression } from '../../expr/path/venn.js';
import { SystemFunctionCall } from '../../functions/system-call.js';
import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { ForEach } from '../../instruct/control/for-each.js';
import { Iterate } from '../../instruct/control/iterate.js';
import { SourceDocument } from '../../instruct/control/source-document.js';
import { TemporaryOutput } from '../../instruct/control/temporary-output.js';
import { ConstantFragment } from '../../instruct/nodes/constant-fragment.js';
import { Copy } from '../../instruct/nodes/copy.js';
import { DocumentConstructor } from '../../instruct/nodes/document-constructor.js';
import { ComputedElement, FixedElement } from '../../instruct/nodes/elements.js';
import { FilteredOutput } from '../../instruct/nodes/filtered-output.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { SortExpression } from '../../instruct/sorting/sort.js';
import { FilterSelector } from '../../pattern/selectors/filter.js';
import { ExpressionSelector } from '../../pattern/selectors/rooted.js';
import { Selector } from '../../pattern/selectors/selector.js';

const SET_FOCUS = [ForEach, ForEachGroup, Iterate, Selection, FilterSelector, PathExpression, SimpleMapExpression];
const KEEP_NODES = [
  Selection,
  FilterSelector,
  DocumentOrder,
  SortExpression,
  FirstItem,
  Coercion,
  ItemCheck,
  CardinalityCheck,
  TemporaryOutput,
];
const MAKE_NODES = [
  DocumentConstructor,
  ConstantFragment,
  FilteredOutput,
  FixedElement,
  ComputedElement,
  Copy,
  ApplyTemplates,
  SourceDocument,
];
const READS_DOCUMENT = /^(doc|document|collection|node-set|parse-xml(-fragment)?|json-to-xml|analyze-string)$/;

/** Whether the items of its first operand are the focus of the operands that have their own. */
export function focusesOnFirst(expression: Expression): boolean {
  return SET_FOCUS.some((kind) => expression instanceof kind);
}

/** Whether it gives only nodes of its first operand. */
export function keepsNodes(expression: Expression): boolean {
  return KEEP_NODES.some((kind) => expression instanceof kind);
}

/** Whether it gives only nodes of its operands. */
export function gathersNodes(expression: Expression): boolean {
  if (expression instanceof VennExpression) return expression.operator === 'union';
  return expression instanceof Block || (expression instanceof Selector && !(expression instanceof ExpressionSelector));
}

/** Whether it makes or reads the nodes that it gives. */
export function givesOtherTree(expression: Expression): boolean {
  if (expression instanceof SystemFunctionCall) return READS_DOCUMENT.test(expression.target.name.local);
  return MAKE_NODES.some((kind) => expression instanceof kind);
}
