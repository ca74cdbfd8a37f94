import type { Analysis } from '../core/analysis.js';
import type { LocalBinding } from '../core/binding.js';
import type { Expression } from '../core/expression.js';
import { Operand, Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import { Literal } from '../literal.js';
import { LetExpression } from '../variables/let.js';
import { LocalVariableReference } from '../variables/variable-reference.js';

/** How many operands of each kind enclose a place in the tree. */
interface Nesting {
  readonly conditions: number;
  readonly loops: number;
  readonly foci: number;
  /** Guarded and deferred operands: nothing may be inlined into them. */
  readonly barriers: number;
  /** Caught and deferred operands: no evaluation may be put off until then. */
  readonly deadlines: number;
}

/** The references to one variable. */
interface Usage {
  /** That of the `let`. */
  readonly home: Nesting;
  count: number;
  /** Whether some reference is sure to be evaluated. */
  isCertain: boolean;
  crossesBarrier: boolean;
  crossesDeadline: boolean;
  /** The last reference that was seen. */
  place: Operand | undefined;
  nesting: Nesting;
  depth: number;
}

/** Inlining stops at this many operands from the root, as a deeper tree would cost too much stack. */
const DEEPEST = 100;

const NESTING_ROLES = Role.Conditional | Role.Repeated | Role.NewFocus | Role.Guarded | Role.Deferred;

const OUTERMOST: Nesting = { conditions: 0, loops: 0, foci: 0, barriers: 0, deadlines: 0 };

function within(outer: Nesting, role: number): Nesting {
  if ((role & NESTING_ROLES) === 0) return outer;
  return {
    conditions: outer.conditions + (role & (Role.Conditional | Role.Repeated) ? 1 : 0),
    loops: outer.loops + (role & Role.Repeated ? 1 : 0),
    foci: outer.foci + (role & Role.NewFocus ? 1 : 0),
    barriers: outer.barriers + (role & (Role.Guarded | Role.Deferred) ? 1 : 0),
    deadlines: outer.deadlines + (role & (Role.Caught | Role.Deferred) ? 1 : 0),
  };
}

/**
 * Decides for each `let` whether it is eager or lazy and, if `rewrites` is set, whether it is dropped or inlined. The
 * body is visited before the value, so each node is visited once, and a variable that only dead ones use is dead too.
 */
export function planVariables(root: Expression, analysis: Analysis, rewrites: boolean): Expression {
  const holder = new Operand(root, 0, undefined);
  new Planner(analysis, rewrites).visit(holder, OUTERMOST, 0);
  return holder.expression;
}

/**
 * Plans the variables as if there were no rewrites, and marks the lazy ones with effects. Those with effects keep this
 * plan, since one that came of the rewritten tree could make their messages come earlier, later or never.
 */
export function noteDelayedEffects(root: Expression, analysis: Analysis): void {
  if (root.dependsOn(Dependency.External)) markDelays(planVariables(root, analysis, false));
}

function markDelays(expression: Expression): void {
  for (; expression instanceof LetExpression; expression = expression.body.expression) {
    const { binding, initializer } = expression;
    markDelays(initializer.expression);
    binding.delaysEffects = binding.isLazy && initializer.expression.dependsOn(Dependency.Observable);
    expression.reset();
  }
  const operands = expression.operands();
  for (let i = 0; i < operands.length; i++) markDelays(operands[i].expression);
  expression.reset();
}

class Planner {
  private readonly usages = new Map<LocalBinding, Usage>();

  constructor(
    private readonly analysis: Analysis,
    private readonly rewrites: boolean,
  ) {}

  /**
   * Says whether it met a variable. If not, what is known of the expression still holds.
   * @param depth which does not count the bodies of `let`, since a chain of those runs as a loop
   */
  visit(place: Operand, nesting: Nesting, depth: number): boolean {
    const { expression } = place;
    if (expression instanceof LocalVariableReference) this.noteReference(expression.binding, place, nesting, depth);
    else if (expression instanceof LetExpression) this.visitLet(expression, place, nesting, depth);
    else {
      const operands = expression.operands();
      let hasVariables = false;
      for (let i = 0; i < operands.length; i++)
        if (this.visit(operands[i], within(nesting, operands[i].role), depth + 1)) hasVariables = true;
      if (!hasVariables) return false;
    }
    expression.reset();
    return true;
  }

  private noteReference(binding: LocalBinding, place: Operand, nesting: Nesting, depth: number): void {
    const usage = this.usages.get(binding);
    if (usage === undefined) return;
    usage.count++;
    usage.isCertain ||= nesting.conditions === usage.home.conditions;
    usage.crossesBarrier ||= nesting.barriers > usage.home.barriers;
    usage.crossesDeadline ||= nesting.deadlines > usage.home.deadlines;
    usage.place = place;
    usage.nesting = nesting;
    usage.depth = depth;
  }

  private visitLet(variable: LetExpression, place: Operand, home: Nesting, depth: number): void {
    const { binding, initializer } = variable;
    const usage: Usage = {
      home,
      count: 0,
      isCertain: false,
      crossesBarrier: false,
      crossesDeadline: false,
      place: undefined,
      nesting: home,
      depth,
    };
    this.usages.set(binding, usage);
    this.visit(variable.body, home, depth);
    const value = initializer.expression;
    const isSettled = this.rewrites && value.dependsOn(Dependency.Observable);
    const hasEffects = isSettled || value.dependsOn(Dependency.SideEffect);
    const mustRun = isSettled ? !binding.isLazy : hasEffects && !variable.isOnDemand;
    if (this.rewrites && (usage.count === 0 ? !mustRun : !hasEffects && canInline(value, usage))) {
      if (usage.place !== undefined) {
        usage.place.expression = value;
        this.visit(usage.place, usage.nesting, usage.depth);
      }
      const name = usage.count === 0 ? 'drop-unused-variable' : 'inline-variable';
      place.expression = this.analysis.rewrite(name, variable, variable.body.expression);
      this.moveReference(place, variable.body);
      return;
    }
    const isEager = mustRun || (!isSettled && (usage.isCertain || usage.crossesDeadline || isTrivial(value)));
    binding.isLazy = !isEager;
    this.visit(initializer, isEager ? home : within(home, Role.Conditional), depth + 1);
  }

  /** Keeps track of a reference that was the whole body of a `let` that has gone. */
  private moveReference(to: Operand, from: Operand): void {
    const usage = to.expression instanceof LocalVariableReference ? this.usages.get(to.expression.binding) : undefined;
    if (usage?.place === from) usage.place = to;
  }
}

/** Whether evaluating it costs less than putting that off, and cannot fail. */
function isTrivial(value: Expression): boolean {
  return value instanceof Literal || (value instanceof LocalVariableReference && value.binding.value === undefined);
}

function canInline(value: Expression, { count, crossesBarrier, home, nesting, place, depth }: Usage): boolean {
  if (count !== 1 || depth > DEEPEST || crossesBarrier || nesting.loops > home.loops || place?.has(Role.Fixed))
    return false;
  if (nesting.foci > home.foci && value.dependsOn(Dependency.Focus)) return false;
  // New nodes that are written straight to a result are not quite the same as copies of them.
  return (
    !value.dependsOn(Dependency.XsltScope) &&
    !(value.dependsOn(Dependency.CreatesNodes) && place?.has(Role.Transmission) && !place.has(Role.Argument))
  );
}
