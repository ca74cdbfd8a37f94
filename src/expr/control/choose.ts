import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type { PushEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { emptySequence, isEmptySequence, truthOf } from '../literal.js';
import { DelegatingExpression, type Form } from './delegating.js';
import { asCondition } from './logical.js';

export interface Branch<T = Expression> {
  readonly test: T;
  readonly action: T;
}

const ACTION = Role.Transmission | Role.Conditional | Role.Tail;

/** `if`, xsl:if and xsl:choose. */
export class Choose extends DelegatingExpression {
  readonly name: string = 'choose';
  readonly branches: readonly Branch<Operand>[];
  readonly otherwise: Operand;

  constructor(branches: readonly Branch[], otherwise: Expression | undefined) {
    super();
    this.branches = branches.map(({ test, action }, i) => ({
      test: this.operand(test, i === 0 ? Role.Inspection : Role.Inspection | Role.Conditional, 'when'),
      action: this.operand(action, ACTION, 'then'),
    }));
    this.otherwise = this.operand(otherwise ?? emptySequence(), ACTION, 'otherwise');
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const kept: Branch[] = [];
    let otherwise = this.otherwise.expression;
    for (const { test, action } of this.branches) {
      test.expression = asCondition(test.expression, analysis);
      const truth = truthOf(test.expression);
      if (truth === undefined) kept.push({ test: test.expression, action: action.expression });
      else if (truth) {
        otherwise = action.expression;
        break;
      }
    }
    if (kept.length === this.branches.length) return this;
    return analysis.rewrite('constant-condition', this, kept.length === 0 ? otherwise : new Choose(kept, otherwise));
  }

  protected override computeItemType(): ItemType {
    const last = this.otherwise.expression.itemType;
    return this.branches.reduce((type, { action }) => type.union(action.expression.itemType), last);
  }

  protected override computeCardinality(): Cardinality {
    const last = this.otherwise.expression.cardinality;
    return this.branches.reduce((all, { action }) => all | action.expression.cardinality, last);
  }

  protected override computeProperties(): number {
    const last = this.otherwise.expression.properties;
    return this.branches.reduce((all, { action }) => all & action.expression.properties, last);
  }

  protected override elaboratePush(): PushEvaluator {
    if (this.branches.length !== 1 || !isEmptySequence(this.otherwise.expression)) return super.elaboratePush();
    const test = this.branches[0].test.expression.boolean();
    let action: PushEvaluator | undefined;
    return (context, out) => {
      if (test(context)) (action ??= this.branches[0].action.expression.push())(context, out);
    };
  }

  /** An action is elaborated when it is first chosen, as most of those in a large stylesheet never are. */
  protected delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const { branches } = this;
    const tests = branches.map(({ test }) => test.expression.boolean());
    const actions = new Array<Form<T> | undefined>(tests.length + 1).fill(undefined);
    const elaborate = (i: number): Form<T> =>
      (actions[i] = formOf((i < branches.length ? branches[i].action : this.otherwise).expression));
    if (tests.length === 1) {
      const [test] = tests;
      return (context, out) =>
        test(context) ? (actions[0] ?? elaborate(0))(context, out) : (actions[1] ?? elaborate(1))(context, out);
    }
    return (context, out) => {
      let i = 0;
      while (i < tests.length && !tests[i](context)) i++;
      return (actions[i] ?? elaborate(i))(context, out);
    };
  }
}
