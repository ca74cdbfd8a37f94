import type { Expression } from '../../expr/core/expression.js';
import type { StaticContext } from '../../expr/core/static-context.js';
import type { CallSite } from '../../functions/define.js';
import type { QName } from '../../tree/qname.js';
import type { Accumulator } from '../components/accumulator.js';
import type { Key } from '../components/key.js';
import type { Executable } from '../runtime/executable.js';

/** What XSLT's own functions need to know about the place of a call. */
export interface XsltStaticContext extends StaticContext {
  readonly executable: Executable;
  readonly keys: ReadonlyMap<string, Key>;
  readonly accumulators: ReadonlyMap<string, Accumulator>;
  isElementAvailable(name: QName): boolean;
  /** What a call of current() stands for. */
  current(): Expression;
  /** What current-merge-group() or current-merge-key() stands for. */
  mergeVariable(which: 'group' | 'groupsBySource' | 'key'): Expression;
  /** dyn:evaluate and dyn:map, which see every variable that is in scope at the call. */
  dynamicExpression(xpath: Expression): Expression;
}

export function xsltContextOf(call: CallSite): XsltStaticContext {
  return call.staticContext as XsltStaticContext;
}
