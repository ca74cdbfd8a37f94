import { type Numeric, toDouble } from '../../value/atomic/numeric.js';
import { type Declaration, define } from '../define.js';

function defineUnary(name: string, compute: (x: number) => number): Declaration {
  return define(`math:${name}($arg as xs:double?) as xs:double?`, (x?: number) =>
    x === undefined ? undefined : compute(x),
  );
}

/** pow of IEEE 754, which gives 1 in some cases where JavaScript gives NaN. */
export function power(x: number, y: number): number {
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  // Engines miss some powers of ten by a bit, which shows when one is printed.
  return x === 10 && Number.isInteger(y) && Math.abs(y) < 400 ? Number(`1e${y}`) : x ** y;
}

export const MATH_FUNCTIONS: readonly Declaration[] = [
  define('math:pi() as xs:double', () => Math.PI),
  ...(['exp', 'log', 'log10', 'sqrt', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const).map((name) =>
    defineUnary(name, Math[name]),
  ),
  defineUnary('exp10', (x) => power(10, x)),
  define('math:pow($x as xs:double?, $y as xs:numeric) as xs:double?', (x: number | undefined, y: Numeric) =>
    x === undefined ? undefined : power(x, toDouble(y)),
  ),
  define('math:atan2($y as xs:double, $x as xs:double) as xs:double', Math.atan2),
];
