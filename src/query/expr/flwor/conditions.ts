// Finds the conditions of `where` clauses that could be tested sooner than they are written.
import { AndExpression } from '../../../expr/control/logical.js';
import type { LocalBinding } from '../../../expr/core/binding.js';
import type { Expression } from '../../../expr/core/expression.js';
import { Operand, Role } from '../../../expr/core/operand.js';
import { Dependency } from '../../../expr/core/properties.js';
import { visit } from '../../../expr/core/visit.js';
import { soleBranch } from '../../../expr/optimizer/loop-filters.js';
import { ForExpression } from '../../../expr/variables/for.js';
import { LetExpression } from '../../../expr/variables/let.js';
import { LocalVariableReference } from '../../../expr/variables/variable-reference.js';

/** One operand of the `and` of a `where` clause. */
export interface Condition {
  readonly place: Operand;
  /** Whether it is sure to be the first test in each round of the loop. */
  readonly isFirst: boolean;
  /** Whether another loop lies between. */
  readonly isInInnerLoop: boolean;
}

/** The clauses that follow a `for`. */
export interface Clauses {
  readonly conditions: readonly Condition[];
  /** What they bind. */
  readonly variables: ReadonlySet<LocalBinding>;
}

/** Follows the clauses in the body of a loop, as far as none has an effect that must not be skipped. */
export function clausesOf(body: Expression): Clauses {
  const conditions: Condition[] = [];
  const variables = new Set<LocalBinding>();
  for (let clause = body, isInInnerLoop = false; ;) {
    const branch = soleBranch(clause);
    if (branch === undefined && !(clause instanceof LetExpression || clause instanceof ForExpression)) break;
    const [head, rest] = clause.operands();
    if (head.expression.dependsOn(Dependency.SideEffect | Dependency.Observable)) break;
    isInInnerLoop ||= clause instanceof ForExpression;
    for (const binding of clause.bindings()) variables.add(binding);
    for (const place of branch === undefined ? [] : conjunctsOf(head)) {
      conditions.push({ place, isFirst: conditions.length === 0 && !isInInnerLoop, isInInnerLoop });
    }
    clause = rest.expression;
  }
  return { conditions, variables };
}

function conjunctsOf(place: Operand): Operand[] {
  const { expression } = place;
  return expression instanceof AndExpression ? expression.operands().flatMap(conjunctsOf) : [place];
}

/** The local variables that an expression reads. */
export function variablesOf(root: Expression): Set<LocalBinding> {
  const read = new Set<LocalBinding>();
  visit(root, (expression) => expression instanceof LocalVariableReference && read.add(expression.binding));
  return read;
}

/** Whether it may be evaluated where it would not have been. A function may not end, without the test that guards it. */
export function isHarmless(root: Expression): boolean {
  let harmless = !root.dependsOn(Dependency.Effects | Dependency.Control | Dependency.Observable);
  visit(root, (expression) => (harmless &&= expression.callee === undefined && !expression.readsOutside));
  return harmless;
}

/**
 * A copy of a condition that can stand before some variables are bound, if there is one. A variable of `let` is
 * replaced by its value, where that needs none of the others.
 */
export function movedBefore(condition: Expression, later: ReadonlySet<LocalBinding>): Expression | undefined {
  const readsLater = (expression: Expression): boolean => [...variablesOf(expression)].some((read) => later.has(read));
  const substitute = (place: Operand): void => {
    const { expression } = place;
    const isLater = expression instanceof LocalVariableReference && later.has(expression.binding);
    const value = isLater ? expression.binding.value?.expression : undefined;
    if (value === undefined) expression.operands().forEach(substitute);
    else if (isHarmless(value) && !value.dependsOn(Dependency.Focus)) place.expression = value.copy();
    expression.reset();
  };
  const holder = new Operand(condition.copy(), Role.Inspection, undefined);
  substitute(holder);
  return readsLater(holder.expression) ? undefined : holder.expression;
}
