import { Block } from '../../expr/control/block.js';
import type { Expression } from '../../expr/core/expression.js';
import { ContextItemExpression, RootExpression, FocusNumber } from '../../expr/focus.js';
import { DynamicCall, PartialApplication } from '../../expr/higher/dynamic-call.js';
import { InlineFunction, NamedFunctionReference } from '../../expr/higher/function-expression.js';
import { MapConstructor } from '../../expr/higher/map-constructor.js';
import { Literal } from '../../expr/literal.js';
import { NodeComparison } from '../../expr/operators/node-comparison.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { PathExpression } from '../../expr/path/path.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { VennExpression } from '../../expr/path/venn.js';
import { ForExpression } from '../../expr/variables/for.js';
import { LetExpression } from '../../expr/variables/let.js';
import { QuantifiedExpression } from '../../expr/variables/quantified.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { SystemFunctionCall } from '../../functions/system-call.js';
import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { CallTemplate } from '../../instruct/calls/call-template.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import { UseAttributeSet } from '../../instruct/components/attribute-set.js';
import { ForEach } from '../../instruct/control/for-each.js';
import { Fork } from '../../instruct/control/fork.js';
import { Iterate } from '../../instruct/control/iterate.js';
import { MergeMaps } from '../../instruct/control/maps.js';
import { TryCatch } from '../../instruct/control/try-catch.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { Merge } from '../../instruct/sorting/merge.js';
import { SortExpression } from '../../instruct/sorting/sort.js';
import { Pattern } from '../../pattern/pattern.js';
import type { Assessment } from './assessment.js';
import { isGrounded, narrowed, kindsOf, GROUNDED } from './assessment.js';
import { assessLast, assessSystemCall, assessUserCall, usesOfCall } from './functions.js';
import { general, usesOf } from './general.js';
import {
  assessMapConstructor,
  assessBlock,
  assessApplyTemplates,
  assessCallTemplate,
  assessAttributeSet,
  assessFork,
  assessMap,
  assessMerge,
  assessTry,
} from './instructions.js';
import { assessForEach, assessIterate, assessGrouping, assessSort } from './loops.js';
import { obstacle } from './obstacles.js';
import { rootOf, assessStep, assessFilter, assessPath, assessVenn } from './paths.js';
import { assessPattern } from './patterns.js';
import type { Scope } from './scope.js';
import { assessReference, assessLet, assessRange, assessFunctionItem } from './variables.js';

/** Gives the posture and sweep of a parsed expression, or throws the obstacle that makes it roaming. */
export function applyRules(expression: Expression, scope: Scope): Assessment {
  if (expression.site?.backwardsCompatible === true && !scope.inquiry.isUnasked && !(expression instanceof Literal)) {
    throw obstacle(expression, 'has XSLT 1.0 behavior, which rules out streaming', 'give it the version 3.0');
  }
  const result = ofXPath(expression, scope) ?? ofInstruction(expression, scope) ?? general(usesOf(expression, scope));
  return isGrounded(result) ? result : narrowed(result, kindsOf(expression.itemType));
}

/** The expressions that have rules of their own (XSLT 3.0 §19.8.8). */
function ofXPath(expression: Expression, scope: Scope): Assessment | undefined {
  if (expression instanceof ContextItemExpression) return scope.focus;
  if (expression instanceof RootExpression) return rootOf(scope.focus);
  if (expression instanceof FocusNumber) return expression.name === 'last' ? assessLast(expression, scope) : GROUNDED;
  if (expression instanceof AxisStep) return assessStep(expression, scope);
  if (expression instanceof FilterExpression) return assessFilter(expression, scope);
  if (expression instanceof PathExpression || expression instanceof SimpleMapExpression) {
    return assessPath(expression, scope);
  }
  if (expression instanceof VennExpression) return assessVenn(expression, scope);
  if (expression instanceof LocalVariableReference) return assessReference(expression, scope);
  if (expression instanceof LetExpression) return assessLet(expression, scope);
  if (expression instanceof ForExpression || expression instanceof QuantifiedExpression) {
    return assessRange(expression, scope);
  }
  if (expression instanceof InlineFunction || expression instanceof NamedFunctionReference) {
    return assessFunctionItem(expression, scope);
  }
  if (expression instanceof SystemFunctionCall) return assessSystemCall(expression, scope);
  if (expression instanceof UserFunctionCall) return assessUserCall(expression, scope);
  if (expression instanceof DynamicCall || expression instanceof PartialApplication) {
    return general(usesOfCall(expression, scope));
  }
  if (expression instanceof NodeComparison && scope.inquiry.isUnasked) return assessIdentity(expression, scope);
  return expression instanceof MapConstructor ? assessMapConstructor(expression, scope) : undefined;
}

/** The instructions that have rules of their own (§19.8.4). */
function ofInstruction(expression: Expression, scope: Scope): Assessment | undefined {
  if (expression instanceof Fork) return assessFork(expression, scope);
  if (expression instanceof Block) return assessBlock(expression, scope);
  if (expression instanceof ApplyTemplates) return assessApplyTemplates(expression, scope);
  if (expression instanceof CallTemplate) return assessCallTemplate(expression, scope);
  if (expression instanceof UseAttributeSet) return assessAttributeSet(expression, scope);
  if (expression instanceof ForEach) return assessForEach(expression, scope);
  if (expression instanceof Iterate) return assessIterate(expression, scope);
  if (expression instanceof ForEachGroup) return assessGrouping(expression, scope, false);
  if (expression instanceof SortExpression) return assessSort(expression, scope);
  if (expression instanceof MergeMaps) return assessMap(expression, scope);
  if (expression instanceof Merge) return assessMerge(expression, scope);
  if (expression instanceof TryCatch) return assessTry(expression, scope);
  return expression instanceof Pattern ? assessPattern(expression, scope) : undefined;
}

/** On a tree, doc() of the source's URI gives the source's own nodes. */
function assessIdentity(comparison: NodeComparison, scope: Scope): Assessment {
  const uses = usesOf(comparison, scope);
  if (uses.every(({ value }) => isGrounded(value))) return general(uses);
  throw obstacle(comparison, 'depends on the identity of a node of the stream');
}
