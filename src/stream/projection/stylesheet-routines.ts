import { cached } from '../../base/cached.js';
import type { Expression } from '../../expr/core/expression.js';
import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { TemplateCall } from '../../instruct/calls/template-call.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import { UseAttributeSet } from '../../instruct/components/attribute-set.js';
import { GlobalVariableReference, GlobalVariable } from '../../instruct/components/global-variable.js';
import { Mode } from '../../instruct/components/mode.js';
import { UserFunction } from '../../instruct/components/user-function.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { RootSelector } from '../../pattern/selectors/rooted.js';
import { Axis, NodeKind, Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { Component } from '../../instruct/components/component.js';
import { NodeType } from '../../value/types/item-type.js';
import { isCallOf } from '../run/downward.js';
import type { Places, Flow } from './flow.js';
import { NOWHERE, union } from './flow.js';
import type { Routines, Survey } from './survey.js';

/** Follows nodes through the templates, modes, functions, keys and global variables of a stylesheet. */
export class StylesheetRoutines implements Routines {
  /** Those that are called. Each is surveyed once for all its calls, with all the nodes that they give it. */
  private readonly called = new Set<Component | Mode>();
  private readonly seconds = new Map<object, object>();

  constructor(private readonly executable: Executable) {}

  call(expression: Expression, focus: Places, survey: Survey): Places | undefined {
    const { flow } = survey;
    if (expression instanceof GlobalVariableReference) return this.enter(expression.variable, flow.root, flow);
    if (expression instanceof UserFunctionCall) {
      const { target, args } = expression;
      args.forEach((argument, i) => flow.add(target.parameters[i], survey.used(argument.expression, focus)));
      return this.enter(target, NOWHERE, flow);
    }
    if (isCallOf(expression, 'key')) return this.lookUp(expression, focus, survey);
    if (!(expression instanceof TemplateCall || expression instanceof UseAttributeSet)) return undefined;
    let nodes = focus;
    if (expression instanceof ApplyTemplates) {
      const { select } = expression;
      nodes = select ? survey.of(select.expression, focus) : flow.step(expression, focus, Axis.Child, NodeFilter.ANY);
    }
    flow.use(nodes);
    if (expression instanceof TemplateCall)
      for (const { operand } of expression.passed) flow.escape(survey.of(operand.expression, focus));
    const { callee } = expression;
    for (const routine of callee === undefined ? this.executable.modes : [callee as Component | Mode]) {
      this.enter(routine, nodes, flow);
      // The rule that comes next may be a built-in one, though another matches.
      if (routine instanceof Mode && !(expression instanceof ApplyTemplates)) flow.add(routine.rules, nodes);
    }
    return flow.escaped;
  }

  enter(routine: Component | Mode, focus: Places, flow: Flow): Places {
    flow.hasGrown ||= !this.called.has(routine);
    this.called.add(routine);
    flow.add(routine, focus);
    return routine instanceof Mode ? NOWHERE : flow.of(this.beside(routine));
  }

  /** Goes once through all that is called. */
  survey(survey: Survey): void {
    const { flow } = survey;
    if (flow.of(this.executable).size > 0) this.surveyKeys(survey);
    for (const routine of this.called) {
      if (routine instanceof Mode) this.surveyMode(routine, survey);
      else if (routine.body !== undefined) {
        const result = survey.used(routine.body.finish(), flow.of(routine));
        if (routine instanceof UserFunction || routine instanceof GlobalVariable)
          flow.add(this.beside(routine), result);
        else flow.escape(result);
      }
    }
  }

  private surveyMode(mode: Mode, survey: Survey): void {
    const { flow } = survey;
    const nodes = flow.of(mode);
    const certain: NodeFilter[] = [];
    for (const rule of mode.rules.rules()) {
      const { pattern, action } = rule;
      const types = pattern.matchedTypes().map((type) => (type instanceof NodeType ? type.filter : NodeFilter.ANY));
      const isRoot = pattern.operands().at(0)?.expression instanceof RootSelector;
      const { matchedType } = pattern;
      const isPlain = !(matchedType instanceof NodeType) || matchedType.isPlain;
      if ((pattern.isTypeTest && isPlain) || isRoot) certain.push(...types);
      survey.pattern(pattern);
      this.enter(
        action,
        flow.narrow(rule, nodes, (kind, name) => types.some((type) => withNamespaces(type).matches(kind, name))),
        flow,
      );
    }
    const unmatched = flow.narrow(mode, nodes, (kind, name) => !certain.some((type) => type.matches(kind, name)));
    const rest = union(unmatched, flow.of(mode.rules));
    const { onNoMatch } = mode;
    if (onNoMatch === 'deep-copy') return flow.absorb(rest);
    if (onNoMatch === 'fail') return;
    const parents =
      onNoMatch === 'deep-skip'
        ? flow.narrow(this.beside(this.beside(mode)), rest, (kind) => kind === NodeKind.Document)
        : rest;
    let below = flow.step(mode.rules, parents, Axis.Child, NodeFilter.ANY);
    if (onNoMatch.startsWith('shallow'))
      below = union(below, flow.step(this.beside(mode), rest, Axis.Attribute, NodeFilter.ANY));
    flow.use(below);
    flow.add(mode, below);
  }

  /** Any key may be meant, as its name need not be constant. */
  private lookUp(call: Expression, focus: Places, survey: Survey): Places {
    const { flow } = survey;
    const [, values, top] = call.operands().map(({ expression }) => survey.used(expression, focus));
    flow.absorb(values);
    const searched = call.operands().length > 2 ? top : focus;
    if (searched.size === 0) return NOWHERE;
    flow.add(this.executable, flow.root);
    return flow.of(this.executable.keys);
  }

  private surveyKeys(survey: Survey): void {
    const { flow } = survey;
    for (const { match, use } of this.executable.keys.flatMap(({ declarations }) => declarations)) {
      const pattern = match.finish();
      const filter = pattern.matchedType instanceof NodeType ? pattern.matchedType.filter : NodeFilter.ANY;
      let nodes = flow.anywhere(match, withNamespaces(filter), false);
      if (filter.kinds & Kinds.Attribute) nodes = union(nodes, flow.allAttributes());
      survey.pattern(pattern);
      flow.use(nodes);
      flow.absorb(survey.of(use.finish(), nodes));
      flow.add(this.executable.keys, nodes);
    }
  }

  /** What stands for a second thing that is known of a routine. */
  private beside(routine: object): object {
    return cached(this.seconds, routine, () => ({}));
  }
}

/** An element stands for its namespace nodes. */
function withNamespaces(filter: NodeFilter): NodeFilter {
  return filter.kinds & Kinds.Namespace ? new NodeFilter(filter.kinds | Kinds.Element) : filter;
}
