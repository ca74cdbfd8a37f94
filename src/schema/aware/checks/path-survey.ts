import type { Body } from '../../../instruct/components/body.js';
import { cached } from '../../../base/cached.js';
import type { Expression } from '../../../expr/core/expression.js';
import type { Operand } from '../../../expr/core/operand.js';
import { Role } from '../../../expr/core/operand.js';
import { AxisStep } from '../../../expr/path/axis-step.js';
import { RangeVariableExpression } from '../../../expr/variables/for.js';
import { LetExpression } from '../../../expr/variables/let.js';
import { ApplyTemplates } from '../../../instruct/calls/apply-templates.js';
import { CallTemplate } from '../../../instruct/calls/call-template.js';
import { TemplateBody } from '../../../instruct/calls/template-body.js';
import { TemplateCall } from '../../../instruct/calls/template-call.js';
import { UserFunctionCall } from '../../../instruct/calls/user-function-call.js';
import type { Mode } from '../../../instruct/components/mode.js';
import type { Template } from '../../../instruct/components/template.js';
import type { Executable } from '../../../instruct/runtime/executable.js';
import { INITIAL_TEMPLATE } from '../../../instruct/runtime/invoke.js';
import { ForEachGroup } from '../../../instruct/sorting/for-each-group.js';
import { Pattern } from '../../../pattern/pattern.js';
import { FilterSelector } from '../../../pattern/selectors/filter.js';
import { PathSelector } from '../../../pattern/selectors/path.js';
import { StepSelector } from '../../../pattern/selectors/step.js';
import type { NodeType } from '../../../value/types/item-type.js';
import { ANY_ITEM } from '../../../value/types/item-type.js';
import type { Places } from './places.js';
import { NOWHERE, UNKNOWN } from './places.js';
import type { SchemaMap } from './schema-map.js';
import type { Setting } from './flow.js';
import { Flow, isUnion } from './flow.js';

export type Step = AxisStep | StepSelector;

/**
 * Finds where the context nodes of each step can stand. Nodes are followed through variables, parameters, calls and
 * modes until nothing grows, so a mode that ever meets a temporary tree knows nothing of its nodes.
 */
export class PathSurvey {
  readonly origins = new Map<Step, Places>();
  readonly selections = new Map<Expression, Places>();
  /** From where each step was last taken, and to where. Most have no new origins from round to round. */
  private readonly lastTaken = new Map<Step, [Places, Places]>();
  private readonly flow: Flow;
  private readonly modes = new Map<Template, Mode[]>();
  private readonly called = new Set<Template>();
  /** @param start the initial mode */
  constructor(
    private readonly executable: Executable,
    private readonly map: SchemaMap,
    private readonly source: Places,
    start: Mode | undefined,
  ) {
    this.flow = new Flow(map, executable.keys);
    const initial = executable.initialTemplates.get(INITIAL_TEMPLATE);
    for (const entry of [start, initial]) if (entry !== undefined) this.flow.add(entry, source);
    if (initial !== undefined) this.called.add(initial);
    while (this.flow.hasGrown) this.round();
    this.flow.isLast = true;
    this.round();
  }

  private round(): void {
    const { executable, map } = this;
    this.flow.hasGrown = false;
    const entered = new Set<Body | undefined>([undefined]);
    const enter = (body: Body | undefined, focus: Places, modes = executable.modes): Places => {
      if (entered.has(body)) return NOWHERE;
      entered.add(body);
      return this.flow.add(body as Body, this.walk((body as Body).expression, { focus, group: UNKNOWN, modes }));
    };
    const matched = new Map<Template, Places>();
    for (const { body } of executable.globals) enter(body, this.source);
    for (const mode of executable.modes) {
      const focus = map.treesOf(this.flow.read(mode));
      for (const { pattern, action } of mode.rules.rules()) {
        const modes = cached(this.modes, action, () => []);
        if (!modes.includes(mode)) modes.push(mode);
        matched.set(action, (matched.get(action) ?? NOWHERE) | this.walk(pattern, { focus, group: UNKNOWN, modes }));
      }
    }
    for (const template of new Set([...matched.keys(), ...this.called])) {
      const focus = (matched.get(template) ?? NOWHERE) | (this.flow.cells.get(template) ?? NOWHERE);
      const modes = this.called.has(template) ? undefined : this.modes.get(template);
      enter(template.body, map.narrowed(focus, template.contextItem?.type ?? ANY_ITEM), modes);
    }
    for (const { name, declarations } of executable.keys) {
      for (const { match, use } of declarations)
        enter(use, enter(match, map.treesOf(this.flow.read(`key ${name.local}`))));
    }
    for (const body of executable.bodies) {
      // A rule's pattern has been walked in its modes, and a named template that is not called is never run.
      const isIdle = body.kind === 'template' ? !this.flow.isLast : body.kind === 'pattern';
      if (!isIdle) enter(body, UNKNOWN);
    }
  }

  /** Gives where the nodes of an expression can stand. */
  private walk(expression: Expression, setting: Setting): Places {
    if (expression instanceof AxisStep || expression instanceof StepSelector)
      return this.step(expression, setting.focus);
    const results: Places[] = [];
    let inner = UNKNOWN;
    for (const operand of expression.operands()) {
      let focus = operand.has(Role.NewFocus) ? inner : setting.focus;
      if (expression instanceof PathSelector) focus = results.at(-1) ?? setting.focus;
      if (operand.expression instanceof Pattern) focus = UNKNOWN;
      const group = expression instanceof ForEachGroup && operand.has(Role.NewFocus) ? inner : setting.group;
      const result = this.walk(operand.expression, { ...setting, focus, group });
      if (results.length === 0 && (operand.has(Role.SetsFocus) || expression instanceof FilterSelector)) inner = result;
      results.push(result);
      this.bind(expression, results);
    }
    this.pass(expression, results, setting);
    const result = this.flow.resultOf(expression, results, setting);
    if (this.flow.isLast && isUnion(expression)) this.selections.set(expression, result);
    return result;
  }

  private step(step: Step, focus: Places): Places {
    if (this.flow.isLast) this.origins.set(step, focus | (this.origins.get(step) ?? NOWHERE));
    const [before, known] = this.lastTaken.get(step) ?? [NOWHERE, NOWHERE];
    if (focus === before) return known;
    const selected = this.map.narrowed(this.map.along(step.axis, focus), testOf(step));
    this.lastTaken.set(step, [focus, selected]);
    return selected;
  }

  /** Gives a variable its value, as soon as the operand for that has been walked. */
  private bind(expression: Expression, results: readonly Places[]): void {
    const last = results.length - 1;
    const isBinding = expression instanceof LetExpression || expression instanceof RangeVariableExpression;
    if (isBinding && last === 0) this.flow.cells.set(expression.bindings()[0], results[0]);
    else if (expression instanceof TemplateBody && last < expression.parameters.length) {
      const { binding, name } = expression.parameters[last];
      // One that nothing in the stylesheet passes may come from the application.
      this.flow.cells.set(
        binding,
        results[last] | (this.flow.cells.get(`$${name.key}`) ?? (this.flow.isLast ? UNKNOWN : NOWHERE)),
      );
    } else if (last === 0 && !(expression instanceof TemplateBody)) {
      for (const binding of expression.bindings()) this.flow.cells.set(binding, UNKNOWN);
    }
  }

  /** Hands nodes to what a call invokes. */
  private pass(call: Expression, results: readonly Places[], { focus, modes }: Setting): void {
    const of = (operand: Operand): Places => results[call.operands().indexOf(operand)];
    if (call instanceof TemplateCall)
      for (const { name, operand } of call.passed) this.flow.add(`$${name.key}`, of(operand));
    if (call instanceof ApplyTemplates) {
      const selected = call.select === undefined ? focus : of(call.select);
      for (const mode of call.usesCurrentMode ? [call.mode, ...modes] : [call.mode]) this.flow.add(mode, selected);
    } else if (call instanceof CallTemplate) {
      this.called.add(call.target);
      this.flow.add(call.target, focus);
    } else if (call instanceof UserFunctionCall) {
      // A function item has a call of its own, whose arguments are unknown.
      call.target.parameters.forEach((binding, i) => this.flow.add(binding, results[i]));
    }
  }
}

export function testOf(step: Step): NodeType {
  return step instanceof AxisStep ? step.test : step.nodeType;
}
