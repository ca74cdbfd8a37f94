import type { Site } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import type { CompilationUnit, RetainedContext } from '../../expr/core/retained-context.js';
import type { StaticContext } from '../../expr/core/static-context.js';
import type { Accumulator } from '../components/accumulator.js';
import type { Body } from '../components/body.js';
import type { Key } from '../components/key.js';
import type { DynamicXPath } from '../control/evaluate.js';

/** A package, as the expressions in it see it at run time. */
export interface XsltUnit extends CompilationUnit {
  readonly keys: ReadonlyMap<string, Key>;
  readonly accumulators: ReadonlyMap<string, Accumulator>;
  /** Compiles the target of xsl:evaluate or dyn:evaluate. */
  compileDynamic(xpath: DynamicXPath, retained: RetainedContext, site: Site): Body;
}

/** What XSLT's own functions need to know about the place of a call. */
export interface XsltStaticContext extends StaticContext {
  /** What a call of current() stands for. */
  current(): Expression;
  /** What current-merge-group() or current-merge-key() stands for. */
  mergeVariable(which: 'group' | 'groupsBySource' | 'key'): Expression;
  /** dyn:evaluate and dyn:map, which see every variable that is in scope at the call. */
  dynamicExpression(xpath: Expression): Expression;
}

export function packageOf({ unit }: RetainedContext): XsltUnit {
  return unit as XsltUnit;
}
