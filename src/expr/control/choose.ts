import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type { PushEvaluator } from '../core/evaluators.js';
import type { Expression, Focus } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { InstanceOfExpression } from '../higher/instance-of.js';
import { emptySequence, isEmptySequence, truthOf } from '../literal.js';
import { DelegatingExpression, type Form } from './delegating.js';
import { asCondition, BooleanTest, OrExpression } from './logical.js';

export interface Branch<T = Expression> {
  readonly test: T;
  readonly action: T;
}

const ACTION = Role.Transmission | Role.Choice | Role.Conditional | Role.Tail;

/** The truth of a test that is a constant, or that static types decide. */
function staticTruthOf(test: Expression): boolean | undefined {
  if (test instanceof InstanceOfExpression) return test.staticTruth;
  if (test instanceof OrExpression) {
    const [a, b] = [staticTruthOf(test.left.expression), staticTruthOf(test.right.expression)];
    return a === b ? a : a || b || undefined;
  }
  if (!(test instanceof BooleanTest)) return truthOf(test);
  const truth = staticTruthOf(test.base.expression);
  return truth === undefined ? undefined : truth !== test.negated;
}

/** For code that cannot be reached, or whose type errors are caught. */
export function deferringTypeErrors(analysis: Analysis): Analysis {
  return {
    rewrite: (name, before, after) => analysis.rewrite(name, before, after),
    warn: (warning) => analysis.warn(warning),
    defersTypeErrors: true,
    schemaAware: analysis.schemaAware,
  };
}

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

  /** A branch that its test rules out has no type errors, so `instance of` can guard what is written for one type. */
  override typeCheck(analysis: Analysis, focus: Focus): Expression {
    let rest = analysis;
    for (const { test, action } of this.branches) {
      test.expression = test.expression.typeCheck(rest, focus);
      const truth = staticTruthOf(test.expression);
      action.expression = action.expression.typeCheck(truth === false ? deferringTypeErrors(rest) : rest, focus);
      if (truth === true) rest = deferringTypeErrors(rest);
    }
    this.otherwise.expression = this.otherwise.expression.typeCheck(rest, focus);
    this.reset();
    return this;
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
