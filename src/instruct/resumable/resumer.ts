import { cached } from '../../base/cached.js';
import { located } from '../../base/error.js';
import type { Task } from '../../base/task.js';
import { complete } from '../../base/task.js';
import { Block } from '../../expr/control/block.js';
import { DelegatingExpression } from '../../expr/control/delegating.js';
import type { Context } from '../../expr/core/context.js';
import { copyNode } from '../../expr/core/copy.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { Outputter } from '../../expr/core/outputter.js';
import { Dependency } from '../../expr/core/properties.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { givesAtMostOne } from '../../expr/static-types.js';
import { ForExpression } from '../../expr/variables/for.js';
import { LetExpression } from '../../expr/variables/let.js';
import { QuantifiedExpression } from '../../expr/variables/quantified.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import type { Value } from '../../value/sequence.js';
import { UserFunctionCall } from '../calls/user-function-call.js';
import type { Template } from '../components/template.js';
import type { UserFunction } from '../components/user-function.js';
import { ForEach } from '../control/for-each.js';
import { Iterate } from '../control/iterate.js';
import { ResultDocument } from '../control/result-document.js';
import { Instruction } from '../instruction.js';
import { DocumentConstructor } from '../nodes/document-constructor.js';
import { FilteredOutput } from '../nodes/filtered-output.js';
import type { DeepCalls } from '../runtime/deep-calls.js';
import { isFinished } from '../runtime/frames.js';
import type { Transformation } from '../runtime/transformation.js';
import { runTemplate, runFunction, callFunction, writeCall } from './calls.js';
import { force, buildDocument, filter, bind, iterateOver, quantify, writeResult } from './control.js';
import { Hole } from './hole.js';
import type { Needs } from './needs.js';
import { holdsCall } from './needs.js';
import { Pass, valueOf } from './pass.js';
import { Script } from './script.js';

/** A longer sequence would be run again too often for the values of its parts. */
const SHORT = 8;

const WITH_HOLES = new WeakMap<Needs, WeakMap<Expression, Expression>>();

/**
 * Evaluates the expressions of one run as tasks, so that calls can nest to any depth. It is many times slower than
 * closures that call one another, so it is entered only when the stack is low, and leaves to them whatever holds no call.
 */
export class Resumer implements DeepCalls {
  /** The one whose closure is running. */
  pass: Pass | undefined = undefined;
  /** Whether a task may yield a Suspension. */
  readonly mayWait: boolean = false;

  constructor(
    readonly run: Transformation,
    /** Whether an expression must be evaluated as a task. */
    readonly needs: Needs = holdsCall,
  ) {}

  runTemplate(template: Template, context: Context, out: Outputter): void {
    if (!(out instanceof Script)) return this.nested((inner) => runTemplate(inner, template, context, out));
    const kept = context.snapshot();
    out.lines.push((target) => runTemplate(this, template, kept, target));
  }

  runFunction(target: UserFunction, frame: Value[]): Value {
    return this.nested((inner) => runFunction(inner, target, frame));
  }

  writeFunction(target: UserFunction, frame: Value[], out: Outputter): void {
    out.appendValue(this.nested((inner) => runFunction(inner, target, frame, out)));
  }

  /** Grows with each thing that is done to the outside world. */
  progress(): number {
    return 0;
  }

  *evaluate(expression: Expression, context: Context, isFirst: boolean = false): Task<Value> {
    if (!this.needs(expression)) return valueOf(expression, context, isFirst);
    const own = this.ownEvaluation(expression, context, isFirst);
    if (own !== undefined) return yield own;
    if (!this.writes(expression, isFirst)) {
      const copy = this.withHoles(expression);
      return yield* new Pass(this, context).run((same) => valueOf(copy, same, isFirst));
    }
    const out = new Outputter(this.run.stores, undefined, this.run.temporary === 0);
    yield this.process(expression, context, out);
    return out.items;
  }

  *process(expression: Expression, context: Context, out: Outputter): Task<void> {
    try {
      if (!this.needs(expression)) return expression.process(context, out);
      const own = this.ownProcessing(expression, context, out);
      if (own !== undefined) return yield own;
      if (this.writes(expression, false) || expression instanceof DelegatingExpression || expression instanceof Block) {
        yield* new Pass(this, context).run(this.withHoles(expression).push(), out);
      } else out.appendValue(yield this.evaluate(expression, context));
    } catch (error) {
      throw located(error, expression.site);
    }
  }

  /** The task of a class that has one of its own. */
  protected ownEvaluation(expression: Expression, context: Context, isFirst: boolean): Task<Value> | undefined {
    if (expression instanceof UserFunctionCall) return callFunction(this, expression, context);
    if (expression instanceof LocalVariableReference) return force(this, expression, context);
    if (expression instanceof QuantifiedExpression) return quantify(this, expression, context);
    if (expression instanceof DocumentConstructor) return buildDocument(this, expression, context);
    if (expression instanceof FilterExpression && this.needs(expression.predicate.expression))
      return filter(this, expression, context, isFirst);
    if (!(expression instanceof LetExpression)) return undefined;
    return bind(this, expression, context, (body) => this.evaluate(body, context, isFirst));
  }

  protected ownProcessing(expression: Expression, context: Context, out: Outputter): Task<void> | undefined {
    if (expression instanceof UserFunctionCall && expression.writesTo(out))
      return writeCall(this, expression, context, out);
    if (expression instanceof ResultDocument) return writeResult(this, expression, context);
    if (expression instanceof FilteredOutput)
      return this.process(expression.base.expression, context, expression.filter(context, out));
    if (expression instanceof Iterate) return iterateOver(this, expression, context, out);
    if (!(expression instanceof LetExpression)) return undefined;
    return bind(this, expression, context, (body) => this.process(body, context, out));
  }

  /** A copy of a node, with holes for the operands that need a task or must not be evaluated twice. */
  withHoles<E extends Expression>(expression: E): E {
    const copies = cached(WITH_HOLES, this.needs, () => new WeakMap());
    return cached(copies, expression, () => {
      // Only xsl:for-each is sure to write its items one by one.
      const isMap = expression instanceof SimpleMapExpression;
      const copy = isMap
        ? new ForEach(expression.start.expression, expression.action.expression).at(expression.site)
        : copyNode(expression);
      const slots = expression.bindings().map(({ slot }) => slot);
      for (const operand of copy.operands()) {
        // An index reads the shape of a predicate.
        if (
          operand.role & (Role.Fixed | Role.Deferred) ||
          (copy instanceof FilterExpression && operand === copy.predicate)
        )
          continue;
        const isHole =
          this.needs(operand.expression) ||
          operand.expression.dependsOn(Dependency.Effects | Dependency.Control | Dependency.Observable);
        if (isHole) operand.expression = new Hole(operand, operand.has(Role.Repeated) ? slots : []);
      }
      return copy;
    }) as E;
  }

  /** Whether its value is best had by collecting what it writes. */
  private writes(expression: Expression, isFirst: boolean): boolean {
    if (expression instanceof Instruction) return true;
    if (expression instanceof Block) return expression.operands().length > SHORT;
    const isLoop = expression instanceof SimpleMapExpression || expression instanceof ForExpression;
    return isLoop && (!isFirst || givesAtMostOne(expression));
  }

  /** A call from an ordinary closure, which can neither wait nor be left for later. */
  private nested<T>(start: (resumer: Resumer) => Task<T>): T {
    const { run } = this;
    const inner = (run.resumer = this.needs === holdsCall ? this : new Resumer(run));
    try {
      return complete(start(inner), isFinished);
    } finally {
      run.resumer = this;
    }
  }
}
