import { IntegerRange } from '../../value/sequence.js';
import { BOOLEAN } from '../../value/types/item-type.js';
import { Atomizer } from '../checks/atomizer.js';
import type { Analysis } from '../core/analysis.js';
import type { LocalBinding } from '../core/binding.js';
import type { Expression } from '../core/expression.js';
import { Operand, Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import { Literal } from '../literal.js';
import { RangeExpression } from '../operators/range.js';
import { AxisStep } from '../path/axis-step.js';
import { indexed } from '../path/indexed-filter.js';
import { givesAtMostOne } from '../static-types.js';
import { LetExpression } from '../variables/let.js';
import { QuantifiedExpression } from '../variables/quantified.js';
import { LocalVariableReference } from '../variables/variable-reference.js';
import { sharedAscent } from './ascent.js';
import { Cached, Invariant, InvariantScope, SharedWithSiblings } from './memos.js';

// Each operand that is repeated, or has its own focus or variables, starts a level. A first pass finds the levels
// whose variables or focus each expression reads, as a set of bits. A second makes the largest expressions that
// ignore the loops around them remember their values.

/** Deeper levels than this are left alone. */
const DEEPEST = 26;
/** It does enough work to be worth remembering. */
const COSTLY = 1 << 28;
/** It may be a sequence too long to hold, of which only the start is read. */
const UNBOUNDED = 1 << 29;
const FLAGS = COSTLY | UNBOUNDED;

const IMMOVABLE = Dependency.SideEffect | Dependency.CreatesNodes | Dependency.XsltScope | Dependency.Stream;

const SHAREABLE = Dependency.ContextItem | Dependency.ContextRoot | Dependency.Runtime;

function startsLevel(parent: Expression, operand: Operand): boolean {
  if (operand.role & (Role.Repeated | Role.NewFocus | Role.Deferred)) return true;
  return parent.bindings().length > 0 && !(parent instanceof LetExpression);
}

export function liftInvariants(root: Expression, analysis: Analysis): Expression {
  // A pattern, which is a boolean at the root, must stay the root.
  const mayBePattern = root.itemType === BOOLEAN && !(root instanceof QuantifiedExpression);
  const holder = new Operand(root, mayBePattern ? Role.Fixed : 0, undefined);
  const lifter = new Lifter(analysis);
  lifter.measure(root, 0, 0);
  lifter.lift(holder, [undefined], false, 0);
  return holder.expression;
}

/** By level: the invariants of the loop that starts it, or undefined if none can be kept there. */
type Loops = readonly (LocalBinding[] | undefined)[];

class Lifter {
  private readonly levels = new Map<LocalBinding, number>();
  /** Only of the expressions that are worth remembering. */
  private readonly reads = new Map<Expression, number>();

  constructor(private readonly analysis: Analysis) {}

  measure(expression: Expression, level: number, focusLevel: number, isArgument: boolean = false): number {
    let reads = expression.dependsOn(Dependency.Focus) ? 1 << Math.min(focusLevel, DEEPEST) : 0;
    if (expression instanceof LocalVariableReference) return 1 << (this.levels.get(expression.binding) ?? 0);
    if (expression instanceof AxisStep) reads |= COSTLY;
    // An operator takes nodes as they are, but a function is given a new sequence, which it could not index.
    if (isArgument && expression instanceof Atomizer && !givesAtMostOne(expression)) reads |= COSTLY;
    const bindings = expression.bindings();
    const { isCall } = expression;
    const operands = expression.operands();
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      const inner = startsLevel(expression, operand) ? level + 1 : level;
      this.bind(bindings, inner);

      reads |= this.measure(operand.expression, inner, operand.has(Role.NewFocus) ? inner : focusLevel, isCall);
      if (operand.has(Role.Repeated) || isCall) reads |= COSTLY;
    }
    // A parameter is in scope for the instructions that follow it.
    this.bind(bindings, level);
    reads &= FLAGS | ((2 << Math.min(level, DEEPEST)) - 1);
    if (isRange(expression)) reads |= UNBOUNDED;
    else if (givesAtMostOne(expression)) reads &= ~UNBOUNDED;
    if ((reads & FLAGS) === COSTLY && !expression.dependsOn(IMMOVABLE)) this.reads.set(expression, reads & ~FLAGS);
    return reads;
  }

  private bind(bindings: readonly LocalBinding[], level: number): void {
    for (let i = 0; i < bindings.length; i++) this.levels.set(bindings[i], Math.min(level, DEEPEST));
  }

  /**
   * @param isCached whether an enclosing expression is cached, with no loop between the two
   * @param shared how far up lies the ancestor for which an enclosing expression with this focus is cached
   */
  lift(place: Operand, loops: Loops, isCached: boolean, shared: number): void {
    const { expression } = place;
    const reads = place.has(Role.Fixed) ? undefined : this.reads.get(expression);
    let memo: 'cached' | LocalBinding[] | undefined;
    if (reads !== undefined && !expression.dependsOn(~(Dependency.ContextRoot | Dependency.Runtime))) {
      memo = isCached ? undefined : 'cached';
    } else if (reads !== undefined && loops.length <= DEEPEST) {
      const deepestRead = 31 - Math.clz32(reads);
      const level = loops.findIndex((loop, i) => i > deepestRead && loop !== undefined);
      if (level >= 0) {
        memo = loops[level];
        loops = loops.map((loop, i) => (i < level ? loop : undefined));
      }
    }
    const mayShare = reads !== undefined && memo === undefined && !isCached && !expression.dependsOn(~SHAREABLE);
    const levels = mayShare ? sharedAscent(expression) : 0;
    let result = this.liftOperands(place, loops, isCached || memo === 'cached', Math.max(levels, shared));
    if (memo === 'cached') result = this.analysis.rewrite('cache-per-run', expression, new Cached(result));
    else if (levels > shared)
      result = this.analysis.rewrite('cache-per-ancestor', expression, new SharedWithSiblings(result, levels));
    else if (memo !== undefined) {
      const invariant = this.analysis.rewrite('lift-invariant', expression, new Invariant(result));
      memo.push(...invariant.slots);
      result = invariant;
    }
    place.expression = result;
  }

  private liftOperands(place: Operand, loops: Loops, isCached: boolean, shared: number): Expression {
    const { expression } = place;
    const invariants: LocalBinding[] = [];
    const operands = expression.operands();
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      let inner = loops;
      // A function body has a frame of its own.
      if (operand.has(Role.Deferred)) inner = [...loops, undefined].fill(undefined);
      else if (startsLevel(expression, operand)) {
        inner = [...loops, operand.has(Role.Repeated) && !place.has(Role.Fixed) ? invariants : undefined];
      }
      const staysCached = isCached && !(operand.role & (Role.Repeated | Role.Deferred));
      this.lift(operand, inner, staysCached, operand.has(Role.NewFocus) ? 0 : shared);
    }
    expression.reset();
    const result =
      place.has(Role.Fixed) || expression.dependsOn(Dependency.Stream)
        ? expression
        : indexed(expression, this.analysis);
    return invariants.length === 0 ? result : new InvariantScope(result, invariants).at(expression.site);
  }
}

function isRange(expression: Expression): boolean {
  return (
    expression instanceof RangeExpression ||
    (expression instanceof Literal && expression.constant instanceof IntegerRange)
  );
}
