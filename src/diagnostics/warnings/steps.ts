import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { ContextItemExpression, RootExpression } from '../../expr/focus.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { PathExpression } from '../../expr/path/path.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { CallTemplate } from '../../instruct/calls/call-template.js';
import type { Body } from '../../instruct/components/body.js';
import { GlobalVariableReference } from '../../instruct/components/global-variable.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Template } from '../../instruct/components/template.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { INITIAL_TEMPLATE } from '../../instruct/runtime/invoke.js';
import { PathSelector } from '../../pattern/selectors/path.js';
import { RootSelector } from '../../pattern/selectors/rooted.js';
import { StepSelector } from '../../pattern/selectors/step.js';
import { StyleElement } from '../../style/modules/style-element.js';
import { Axis, Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { NodeType } from '../../value/types/item-type.js';
import { focusesOnFirst, gathersNodes, givesOtherTree, keepsNodes } from './flow.js';

/** What can be told about some nodes from the text alone. It asks for no static type, so it suits any phase. */
export interface Nodes {
  readonly from: 'source' | 'elsewhere' | 'unknown';
  readonly filter: NodeFilter;
  /** Whether they are written as `/`. */
  readonly isSlash?: boolean;
}

/** A step of a path or a pattern, and the nodes that it starts from. */
export interface Step {
  readonly expression: Expression;
  readonly axis: Axis;
  readonly filter: NodeFilter;
  readonly focus: Nodes;
}

const UNKNOWN: Nodes = { from: 'unknown', filter: NodeFilter.ANY };

/** The steps of a stylesheet, found by following templates from the initial mode. */
export class Survey {
  readonly steps: Step[] = [];
  /** The modes that process the source, and no other tree as far as can be told. */
  readonly sourceModes = new Set<Mode>();
  private readonly visited = new Set<Body | undefined>([undefined]);
  private readonly variables = new Map<object, Nodes>();
  /** The modes and named templates that are invoked, with where their context nodes come from. */
  private readonly targets = new Map<Mode | Template, Nodes['from']>();

  /** @param start the initial mode, if the run begins with one */
  constructor(executable: Executable, start: Mode | undefined) {
    const source: Nodes = { from: 'source', filter: NodeFilter.ANY };
    for (const { body } of executable.globals) this.enter(body, source);
    this.enter(executable.initialTemplates.get(INITIAL_TEMPLATE)?.body, source);
    if (start !== undefined) this.targets.set(start, this.targets.get(start) ?? 'source');
    for (const [target, from] of this.targets) {
      if ('rules' in target) this.enterMode(target, from);
      else this.enter(target.body, { ...UNKNOWN, from });
    }
    for (const mode of executable.modes) if (!this.targets.has(mode)) this.enterMode(mode, 'unknown');
    for (const body of executable.bodies) this.enter(body, body.kind === 'pattern' ? source : UNKNOWN);
  }

  private enterMode(mode: Mode, from: Nodes['from']): void {
    const first = this.steps.length;
    for (const { pattern, action } of mode.rules.rules()) {
      this.walk(pattern, { ...UNKNOWN, from });
      const { site } = action;
      const isOnlyEntry =
        site instanceof StyleElement && !site.has('name') && !/\||union/.test(site.get('match') ?? '');
      const type = pattern.matchedType;
      this.enter(action.body, { from, filter: isOnlyEntry && type instanceof NodeType ? type.filter : NodeFilter.ANY });
    }
    if (from !== 'source') return;
    if (this.targets.get(mode) === 'source') return void this.sourceModes.add(mode);
    // One of its own rules applies it to another tree.
    for (let i = first; i < this.steps.length; i++) {
      this.steps[i] = { ...this.steps[i], focus: { ...this.steps[i].focus, from: 'unknown' } };
    }
  }

  private enter(body: Body | undefined, focus: Nodes): void {
    if (this.visited.has(body)) return;
    this.visited.add(body);
    this.variables.set(body as Body, this.walk((body as Body).expression, focus));
  }

  /** Notes the steps in an expression, and gives what it selects. */
  private walk(expression: Expression, focus: Nodes): Nodes {
    const { from } = focus;
    if (expression instanceof AxisStep || expression instanceof StepSelector) {
      const { axis } = expression;
      const { filter } = expression instanceof AxisStep ? expression.test : expression.nodeType;
      this.steps.push({ expression, axis, filter, focus });
      return { from, filter: axis === Axis.Attribute ? new NodeFilter(Kinds.Attribute) : filter };
    }
    const operands = expression.operands();
    const results: Nodes[] = [];
    for (const operand of operands) {
      let inner = focus;
      if (expression instanceof PathSelector) inner = results.at(-1) ?? focus;
      else if (operand.has(Role.NewFocus)) inner = focusesOnFirst(expression) ? (results[0] ?? UNKNOWN) : UNKNOWN;
      const result = this.walk(operand.expression, inner);
      results.push(result);
      if (expression.bindings()[0]?.value === operand) this.variables.set(operand, result);
    }
    if (expression instanceof ApplyTemplates && !expression.usesCurrentMode) {
      this.invoke(expression.mode, expression.select === undefined ? from : (results.at(-1) as Nodes).from);
    } else if (expression instanceof CallTemplate) this.invoke(expression.target, from);
    return this.resultOf(expression, focus, results);
  }

  private resultOf(expression: Expression, focus: Nodes, results: readonly Nodes[]): Nodes {
    if (expression instanceof ContextItemExpression) return focus;
    if (expression instanceof RootExpression || expression instanceof RootSelector)
      return { from: focus.from, filter: new NodeFilter(Kinds.Document), isSlash: true };
    if (expression instanceof LocalVariableReference)
      return this.variables.get(expression.binding.value ?? this) ?? UNKNOWN;
    if (expression instanceof GlobalVariableReference) {
      const { body, isVisibleParameter } = expression.variable;
      return (isVisibleParameter ? undefined : this.variables.get(body ?? this)) ?? UNKNOWN;
    }
    const isPath = expression instanceof PathExpression || expression instanceof SimpleMapExpression;
    if (isPath || expression instanceof PathSelector) return results.at(-1) as Nodes;
    if (keepsNodes(expression)) return results[0];
    if (givesOtherTree(expression)) return { ...UNKNOWN, from: 'elsewhere' };
    const isOfSource = gathersNodes(expression) && results.every(({ from }) => from === 'source');
    return isOfSource ? { ...UNKNOWN, from: 'source' } : UNKNOWN;
  }

  private invoke(target: Mode | Template, from: Nodes['from']): void {
    const known = this.targets.get(target);
    if (known === undefined || known === 'unknown' || from === 'elsewhere') this.targets.set(target, from);
  }
}
