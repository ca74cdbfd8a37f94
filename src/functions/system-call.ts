import { isRecoverable, located } from '../base/error.js';
import { FN_NS } from '../base/namespaces.js';
import { coerce } from '../expr/checks/type-checker.js';
import type { Analysis } from '../expr/core/analysis.js';
import type {
  BooleanEvaluator,
  ItemEvaluator,
  NumberEvaluator,
  PullEvaluator,
  StringEvaluator,
  ValueEvaluator,
} from '../expr/core/evaluators.js';
import { Expression } from '../expr/core/expression.js';
import { Role, type Usage } from '../expr/core/operand.js';
import { Dependency, Effect, Property } from '../expr/core/properties.js';
import type { RetainedContext } from '../expr/core/retained-context.js';
import { typeDeterminedUsage } from '../expr/core/usage.js';
import { copyError } from '../expr/error-expression.js';
import { argumentUsage } from '../expr/higher/argument-usage.js';
import { effectsOfCalling } from '../expr/higher/function-expression.js';
import { Literal } from '../expr/literal.js';
import { folded } from '../expr/optimizer/fold.js';
import { givesAtMostOne, givesOne } from '../expr/static-types.js';
import { DoubleValue } from '../value/atomic/double.js';
import { EMPTY, firstOf, type Value } from '../value/sequence.js';
import { allowsMany, Cardinality } from '../value/types/cardinality.js';
import { AtomicItemType, BOOLEAN, DOUBLE, type ItemType, STRING } from '../value/types/item-type.js';
import type { SequenceType } from '../value/types/sequence-type.js';
import type { CallSite, Declaration } from './define.js';
import { type Argument, type Invocation, invocation, iteratorArgument, plainArgument } from './invocation.js';
import type { DeclaredFunction } from './library.js';
import type { Signature } from './signature.js';

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

/** A call of a function that was made with `define`. */
export class SystemFunctionCall extends Expression implements CallSite {
  readonly name: string = 'call';

  constructor(
    readonly target: DeclaredFunction,
    args: readonly Expression[],
    readonly staticContext: RetainedContext,
  ) {
    super();
    args.forEach((argument, i) => {
      const { itemType } = this.parameterType(i);
      const usage = this.declaration.traits.usages?.at(i) ?? typeDeterminedUsage(itemType);
      this.operand(argument, usage | Role.Argument | (itemType instanceof AtomicItemType ? Role.Atomized : 0));
    });
  }

  get signature(): Signature {
    return this.target.signature;
  }

  override get readsOutside(): boolean {
    return this.declaration.traits.reads === true;
  }

  get arity(): number {
    return this.target.arity;
  }

  private get declaration(): Declaration {
    return this.target.declaration;
  }

  override get isCall(): boolean {
    return true;
  }

  override get focusUsage(): Usage | undefined {
    const usage = super.focusUsage;
    return usage === undefined ? undefined : (this.declaration.traits.focusUsage ?? usage);
  }

  get args(): readonly Expression[] {
    return this.operands().map((operand) => operand.expression);
  }

  /** As a stylesheet would write it. */
  get functionName(): string {
    const { name } = this.signature;
    return name.uri === FN_NS ? name.local : name.toString();
  }

  constant(index: number): Value | undefined {
    const argument = this.operands().at(index)?.expression;
    return argument instanceof Literal ? argument.constant : undefined;
  }

  override details(): Record<string, string> {
    return { name: this.functionName };
  }

  private parameterType(index: number): SequenceType {
    const { parameters } = this.signature;
    return parameters[Math.min(index, parameters.length - 1)].type;
  }

  protected override simplifySelf(): Expression {
    const { calls, passes } = this.declaration.traits;
    if (calls === undefined) return this;
    const operands = this.operands();
    passes?.forEach((parameter, i) => operands[i].narrowUsage(argumentUsage(operands[calls].expression, parameter)));
    return this;
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    const { backwardsCompatible, xslt1 } = this.staticContext;
    this.operands().forEach((operand, i) => {
      const argument = operand.expression.at(this.site);
      const type = this.parameterType(i);
      if (type.subsumes(argument.staticType)) return;
      const what = `${this.describeArgument(i)} of ${this.functionName}()`;
      operand.expression = coerce(argument, type, { what, backwardsCompatible, xslt1 }, analysis);
    });
    return this;
  }

  private describeArgument(index: number): string {
    if (index >= this.arity) return 'the context item';
    return index < ORDINALS.length ? `the ${ORDINALS[index]} argument` : `argument ${index + 1}`;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const rewritten = this.declaration.traits.optimize?.(this, analysis);
    if (rewritten !== undefined) return rewritten;
    return this.cardinality === Cardinality.Never ? this : folded(this, analysis, this.staticContext.limits);
  }

  protected override computeItemType(): ItemType {
    const first = this.declaration.traits.keepsItemType ? this.operands()[0].expression.itemType : undefined;
    const declared = this.signature.resultType.itemType;
    return first !== undefined && declared.subsumes(first) ? first : declared;
  }

  protected override computeCardinality(): Cardinality {
    return this.signature.resultType.cardinality;
  }

  protected override ownDependencies(): number {
    const { dependencies = Dependency.None, calls } = this.declaration.traits;
    const called = calls === undefined ? undefined : this.operands().at(calls);
    return called === undefined ? dependencies : dependencies | effectsOfCalling(called.expression);
  }

  override ownEffects(): number {
    return super.ownEffects() | (this.declaration.traits.revealsIdentity ? Effect.RevealsIdentity : 0);
  }

  protected override computeProperties(): number {
    const { properties, keepsOrder } = this.declaration.traits;
    return properties ?? (keepsOrder ? this.args[0].properties : Property.None);
  }

  /** Whether the body gives a JavaScript number that stands for an xs:double. */
  private get isUnboxed(): boolean {
    const { itemType, cardinality } = this.signature.resultType;
    return itemType === DOUBLE && !allowsMany(cardinality);
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    if (givesAtMostOne(this)) return undefined;
    const invoke = this.invoke();
    return (context) => invoke(context) ?? EMPTY;
  }

  override get hasPullForm(): boolean {
    return this.declaration.traits.pull !== undefined;
  }

  protected override elaboratePull(): PullEvaluator | undefined {
    return this.declaration.traits.pull?.(this);
  }

  protected override elaborateItem(): ItemEvaluator {
    const invoke = this.invoke();
    if (this.isUnboxed) {
      return (context) => {
        const result = invoke(context);
        return result === undefined ? undefined : new DoubleValue(result as number);
      };
    }
    if (this.gives(STRING) || this.gives(BOOLEAN)) return invoke as ItemEvaluator;
    return (context) => {
      const result = invoke(context);
      return typeof result === 'object' ? firstOf(result) : result;
    };
  }

  protected override elaborateBoolean(): BooleanEvaluator | undefined {
    return this.gives(BOOLEAN) ? (this.invoke() as BooleanEvaluator) : undefined;
  }

  protected override elaborateString(): StringEvaluator | undefined {
    return this.gives(STRING) ? (this.invoke() as StringEvaluator) : undefined;
  }

  protected override elaborateNumber(): NumberEvaluator | undefined {
    if (!this.isUnboxed) return undefined;
    const invoke = this.invoke();
    return givesOne(this, DOUBLE)
      ? (invoke as NumberEvaluator)
      : (context): number => (invoke(context) as number) ?? NaN;
  }

  /** Whether the declared result is exactly one item of a type that is never boxed. */
  private gives(type: ItemType): boolean {
    const { itemType, cardinality } = this.signature.resultType;
    return itemType === type && cardinality === Cardinality.One;
  }

  private invoke(): Invocation {
    return this.once(() => this.elaborateInvocation());
  }

  private elaborateInvocation(): Invocation {
    const { declaration, site } = this;
    const { iterators, values } = declaration.traits;
    const args = this.args.map((argument, i): Argument => {
      if (values?.includes(i)) return argument.value();
      return (iterators?.includes(i) ? iteratorArgument : plainArgument)(argument, this.parameterType(i));
    });
    if (declaration.body !== undefined) return invocation(declaration.body, false, args, site);
    try {
      return invocation(declaration.prepare(this), true, args, site);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      return () => {
        throw located(copyError(error), site);
      };
    }
  }
}
