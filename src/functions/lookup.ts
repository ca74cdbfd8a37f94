import { allocateSlots } from '../expr/core/binding.js';
import { Context, newFrame } from '../expr/core/context.js';
import type { ItemEvaluator } from '../expr/core/evaluators.js';
import { Dependency } from '../expr/core/properties.js';
import { ReopenedContext } from '../expr/core/retained-context.js';
import type { FunctionDefinition } from '../expr/core/static-context.js';
import { MAX_ARITY, NamedFunctionReference } from '../expr/higher/function-expression.js';
import { analyze } from '../expr/optimizer/compile.js';
import { RewriteLog } from '../expr/optimizer/rewrite-log.js';
import type { Integer, QNameValue } from '../value/atomic/atomic.js';
import { ANY_ITEM } from '../value/types/item-type.js';
import { withConstructors } from './constructors.js';
import { type CallSite, type ContextBody, type Declaration, definePrepared } from './define.js';

/** Compiles the named function reference that a lookup stands for, with a frame of its own. */
function compileReference(definition: FunctionDefinition, call: CallSite): ItemEvaluator {
  const { staticContext, site } = call;
  const { functions, unit, schemaAware } = staticContext;
  const analysis = new RewriteLog({ warn: () => undefined, defersTypeErrors: true, schemaAware, records: false });
  const reopened = unit.reopen?.(staticContext, site) ?? new ReopenedContext(staticContext, functions, unit);
  const reference = new NamedFunctionReference(definition, reopened, site);
  const compiled = analyze(unit.lookedUp?.(reference) ?? reference, analysis, ANY_ITEM, { optimize: false });
  const frameSize = allocateSlots(compiled);
  const evaluate = compiled.item();
  return ({ runtime, item, position, size }) =>
    evaluate(new Context(runtime, newFrame(frameSize), undefined, item, position, size));
}

function functionLookup(call: CallSite): ContextBody {
  const references = new Map<string, ItemEvaluator>();
  const functions = withConstructors(call.staticContext.functions, call.staticContext.unit);
  return (context: Context, { value: name }: QNameValue, arity: Integer) => {
    const key = `${name.key}#${arity}`;
    let reference = references.get(key);
    if (reference === undefined) {
      const definition = arity < 0 || arity > MAX_ARITY ? undefined : functions.find(name, Number(arity));
      if (definition === undefined) return undefined;
      references.set(key, (reference = compileReference(definition, call)));
    }
    return reference(context);
  };
}

export const LOOKUP_FUNCTIONS: readonly Declaration[] = [
  definePrepared('fn:function-lookup($name as xs:QName, $arity as xs:integer) as function(*)?', functionLookup, {
    dependencies: Dependency.Focus | Dependency.Runtime,
  }),
];
