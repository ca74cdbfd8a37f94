import type { Atomic, Integer } from '../../value/atomic/atomic.js';
import type { Rounding } from '../../value/atomic/decimal.js';
import { abs, type Numeric, round } from '../../value/atomic/numeric.js';
import { numberOf, xpath1NumberOf } from '../../value/conversions.js';
import { type Declaration, define, definePrepared } from '../define.js';

function defineRounding(name: string, rounding: Rounding, parameter: string = ''): Declaration {
  return define(`fn:${name}($arg as xs:numeric?${parameter}) as xs:numeric?`, (n?: Numeric, precision: Integer = 0) =>
    n === undefined ? undefined : round(n, Number(precision), rounding),
  );
}

const PRECISION = ', $precision as xs:integer := absent';

export const NUMERIC_FUNCTIONS: readonly Declaration[] = [
  define('fn:abs($arg as xs:numeric?) as xs:numeric?', (n?: Numeric) => (n === undefined ? undefined : abs(n))),
  defineRounding('ceiling', 'ceiling'),
  defineRounding('floor', 'floor'),
  defineRounding('round', 'half-ceiling', PRECISION),
  defineRounding('round-half-to-even', 'half-even', PRECISION),
  definePrepared('fn:number($arg as xs:anyAtomicType? := .) as xs:double', ({ staticContext }) =>
    staticContext.xslt1 ? (_, value?: Atomic) => xpath1NumberOf(value) : (_, value?: Atomic) => numberOf(value),
  ),
];
