import { AtomicType } from '../../value/types/atomic-type.js';
import { SimpleType } from '../components/simple-type.js';
import { ValueContext, NO_CONTEXT } from './context.js';
import { Invalid } from './invalid.js';

/** True only of text that is valid. False says nothing. */
export type QuickTest = (text: string, context: ValueContext) => boolean;

const NEVER: QuickTest = () => false;

/** The quick test of a type, from its parser and the quick tests of its members or its item type. */
export function quickTest(
  type: SimpleType,
  parse: (text: string, context: ValueContext) => unknown,
  parts: readonly QuickTest[],
): QuickTest {
  const { enumeration } = type.facets;
  if (enumeration === undefined) return NEVER;
  const literals = new Set(enumeration.literals.filter((literal) => !(parse(literal, NO_CONTEXT) instanceof Invalid)));
  return (text) => parts.length === 0 && type.builtIn < AtomicType.QName && literals.has(text);
}
