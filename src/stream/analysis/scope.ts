import type { XPathError } from '../../base/error.js';
import type { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Accumulator } from '../../instruct/components/accumulator.js';
import type { AttributeSet } from '../../instruct/components/attribute-set.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Template } from '../../instruct/components/template.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import type { Assessment } from './assessment.js';
import { reached, isGrounded } from './assessment.js';

/** What streamed nodes are handed to, and so must be proved too. An error is a reason to use a tree that is no fault. */
export type Need = Mode | UserFunction | AttributeSet | Accumulator | XPathError;

/** One examination of a top-level construct, and what it finds on the way. */
export interface Inquiry {
  /** Whether to accept all that gives the result of a tree, and nothing else, rather than what the spec guarantees. */
  readonly isUnasked: boolean;
  readonly needs: Set<Need>;
  /** The bodies of loops and rules that need their context node in memory. */
  readonly records: Set<Expression>;
  assess(expression: Expression, scope: Scope): Assessment;
  /** Unasked only: the body of a named template, for a focus. */
  assessCalled(template: Template, focus: Assessment): Assessment;
}

/** Streamed nodes that an expression can name. */
export interface Bound {
  readonly value: Assessment;
  /** The `depth` at which they were bound. */
  readonly depth: number;
}

/** The static context of the analysis. */
export interface Scope {
  readonly inquiry: Inquiry;
  /** The context posture and the context item type. */
  readonly focus: Assessment;
  /** How many higher-order operands lie around it. */
  readonly depth: number;
  /** current(), a streaming parameter, and variables for nodes that are held. */
  readonly variables: ReadonlyMap<LocalBinding, Bound>;
  readonly group?: Bound;
  /** Whether the descendants of the context node have been read, so that accumulator-after() is known. */
  readonly isAfterDescent?: boolean;
  /** Whether the context item is one of a sequence in memory, though it is not grounded. */
  readonly knowsLast?: boolean;
  /** Whether the focus came by template rules, so that the current mode is one that streams. */
  readonly isInRule?: boolean;
}

export function outermostScope(inquiry: Inquiry, focus: Assessment): Scope {
  return { inquiry, focus, depth: 0, variables: new Map() };
}

export function assess(expression: Expression, scope: Scope): Assessment {
  return scope.inquiry.assess(expression, scope);
}

export function focusedOn(items: Assessment, scope: Scope): Scope {
  const knowsLast = items.posture === 'held';
  return { ...scope, focus: reached(items), depth: scope.depth + 1, isAfterDescent: false, knowsLast };
}

export function withVariable(binding: LocalBinding, value: Assessment, scope: Scope): Scope {
  if (isGrounded(value)) return scope;
  return { ...scope, variables: new Map(scope.variables).set(binding, { value, depth: scope.depth }) };
}
