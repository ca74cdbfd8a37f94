import { located } from '../../base/error.js';
import { convertValue, NativeFunction } from '../../value/coercion.js';
import { describeItem, describeValue } from '../../value/describe.js';
import { FunctionItem } from '../../value/function-item.js';
import { firstOf, lengthOf, type Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_FUNCTION, ArrayType, CallableType, MapType } from '../../value/types/function-types.js';
import type { ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Context } from '../core/context.js';
import type { ItemEvaluator, ValueEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import { argumentUsage } from './argument-usage.js';
import { effectsOfCalling } from './function-expression.js';

/** Undefined is the placeholder "?". */
export type Argument = Expression | undefined;

/** An expression that gives a function, followed by an argument list (XPath 3.1 §3.1.5.1). */
abstract class Application extends Expression {
  protected readonly target: Operand;
  protected readonly args: readonly (Operand | undefined)[];

  constructor(target: Expression, args: readonly Argument[]) {
    super();
    this.target = this.operand(target, Role.Inspection, 'function');
    this.args = args.map((argument) => this.optionalOperand(argument, Role.Navigation));
  }

  protected override simplifySelf(): Expression {
    this.args.forEach((operand, i) => operand?.narrowUsage(argumentUsage(this.target.expression, i)));
    return this;
  }

  protected elaborateTarget(): (context: Context) => FunctionItem {
    const target = this.target.expression.value();
    const arity = this.args.length;
    return (context) => {
      const value = target(context);
      const item = value instanceof FunctionItem || lengthOf(value) !== 1 ? value : firstOf(value);
      if (!(item instanceof FunctionItem)) {
        throw this.error(
          'XPTY0004',
          `only a function, a map or an array can be called, but this is ${describeValue(value)}`,
        );
      }
      if (item.arity === arity) return item;
      const wanted = `${item.arity} argument${item.arity === 1 ? '' : 's'}`;
      throw this.error('XPTY0004', `${describeItem(item)} takes ${wanted}, but got ${arity}`);
    };
  }
}

export class DynamicCall extends Application {
  readonly name: string = 'dynamicCall';

  private get resultType(): SequenceType {
    const type = this.target.expression.itemType;
    return type instanceof CallableType ? type.resultType : SequenceType.ANY;
  }

  protected override computeItemType(): ItemType {
    return this.resultType.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.resultType.cardinality;
  }

  protected override ownDependencies(): number {
    const type = this.target.expression.itemType;
    if (type instanceof MapType || type instanceof ArrayType) return Dependency.None;
    return effectsOfCalling(this.target.expression);
  }

  override get isCall(): boolean {
    return this.dependsOn(Dependency.Runtime);
  }

  protected override elaborateValue(): ValueEvaluator {
    const { site } = this;
    const target = this.elaborateTarget();
    const args = this.args.map((operand) => (operand as Operand).expression.value());
    return (context) => {
      const callee = target(context);
      const values = new Array<Value>(args.length);
      for (let i = 0; i < args.length; i++) values[i] = args[i](context);
      try {
        return callee.call(values);
      } catch (error) {
        throw located(error, site);
      }
    };
  }
}

/** A call with placeholders, which gives a function of those arguments. */
export class PartialApplication extends Application {
  readonly name: string = 'partialApplication';

  override details(): Record<string, string> {
    return { arguments: this.args.map((operand) => (operand === undefined ? '?' : 'fixed')).join(', ') };
  }

  protected override computeItemType(): ItemType {
    return ANY_FUNCTION;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    const target = this.elaborateTarget();
    const args = this.args.map((operand) => operand?.expression.value());
    const holes = args.flatMap((argument, i) => (argument === undefined ? [i] : []));
    return (context) => {
      const callee = target(context);
      const fixed = args.map((argument, i) => argument && this.convert(argument(context), callee, i));
      const types = holes.map((hole) => callee.parameterTypes[hole]);
      return callee.wrapped(
        (inner) =>
          new NativeFunction(undefined, types, callee.resultType, (supplied) => {
            const values = fixed.slice() as Value[];
            for (let i = 0; i < holes.length; i++) values[holes[i]] = supplied[i];
            return inner.call(values);
          }),
      );
    };
  }

  private convert(value: Value, callee: FunctionItem, index: number): Value {
    try {
      return convertValue(
        value,
        callee.parameterTypes[index],
        () => `argument ${index + 1} of ${describeItem(callee)}`,
      );
    } catch (error) {
      throw located(error, this.args[index]?.expression.site);
    }
  }
}
