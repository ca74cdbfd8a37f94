import { cached } from '../../base/cached.js';
import { XPathError } from '../../base/error.js';
import type { Expression } from '../../expr/core/expression.js';
import { PathExpression } from '../../expr/path/path.js';
import { VennExpression } from '../../expr/path/venn.js';
import { LetExpression } from '../../expr/variables/let.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import type { Scope } from '../../stream/analysis/scope.js';
import type { Assessment } from '../../stream/analysis/assessment.js';
import { isGrounded, GROUNDED, narrowed, kindsOf } from '../../stream/analysis/assessment.js';
import { attempt, obstacle } from '../../stream/analysis/obstacles.js';
import { Proof } from '../../stream/analysis/proof.js';
import { outermostScope, withVariable } from '../../stream/analysis/scope.js';
import { isCallOf } from '../../stream/run/downward.js';
import { Kinds } from '../../tree/kinds.js';
import { withPathInlined } from './inline-path.js';
import type { Order } from './records.js';
import { assessOverRecords, unsortable, isInMemory } from './records.js';

/** The examination of a query. To the rules of XSLT 3.0 §19 it adds records, and follows those into functions. */
export class QueryProof extends Proof {
  /** What must take the place of an expression for the proof to hold. */
  readonly replacements = new Map<Expression, Expression>();
  /** The expressions that give nodes of several records. */
  readonly orders = new Map<Expression, Order>();
  /** A rule may look at an operand before it hands the whole to another rule. */
  private readonly latest = new Map<Expression, { readonly scope: Scope; readonly result: Assessment }>();
  private readonly functions = new Map<UserFunction, Map<string, Assessment>>();

  constructor() {
    super(true, new Map(), new Map());
  }

  override assess(expression: Expression, scope: Scope): Assessment {
    const known = this.latest.get(expression);
    if (known?.scope === scope) return known.result;
    this.replacements.delete(expression);
    this.orders.delete(expression);
    const result = this.ownRules(expression, scope) ?? this.unordered(expression, super.assess(expression, scope));
    this.latest.set(expression, { scope, result });
    return result;
  }

  /** Assesses an expression that means the same, and will take its place. */
  assessAs(expression: Expression, replacement: Expression, scope: Scope): Assessment {
    const result = this.assess(replacement.at(expression.site), scope);
    this.replacements.set(expression, replacement);
    const order = this.orders.get(replacement);
    if (order !== undefined) this.orders.set(expression, order);
    return result;
  }

  private ownRules(expression: Expression, scope: Scope): Assessment | undefined {
    if (expression instanceof UserFunctionCall) return this.assessCall(expression, scope);
    const inlined = expression instanceof LetExpression ? withPathInlined(expression) : undefined;
    return inlined ? this.assessAs(expression, inlined, scope) : assessOverRecords(expression, scope, this);
  }

  /** Each record may be a tree of its own, so nothing may sort the nodes of several. */
  private unordered(expression: Expression, result: Assessment): Assessment {
    if (isGrounded(result) || !expression.operands().some((operand) => this.orders.has(operand.expression)))
      return result;
    if (
      expression instanceof PathExpression ||
      expression instanceof VennExpression ||
      isCallOf(expression, 'outermost')
    )
      throw unsortable(expression);
    this.orders.set(expression, 'none');
    return result;
  }

  /** A function has no focus, so it reads only what it is given. */
  private assessCall(call: UserFunctionCall, scope: Scope): Assessment | undefined {
    const { parameters, body } = call.target;
    const args = call.args.map(({ expression }) => this.assess(expression, scope));
    const isAtHand = (value: Assessment): boolean => isInMemory(value) && value.consumer === undefined;
    if (body === undefined || args.every(isGrounded) || !args.every(isAtHand)) return undefined;
    const calls = cached(this.functions, call.target, () => new Map<string, Assessment>());
    const key = args.map(isGrounded).join();
    if (!calls.has(key)) {
      // A recursive call is taken to give nodes of the record.
      calls.set(key, HELD);
      let inner = outermostScope(this, GROUNDED);
      args.forEach((value, i) => (inner = withVariable(parameters[i], isGrounded(value) ? value : HELD, inner)));
      const result = attempt(() => this.assess(body.expression, inner));
      if (result instanceof XPathError || !isInMemory(result)) {
        // What was concluded meanwhile rests on that assumption.
        this.functions.clear();
        throw result instanceof XPathError
          ? result
          : obstacle(call, 'gives ancestors, part of whose content has gone by');
      }
      calls.set(key, isGrounded(result) ? result : HELD);
    }
    return narrowed(calls.get(key) as Assessment, kindsOf(call.itemType));
  }
}

const HELD: Assessment = { posture: 'held', kinds: Kinds.Any };
