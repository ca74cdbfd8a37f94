import type { Expression } from '../../expr/core/expression.js';
import type { StyleElement } from '../modules/style-element.js';
import type { Place } from '../place.js';

/** Compiles an instruction whose attributes have been checked. */
export type InstructionCompiler = (place: Place) => Expression;

/** By the local name of the element. */
export type InstructionTable = Readonly<Record<string, InstructionCompiler>>;

/** Checks the order of some children against a regular expression over their local names, each followed by a space. */
export function checkOrder(
  element: StyleElement,
  children: readonly StyleElement[],
  model: RegExp,
  expected: string,
): void {
  if (model.test(children.map(({ xsl }) => `${xsl} `).join(''))) return;
  throw element.error('XTSE0010', `${element.toString()} must contain ${expected}`);
}
