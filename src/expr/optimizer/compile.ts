import type { Analysis } from '../core/analysis.js';
import type { Expression, Focus } from '../core/expression.js';
import { liftInvariants } from './lifting.js';
import { noteDelayedEffects, planVariables } from './variables.js';

export interface AnalysisOptions {
  readonly optimize: boolean;
  /** The last phase to run, for `explain`. */
  readonly upTo?: 'parsed' | 'typeChecked';
}

/** Takes an expression through all the phases. Slots are to be allocated afterwards, as these may add variables. */
export function analyze(root: Expression, analysis: Analysis, focus: Focus, options: AnalysisOptions): Expression {
  if (options.upTo === 'parsed') return root;
  return analyzeChecked(typeChecked(root, analysis, focus), analysis, focus, options);
}

/** The phases that can find a static error. */
export function typeChecked(root: Expression, analysis: Analysis, focus: Focus): Expression {
  return root.simplify(analysis).typeCheck(analysis, focus);
}

/** The phases that follow those. */
export function analyzeChecked(
  checked: Expression,
  analysis: Analysis,
  focus: Focus,
  options: AnalysisOptions,
): Expression {
  if (!options.optimize || options.upTo === 'typeChecked') return planVariables(checked, analysis, false);
  noteDelayedEffects(checked, analysis);
  const optimized = planVariables(checked, analysis, true).optimize(analysis, focus);
  const planned = planVariables(optimized, analysis, true);
  takeShortcuts(planned, analysis);
  return liftInvariants(planned, analysis);
}

/** It follows the rewrites that make new steps, and comes before indexing, which looks for routes. */
function takeShortcuts(expression: Expression, analysis: Analysis): void {
  const operands = expression.operands();
  for (let i = 0; i < operands.length; i++) takeShortcuts(operands[i].expression, analysis);
  const name = expression.takeShortcut();
  if (name !== undefined) analysis.rewrite(name, expression, expression);
}
