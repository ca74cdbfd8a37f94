import { lexicalMapping, normalizeWhiteSpace } from '../../datatypes/lexical.js';
import type { SimpleType } from '../../components/simple-type.js';
import type { ValueContext } from '../../datatypes/context.js';
import { Invalid } from '../../datatypes/invalid.js';
import type { ActualValue } from '../../validation/assessment.js';
import { itemTypeOf, labelledAs, parseLabelled } from './item-types.js';

export type ValueReader = (text: string, context: ValueContext) => ActualValue | Invalid;

/** Gives the typed value of text that has been found valid. Only a union needs its facets again, to choose a member. */
export function valueReader(type: SimpleType): ValueReader {
  if (type.variety !== 'atomic') return (text, context) => parseLabelled(type, text, context);
  const map = lexicalMapping(type.builtIn);
  const whiteSpace = type.facets.whiteSpace?.value;
  const itemType = itemTypeOf(type);
  return (text, context) => {
    const value = map(normalizeWhiteSpace(text, whiteSpace), context);
    return value instanceof Invalid ? value : labelledAs(itemType, value);
  };
}
