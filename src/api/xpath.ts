import type { Deadline } from '../base/deadline.js';
import { describeJs, guarded, wrongCall } from '../base/failures.js';
import { SourceText } from '../base/location.js';
import { didYouMean } from '../base/suggest.js';
import { explainXPath, lastPhase } from '../diagnostics/explain/explain.js';
import { Rewrites } from '../diagnostics/explain/rewrites.js';
import { allocateSlots } from '../expr/core/binding.js';
import { Context } from '../expr/core/context.js';
import type { Expression } from '../expr/core/expression.js';
import { Runtime } from '../expr/core/runtime.js';
import { evaluateWhole } from '../expr/forms.js';
import { analyze } from '../expr/optimizer/compile.js';
import { type RewriteListener, RewriteLog } from '../expr/optimizer/rewrite-log.js';
import { Journal } from '../resources/journal.js';
import { parseXPath } from '../syntax/parse.js';
import { XNode } from '../tree/node.js';
import { reportIgnored, requireCollation } from '../value/collation/registry.js';
import { ANY_ITEM } from '../value/types/item-type.js';
import type { CompiledXPath } from './interfaces.js';
import type { EvaluateOptions, ExplainOptions, XPathOptions } from './options.js';
import { type Engine, inherit, Session } from './session.js';
import { byName, contextItemOf, fromJs, keyOfName } from './values/from-js.js';
import { Sequence } from './values/sequence.js';
import { XPathContext } from './xpath-context.js';

export class XPathProgram implements CompiledXPath {
  private readonly context: XPathContext;
  private readonly body: Expression;
  private readonly frameSize: number;

  /** @param declared the names of all the variables, where they are known already */
  constructor(
    private readonly engine: Engine,
    private readonly text: string,
    private readonly options: XPathOptions & EvaluateOptions,
    declared?: readonly string[],
  ) {
    if (typeof text !== 'string') throw wrongCall(`an XPath expression must be a string, but is ${describeJs(text)}`);
    const session = new Session(engine, options);
    this.context = new XPathContext(options, session.limits);
    reportIgnored(requireCollation(this.context.defaultCollation, undefined), session.warn, undefined);
    const parsed = this.parse();
    if (declared !== undefined) this.requireVariables(declared.map(keyOfName));
    this.body = this.analyze(parsed, session, undefined);
    this.frameSize = allocateSlots(this.body, this.context.freeVariables.size);
  }

  evaluate(options: EvaluateOptions = {}): Sequence {
    return this.evaluateBy(undefined, options);
  }

  /** @param deadline that of the call which this evaluation is a part of */
  evaluateBy(deadline: Deadline | undefined, options: EvaluateOptions): Sequence {
    return guarded(() => {
      const merged = inherit(options, this.options);
      const session = new Session(this.engine, merged, new Journal(false), deadline);
      const { mirrors } = session.loader;
      const variables = byName({ ...this.options.variables, ...options.variables }, (value) => fromJs(value, mirrors));
      this.requireVariables([...variables.keys()]);
      const runtime = new Runtime(session.host('source'));
      const context = Context.start(runtime, this.frameSize, contextItemOf(options.context, mirrors));
      for (const [key, { binding }] of this.context.freeVariables)
        context.vars[binding.slot] = variables.get(key) ?? [];
      for (const value of [context.item, ...variables.values()]) if (value instanceof XNode) runtime.register(value);
      return new Sequence(evaluateWhole(this.body, context));
    });
  }

  explain(options: ExplainOptions = {}): string {
    return guarded(() => {
      const rewrites = new Rewrites();
      const body = this.analyze(this.parse(), new Session(this.engine, {}), lastPhase(options), rewrites.note);
      return explainXPath(body, rewrites, options);
    });
  }

  private parse(): Expression {
    return parseXPath(this.text, this.context, new SourceText(this.text, undefined));
  }

  private analyze(
    parsed: Expression,
    { warn }: Session,
    upTo: 'parsed' | 'typeChecked' | undefined,
    onRewrite?: RewriteListener,
  ): Expression {
    const { xslt1, schemaAware } = this.context.retained;
    const log = new RewriteLog({ warn, defersTypeErrors: xslt1, schemaAware, records: false, onRewrite });
    return analyze(parsed, log, ANY_ITEM, { optimize: this.options.optimize !== false, upTo });
  }

  private requireVariables(supplied: readonly string[]): void {
    for (const [key, { binding, reference }] of this.context.freeVariables) {
      if (supplied.includes(key)) continue;
      const hint = didYouMean(key, supplied, '$') ?? 'give it a value through the option variables';
      throw reference.error('XPST0008', `the variable $${binding.name} is not declared`, hint);
    }
  }
}
