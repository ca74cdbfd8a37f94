import type { XPathError } from '../../base/error.js';
import { ItemCheck, ItemConversion } from '../../expr/checks/item-check.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Usage } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { ContextItemExpression, RootExpression } from '../../expr/focus.js';
import { DynamicCall, PartialApplication } from '../../expr/higher/dynamic-call.js';
import { TreatExpression } from '../../expr/higher/instance-of.js';
import { StructureConstructor } from '../../expr/higher/structure-constructor.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { DocumentOrder } from '../../expr/path/document-order.js';
import { isPositional, FilterExpression } from '../../expr/path/filter.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { RangeVariableExpression } from '../../expr/variables/for.js';
import { LetExpression } from '../../expr/variables/let.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { SystemFunctionCall } from '../../functions/system-call.js';
import { FunctionResult, ExtensionFunctionCall } from '../../instruct/calls/extension-function.js';
import { TemplateBody } from '../../instruct/calls/template-body.js';
import { TemplateCall } from '../../instruct/calls/template-call.js';
import { TypedTail } from '../../instruct/calls/typed-tail.js';
import { AnalyzeString } from '../../instruct/control/analyze-string.js';
import { WherePopulated, ConditionalContent } from '../../instruct/control/conditional-content.js';
import { Evaluate } from '../../instruct/control/evaluate.js';
import { Iterate, NextIteration } from '../../instruct/control/iterate.js';
import { MapEntry, MergeMaps } from '../../instruct/control/maps.js';
import { ParentNodeConstructor } from '../../instruct/nodes/parent-node-constructor.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { Merge } from '../../instruct/sorting/merge.js';
import { Pattern } from '../../pattern/pattern.js';
import { FilterSelector } from '../../pattern/selectors/filter.js';
import { Selector } from '../../pattern/selectors/selector.js';
import { Kinds, Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { NodeType, ANY_NODE } from '../../value/types/item-type.js';
import type { Places } from './flow.js';
import { Flow, union, NOWHERE } from './flow.js';

/** They only carry the nodes that they are given, though not to a place that is known. */
const CARRIERS = [
  TemplateCall,
  TemplateBody,
  Iterate,
  NextIteration,
  DynamicCall,
  PartialApplication,
  StructureConstructor,
  MapEntry,
  MergeMaps,
  FunctionResult,
  ExtensionFunctionCall,
  ItemCheck,
  ItemConversion,
  TreatExpression,
  Merge,
  AnalyzeString,
  TypedTail,
];
const CARRYING_FUNCTIONS =
  /^(reverse|sort|innermost|for-each(-pair)?|filter|fold-(left|right)|apply|error|(map|array):.*)$/;

/** What these give depends on nodes, or calls functions, that no expression shows. */
const UNSEEN = /^(accumulator-(before|after)|function-lookup|load-xquery-module)$/;

/** These would tell a projected source from the whole. */
const TELLING = /^(generate-id|document-uri|path)$|systemId$/;

/** Adds to a flow what the expressions of a program do, as Saxon's addToPathMap does. It throws where it must give up. */
export class Survey {
  readonly flow: Flow = new Flow();

  constructor(private readonly routines?: Routines) {}

  /** The nodes that an expression may give. Whoever takes them says whether they are used. */
  of(expression: Expression, focus: Places): Places {
    const { flow } = this;
    if (expression instanceof ContextItemExpression) return focus;
    if (expression instanceof AxisStep) return flow.step(expression, focus, expression.axis, expression.test.filter);
    if (expression instanceof RootExpression) return this.rootOf(focus);
    if (expression instanceof LocalVariableReference)
      return union(flow.of(expression.binding), this.unseen(expression));
    if (expression instanceof DocumentOrder) return this.of(expression.base.expression, focus);
    // A node from which a step finds nothing may as well be missing.
    if (expression instanceof SimpleMapExpression && isStepDown(expression.action.expression)) {
      return this.of(expression.action.expression, this.of(expression.start.expression, focus));
    }
    if (expression instanceof LetExpression || expression instanceof RangeVariableExpression) {
      const [value, body] = expression.operands();
      flow.add(expression.binding, this.used(value.expression, focus));
      return this.used(body.expression, focus);
    }
    if (expression instanceof Pattern) return this.pattern(expression);
    return this.routines?.call(expression, focus, this) ?? this.byRoles(expression, focus);
  }

  used(expression: Expression, focus: Places): Places {
    const places = this.of(expression, focus);
    this.flow.use(places);
    return places;
  }

  byRoles(expression: Expression, focus: Places): Places {
    const { flow } = this;
    const name = expression instanceof SystemFunctionCall ? expression.functionName : '';
    if (UNSEEN.test(name) || expression instanceof Evaluate) throw givesUp(expression, 'may read any node');
    if (expression.focusUsage !== undefined) this.take(expression, expression.focusUsage, focus, false);
    const setsFocus = expression.operands().some((operand) => operand.has(Role.SetsFocus));
    let inner = setsFocus ? NOWHERE : union(focus, flow.escaped);
    let result = this.unseen(expression);
    for (const operand of expression.operands()) {
      const places = this.used(operand.expression, operand.has(Role.NewFocus) ? inner : focus);
      if (operand.has(Role.SetsFocus)) inner = union(inner, places);
      if (operand.has(Role.SetsFocus) && expression instanceof ForEachGroup) flow.add(ForEachGroup, places);
      if (this.take(expression, operand.usage, places, name === 'root' || operand.has(Role.SetsFocus | Role.Deferred)))
        result = union(result, places);
      if (operand.has(Role.Deferred)) flow.escape(places);
      if (places.size > 0) result = union(result, this.beyondUsage(expression, name, places));
    }
    return name === 'current-group' ? flow.of(ForEachGroup) : result;
  }

  /** Its nodes are tested wherever they are, and so its predicates are followed from anywhere. */
  pattern(pattern: Pattern): Places {
    const { flow } = this;
    const { matchedType, current } = pattern;
    const matched = flow.anywhere(pattern, matchedType instanceof NodeType ? matchedType.filter : NodeFilter.ANY, true);
    if (current !== undefined) flow.add(current, matched);
    const visit = (part: Expression): void => {
      for (const { expression } of part.operands()) {
        if (expression instanceof Selector) visit(expression);
        else if (!(part instanceof FilterSelector)) this.used(expression, part === pattern ? matched : flow.root);
        else {
          const nodes = flow.anywhere(part, part.nodeType.filter, !isPositional(expression));
          flow.use(nodes);
          if (isPositional(expression) && part.nodeType.filter.kinds & Kinds.Attribute) flow.use(flow.allAttributes());
          this.used(expression, nodes);
        }
      }
    };
    visit(pattern);
    return NOWHERE;
  }

  /** Notes a usage, and says whether the nodes may be in the result. */
  private take(taker: Expression, usage: Usage, places: Places, isFollowed: boolean): boolean {
    const { flow } = this;
    flow.use(places);
    if (usage === Role.Absorption) flow.absorb(places);
    if (usage !== Role.Navigation || isFollowed || places.size === 0)
      return usage === Role.Transmission || usage === Role.Navigation;
    const isCarrier =
      taker instanceof SystemFunctionCall
        ? CARRYING_FUNCTIONS.test(taker.functionName)
        : CARRIERS.some((kind) => taker instanceof kind);
    if (!isCarrier) throw givesUp(taker, 'may go anywhere from the nodes that it is given');
    flow.escape(places);
    return true;
  }

  /** The few constructs that see more of a node than their usage says. */
  private beyondUsage(expression: Expression, name: string, places: Places): Places {
    const { flow } = this;
    if (TELLING.test(name)) throw givesUp(expression, 'depends on the whole document');
    if (name === 'has-children') flow.use(flow.step(expression, places, Axis.Child, NodeFilter.ANY));
    if (name === 'snapshot') flow.use(flow.allAttributes());
    if (name === 'trace' || expression instanceof WherePopulated || expression instanceof ConditionalContent)
      flow.absorb(places);
    return name === 'root' ? flow.root : NOWHERE;
  }

  private rootOf(focus: Places): Places {
    this.flow.use(focus);
    return focus.size === 0 ? NOWHERE : this.flow.root;
  }

  /** What an expression may give that no operand gave it. */
  private unseen(expression: Expression): Places {
    return expression.itemType.overlaps(ANY_NODE) && !(expression instanceof ParentNodeConstructor)
      ? this.flow.escaped
      : NOWHERE;
  }
}

/** What follows the calls of a stylesheet. */
export interface Routines {
  /** Undefined for an expression that calls nothing. */
  call(expression: Expression, focus: Places, survey: Survey): Places | undefined;
}

function isStepDown(expression: Expression): boolean {
  if (expression instanceof FilterExpression) return isStepDown(expression.base.expression);
  return expression instanceof AxisStep && [Axis.Child, Axis.Descendant, Axis.Attribute].includes(expression.axis);
}

export function givesUp(expression: Expression, reason: string): XPathError {
  const name =
    expression instanceof SystemFunctionCall ? `${expression.functionName}()` : `the ${expression.name} here`;
  return expression.error('XTSE3430', `${name} ${reason}`);
}
