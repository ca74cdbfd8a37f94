import type { Expression } from '../../expr/core/expression.js';
import { ErrorExpression } from '../../expr/error-expression.js';
import type { StyleElement, StyleNode } from '../modules/style-element.js';
import type { Definition } from '../packages/symbols.js';
import type { Place } from '../place.js';

/** A component whose signature is known, and whose body is compiled once all the others' are. */
export interface Draft {
  /** Undefined for a template that has no name. */
  readonly definition: Definition | undefined;
  compile(place: Place): void;
}

export function isAbstract(element: StyleElement): boolean {
  return element.token('visibility') === 'abstract';
}

/** What stands for the body of an abstract component. */
export function abstractBody(element: StyleElement, content: readonly StyleNode[]): Expression {
  if (content.length > 0 || element.has('select'))
    throw element.error('XTSE0010', `an abstract ${element.toString()} cannot have a body`);
  return new ErrorExpression(
    element.error('XTDE3052', `${element.token('name')} is abstract, and nothing overrides it`),
  );
}
