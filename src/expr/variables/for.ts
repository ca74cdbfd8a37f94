import type { Item } from '../../value/item.js';
import { appendValue, itemAt, lengthOf } from '../../value/sequence.js';
import { Cardinality, multiplyCardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Analysis } from '../core/analysis.js';
import type { LocalBinding } from '../core/binding.js';
import type { Context } from '../core/context.js';
import type { PullEvaluator, PushEvaluator, ValueEvaluator } from '../core/evaluators.js';
import { Expression, type Focus } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import { FlatMapIter } from '../forms.js';
import { filterByVariable, soleBranch } from '../optimizer/loop-filters.js';

/** An expression that binds a variable to each item of a sequence in turn. */
export abstract class RangeVariableExpression extends Expression {
  readonly sequence: Operand;
  readonly body: Operand;

  constructor(
    readonly binding: LocalBinding,
    sequence: Expression,
    body: Expression,
    usage: Role,
  ) {
    super();
    this.sequence = this.operand(sequence, Role.Navigation, 'in');
    this.body = this.operand(body, usage | Role.Repeated | Role.Conditional, 'return');
  }

  override bindings(): readonly LocalBinding[] {
    return [this.binding];
  }

  override details(): Record<string, string> {
    return { name: this.binding.name.toString() };
  }

  /** That of the variable. */
  protected get rangeCardinality(): Cardinality {
    return Cardinality.One;
  }

  override typeCheck(analysis: Analysis, focus: Focus): Expression {
    const sequence = (this.sequence.expression = this.sequence.expression.typeCheck(analysis, focus));
    this.binding.type = new SequenceType(sequence.itemType, this.rangeCardinality);
    this.body.expression = this.body.expression.typeCheck(analysis, focus);
    this.reset();
    return this;
  }
}

/** `for $x in sequence return body`. */
export class ForExpression extends RangeVariableExpression {
  readonly name: string = 'for';

  constructor(binding: LocalBinding, sequence: Expression, body: Expression) {
    super(binding, sequence, body, Role.Transmission);
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const branch = soleBranch(this.body.expression);
    if (branch?.action.expression.dependsOn(Dependency.SideEffect)) return this;
    const passing = branch && filterByVariable(this.sequence.expression, this.binding, branch.test, analysis);
    if (branch === undefined || passing === undefined) return this;
    return analysis.rewrite('loop-to-filter', this, new ForExpression(this.binding, passing, branch.action.expression));
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return multiplyCardinality(this.sequence.expression.cardinality, this.body.expression.cardinality);
  }

  protected override elaboratePull(): PullEvaluator {
    const { slot } = this.binding;
    const sequence = this.sequence.expression.pull();
    const body = this.body.expression.pull();
    return (context) =>
      new FlatMapIter(sequence(context), (item) => {
        context.runtime.tick();
        context.vars[slot] = item;
        return body(context);
      });
  }

  protected override elaborateValue(): ValueEvaluator {
    const body = this.body.expression.value();
    const loop = this.loop<Item[]>((context, result) => appendValue(result, body(context)));
    return (context) => loop(context, []);
  }

  protected override elaboratePush(): PushEvaluator {
    return this.loop(this.body.expression.push());
  }

  protected loop<T>(body: (context: Context, target: T) => void): (context: Context, target: T) => T {
    const { slot } = this.binding;
    if (this.sequence.expression.streams) {
      const pull = this.sequence.expression.pull();
      return (context, target) => {
        const items = pull(context);
        for (let item = items.next(); item !== undefined; item = items.next()) {
          context.runtime.tick();
          context.vars[slot] = item;
          body(context, target);
        }
        return target;
      };
    }
    const sequence = this.sequence.expression.value();
    return (context, target) => {
      const items = sequence(context);
      for (let i = 0, length = lengthOf(items); i < length; i++) {
        context.runtime.tick();
        context.vars[slot] = itemAt(items, i) as Item;
        body(context, target);
      }
      return target;
    };
  }
}
