import { Atomizer } from '../expr/checks/atomizer.js';
import { BooleanTest } from '../expr/control/logical.js';
import type { Expression } from '../expr/core/expression.js';
import type { StaticContext } from '../expr/core/static-context.js';
import { FocusNumber } from '../expr/focus.js';
import { Literal } from '../expr/literal.js';
import { Count, Existence } from '../expr/operators/counting.js';
import { type Declaration, define } from './define.js';

/** A function whose every call is an expression of its own class, so that it has no body. */
function expanded(signature: string, expand: (args: Expression[], context: StaticContext) => Expression): Declaration {
  return define(signature, () => undefined, { expand });
}

/** The functions that the optimizer knows as well as it knows the operators. */
export const CORE_FUNCTIONS: readonly Declaration[] = [
  expanded('fn:position() as xs:integer', () => new FocusNumber('position')),
  expanded('fn:last() as xs:integer', () => new FocusNumber('last')),
  expanded('fn:true() as xs:boolean', () => new Literal(true)),
  expanded('fn:false() as xs:boolean', () => new Literal(false)),
  expanded('fn:boolean($input as item()*) as xs:boolean', ([input]) => new BooleanTest(input, false)),
  expanded('fn:not($input as item()*) as xs:boolean', ([input]) => new BooleanTest(input, true)),
  expanded('fn:exists($input as item()*) as xs:boolean', ([input]) => new Existence(input, true)),
  expanded('fn:empty($input as item()*) as xs:boolean', ([input]) => new Existence(input, false)),
  expanded('fn:count($input as item()*) as xs:integer', ([input]) => new Count(input)),
  expanded(
    'fn:data($input as item()* := .) as xs:anyAtomicType*',
    ([input], { retained }) => new Atomizer(input, retained),
  ),
];
