import type { IToken } from 'chevrotain';
import { isZero, ambiguousSign } from '../../style/declarations/decimal-formats.js';
import { stringValueOf } from '../../syntax/tokens.js';
import type { DecimalFormat } from '../../value/format/decimal-format.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../value/format/decimal-format.js';
import type { QueryState } from '../build/query-state.js';
import type { QueryModule } from '../module.js';

export interface DecimalFormatDeclaration {
  /** Of the default format, the word "decimal-format". */
  readonly name: IToken;
  readonly isDefault: boolean;
  readonly properties: readonly (readonly [name: IToken, value: IToken])[];
}

/** XQuery 3.1 §4.10. */
export function declareDecimalFormats(module: QueryModule): void {
  const declared = new Set<string>();
  for (const declaration of module.header.decimalFormats) {
    module.attempt((state) => {
      const { name, isDefault } = declaration;
      const key = isDefault ? '' : state.resolve(name, '').key;
      const what = isDefault ? 'the default decimal format' : `the decimal format ${name.image}`;
      if (declared.has(key)) state.fail('XQST0111', `${what} is declared twice`, state.spanOf(name));
      declared.add(key);
      module.decimalFormats.set(key, formatOf(declaration, state));
    });
  }
}

function formatOf({ name, properties }: DecimalFormatDeclaration, state: QueryState): DecimalFormat {
  const given: Partial<Record<keyof DecimalFormat, string>> = {};
  for (const [word, literal] of properties) {
    const [property, value] = [word.image as keyof DecimalFormat, stringValueOf(literal)];
    if (property in given) state.fail('XQST0114', `${property} is given twice`, state.spanOf(word));
    const isLong = property !== 'infinity' && property !== 'NaN' && [...value].length !== 1;
    if (isLong || (property === 'zero-digit' && !isZero(value))) {
      const message = `${property} must be ${isLong ? 'one character' : 'a digit zero'}, but is "${value}"`;
      state.fail('XQST0097', message, state.spanOf(literal));
    }
    given[property] = value;
  }
  const format = { ...DEFAULT_DECIMAL_FORMAT, ...given };
  const repeated = ambiguousSign(format);
  if (repeated !== undefined)
    state.fail('XQST0098', `"${repeated}" has two meanings in this decimal format`, state.spanOf(name));
  return format;
}
