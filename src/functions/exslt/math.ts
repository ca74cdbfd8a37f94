import { Dependency } from '../../expr/core/properties.js';
import type { XNode } from '../../tree/node.js';
import { xpath1NumberOf } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { power } from '../atomic/math.js';
import { nextRandom } from '../atomic/random.js';
import { type Declaration, define, definePrepared } from '../define.js';
import { ABSORBS } from '../traits.js';

const MATH = 'Q{http://exslt.org/math}';

/** The misspelling SQRRT2 is EXSLT's own. */
const CONSTANTS = ['PI', 'E', 'SQRRT2', 'LN2', 'LN10', 'LOG2E', 'SQRT1_2'];

/** The precision counts characters, the point among them. */
function constant(name: string, precision: number): number {
  if (!CONSTANTS.includes(name) || !(precision >= 1)) return NaN;
  return Number(String(Math[name.replace('RR', 'R') as 'PI']).slice(0, precision));
}

/** NaN if there are no items, or if any is not a number. */
function extreme(items: readonly Item[], pick: (a: number, b: number) => number): number {
  return items.length === 0 ? NaN : items.map(xpath1NumberOf).reduce((a, b) => pick(a, b));
}

function defineExtremes(valueName: string, nodesName: string, pick: (a: number, b: number) => number): Declaration[] {
  return [
    define(
      `${MATH}${valueName}($nodes as item()*) as xs:double`,
      (items: readonly Item[]) => extreme(items, pick),
      ABSORBS,
    ),
    define(`${MATH}${nodesName}($nodes as node()*) as node()*`, (nodes: readonly XNode[]) => {
      const best = extreme(nodes, pick);
      return nodes.filter((node) => xpath1NumberOf(node) === best);
    }),
  ];
}

export const MATH_FUNCTIONS: readonly Declaration[] = [
  ...defineExtremes('min', 'lowest', Math.min),
  ...defineExtremes('max', 'highest', Math.max),
  ...(['abs', 'sqrt', 'log', 'exp', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const).map((name) =>
    define(`${MATH}${name}($number as xs:double) as xs:double`, Math[name]),
  ),
  define(`${MATH}atan2($y as xs:double, $x as xs:double) as xs:double`, Math.atan2),
  define(`${MATH}power($base as xs:double, $power as xs:double) as xs:double`, (x: number, y: number) =>
    Number.isNaN(y) ? NaN : power(x, y),
  ),
  define(`${MATH}constant($name as xs:string, $precision as xs:double) as xs:double`, constant),
  definePrepared(`${MATH}random() as xs:double`, () => (context) => nextRandom(context.runtime), {
    dependencies: Dependency.Runtime | Dependency.External,
  }),
];
