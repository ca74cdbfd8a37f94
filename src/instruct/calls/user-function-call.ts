import { coerce } from '../../expr/checks/type-checker.js';
import type { Analysis } from '../../expr/core/analysis.js';
import { newFrame } from '../../expr/core/context.js';
import type { PushEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Dependency } from '../../expr/core/properties.js';
import type { RetainedContext } from '../../expr/core/retained-context.js';
import { dependenciesOfCall } from '../../expr/core/routine.js';
import { Fetcher } from '../../expr/variables/fetcher.js';
import { EMPTY } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { FunctionTailCall, type UserFunction } from '../components/user-function.js';
import { transformationOf } from '../runtime/transformation.js';
import { inline } from './inlined-call.js';
import { isDeep, type TailCallable } from './tail-calls.js';

/** A static call of a stylesheet function. */
export class UserFunctionCall extends Expression implements TailCallable {
  readonly name: string = 'userFunctionCall';
  readonly endsTemplates: boolean = false;
  isTailCall: boolean = false;
  readonly args: readonly Operand[];

  constructor(
    readonly target: UserFunction,
    args: readonly Expression[],
    readonly staticContext: RetainedContext,
  ) {
    super();
    this.args = args.map((argument, i) => this.operand(argument, target.usageOf(i)));
  }

  override get callee(): UserFunction {
    return this.target;
  }

  override get isCall(): boolean {
    return true;
  }

  override details(): Record<string, string> {
    return { name: `${this.target.name.toString()}#${this.args.length}` };
  }

  protected override computeItemType(): ItemType {
    return this.target.resultType.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.target.resultType.cardinality;
  }

  protected override ownDependencies(): number {
    return Dependency.Runtime | dependenciesOfCall(this.target, this.itemType);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    const { backwardsCompatible, xslt1 } = this.staticContext;
    this.args.forEach((operand, i) => {
      const what = `argument ${i + 1} of ${this.target.name.toString()}()`;
      const requirement = { what, code: 'XPTY0004', backwardsCompatible, xslt1 };
      operand.expression = coerce(operand.expression, this.target.parameterTypes[i], requirement, analysis);
    });
    return this;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const inlined = inline(
      this.target,
      this.args.map(({ expression }) => expression),
      analysis,
    );
    return inlined === undefined ? this : analysis.rewrite('inline-function', this, inlined);
  }

  protected override shortcut(): string | undefined {
    const mayWrite = this.staticContext.unit.functionsMayWrite === true && !this.target.memoized;
    return mayWrite && this.dependsOn(Dependency.CreatesNodes) ? 'write-through-call' : undefined;
  }

  /** Whether the function is to write its result straight into some output. */
  writesTo(out: Outputter): boolean {
    return this.takesShortcut && out.isInContent && !out.isScript;
  }

  protected override elaboratePush(): PushEvaluator | undefined {
    if (!this.takesShortcut) return undefined;
    const { target, isTailCall } = this;
    const args = this.args.map(({ expression }) => new Fetcher(expression));
    const value = this.value();
    return (context, out) => {
      if (!this.writesTo(out) || (isTailCall && isDeep(context))) return out.appendValue(value(context));
      const frame = newFrame(target.frameSize);
      for (let i = 0; i < args.length; i++) frame[i] = args[i].fetch(context);
      target.write(transformationOf(context), frame, out);
    };
  }

  protected override elaborateValue(): ValueEvaluator {
    const { target, isTailCall } = this;
    const args = this.args.map(({ expression }) => new Fetcher(expression));
    return (context) => {
      const frame = newFrame(target.frameSize);
      for (let i = 0; i < args.length; i++) frame[i] = args[i].fetch(context);
      if (target.memoized) return target.invoke(transformationOf(context), frame);
      if (!isTailCall || !isDeep(context)) return target.evaluate(transformationOf(context), frame);
      context.tailCall = new FunctionTailCall(target, frame);
      return EMPTY;
    };
  }
}
