import { located } from '../base/error.js';
import type { Site } from '../base/location.js';
import type { Context } from '../expr/core/context.js';
import type { PushEvaluator, StringEvaluator } from '../expr/core/evaluators.js';
import { Expression } from '../expr/core/expression.js';
import type { Operand } from '../expr/core/operand.js';
import { Literal } from '../expr/literal.js';

/** An XSLT instruction: an expression whose natural form is to write its result. */
export abstract class Instruction extends Expression {
  protected abstract override elaboratePush(): PushEvaluator;

  /**
   * A value that is worked out from attribute value templates: once if they are all constant, and otherwise on each
   * evaluation. Either way an error arises only when the instruction is evaluated.
   */
  protected fromTemplates<T>(
    templates: readonly (Operand | undefined)[],
    make: (values: (string | undefined)[]) => T,
  ): (context: Context) => T {
    return fromTemplates(this.site, templates, make);
  }
}

export function fromTemplates<T>(
  site: Site | undefined,
  templates: readonly (Operand | undefined)[],
  make: (values: (string | undefined)[]) => T,
): (context: Context) => T {
  const strings: (StringEvaluator | undefined)[] = templates.map((template) => template?.expression.string());
  const evaluate = (context: Context): T => {
    try {
      return make(strings.map((string) => string?.(context)));
    } catch (error) {
      throw located(error, site);
    }
  };
  if (!templates.every((template) => template === undefined || template.expression instanceof Literal)) return evaluate;
  let constant: T | undefined;
  return (context) => (constant ??= evaluate(context));
}

/** The value of an expression that is a string constant. */
export function constantString(expression: Expression | undefined): string | undefined {
  return expression instanceof Literal && typeof expression.constant === 'string' ? expression.constant : undefined;
}
