import { located, type XPathError } from '../../base/error.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import type { Component } from '../../instruct/components/component.js';
import { GlobalVariable, GlobalVariableReference } from '../../instruct/components/global-variable.js';

const UNCERTAIN = [Role.Conditional, Role.Repeated, Role.Deferred];

/**
 * Reports the variables whose initializers are certain to need their own values (XQuery 3.1 §4.16). A cycle that
 * passes through a condition may never be entered, and is found when it is.
 */
export function findCycles(variables: readonly GlobalVariable[], report: (error: XPathError) => void): void {
  const finished = new Set<Component>();
  /** The components that lead to the present one, each with its needs that are still to be followed. */
  const path: [Component, Component[]][] = [];
  const depths = new Map<Component, number>();
  const enter = (component: Component): void => {
    if (finished.has(component)) return;
    const depth = depths.get(component);
    if (depth === undefined) return void depths.set(component, path.push([component, needsOf(component)]) - 1);
    const variable = path.slice(depth).find(([one]) => one instanceof GlobalVariable)?.[0];
    if (variable instanceof GlobalVariable) report(located(variable.circularity(), variable.site));
  };
  for (const variable of variables) {
    enter(variable);
    while (path.length > 0) {
      const [component, needs] = path[path.length - 1];
      const next = needs.pop();
      if (next !== undefined) enter(next);
      else {
        finished.add(component);
        path.pop();
      }
    }
  }
}

/** What every evaluation of its body uses. The default of an external variable may never be evaluated. */
function needsOf(component: Component): Component[] {
  if (component.body === undefined || (component instanceof GlobalVariable && component.isVisibleParameter)) return [];
  const needs = new Set<Component>();
  for (const pending = [component.body.expression]; pending.length > 0;) {
    const expression = pending.pop() as Expression;
    if (expression instanceof GlobalVariableReference) needs.add(expression.variable);
    else if (expression instanceof UserFunctionCall) needs.add(expression.target);
    for (const operand of expression.operands())
      if (!UNCERTAIN.some((role) => operand.has(role))) pending.push(operand.expression);
  }
  return [...needs];
}
