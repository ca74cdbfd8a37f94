import { Selection } from '../../expr/path/selection.js';
import { cached } from '../../base/cached.js';
import type { Iter } from '../../base/iterator.js';
import type { Task } from '../../base/task.js';
import { Driver } from '../../base/task.js';
import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role, type Operand } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { Count } from '../../expr/operators/counting.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { ConditionalContent } from '../../instruct/control/conditional-content.js';
import { ForEach } from '../../instruct/control/for-each.js';
import { Iterate } from '../../instruct/control/iterate.js';
import { CopyOf } from '../../instruct/nodes/copy-of.js';
import { SimpleContent } from '../../instruct/nodes/simple-content.js';
import { spreading } from '../../instruct/resumable/needs.js';
import { Resumer } from '../../instruct/resumable/resumer.js';
import { Transformation } from '../../instruct/runtime/transformation.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { Merge } from '../../instruct/sorting/merge.js';
import { Axis } from '../../tree/kinds.js';
import { Escaping } from '../../tree/receiver.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { firstOf } from '../../value/sequence.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import { AsWritten } from '../consumers/as-written.js';
import { StreamedValueOf } from '../consumers/streamed-content.js';
import { StreamedCall } from '../functions/streamed-call.js';
import type { OpenNode } from '../input/open-node.js';
import { Scan } from '../run/scan.js';
import { collect, count, join, isFold, fold } from './aggregates.js';
import { appendAll, applyTemplates, forEach, iterateInStep } from './loops.js';
import type { Pause } from './pause.js';
import { eachInStep } from './pause.js';
import { pausing } from './pausing.js';

/** An expression that runs strands of its own, and so can pause with them. */
export interface Forking {
  /** Undefined if there is no stream to keep in step with. */
  inStep(stepper: Stepper, context: Context, out: Outputter): Task<void> | undefined;
}

const PAUSING = [new WeakMap<Expression, Expression | null>(), new WeakMap<Expression, Expression | null>()];

const CHILDREN = pausing(new Scan(new AxisStep(Axis.Child, ANY_NODE), false), false) as Expression;

function pausingForm(selection: Expression, isInStep: boolean = true): Expression | null {
  return cached(PAUSING[Number(isInStep)], selection, () => pausing(selection, isInStep) ?? null);
}

function isReadable(selection: Operand | undefined): boolean {
  return (
    selection !== undefined &&
    (selection.expression instanceof ContextItemExpression || pausingForm(selection.expression) !== null)
  );
}

function isForking(expression: Expression): expression is Expression & Forking {
  return 'inStep' in expression;
}

function isPlainCopy(expression: Expression): expression is CopyOf {
  return (
    expression instanceof CopyOf &&
    expression.options.namespaces &&
    !expression.options.xslt1 &&
    isReadable(expression.select)
  );
}

/** These rely on the class of an operand, or on how far it is read. They read ahead of the other strands. */
const OPAQUE = [AsWritten, Selection, ForEachGroup, Merge, StreamedCall, ConditionalContent];

function isOpaque(expression: Expression): boolean {
  return (
    OPAQUE.some((kind) => expression instanceof kind) ||
    expression.operands().some((operand) => operand.has(Role.Fixed))
  );
}

const steps = spreading(
  (expression) =>
    isForking(expression) ||
    isPlainCopy(expression) ||
    pausingForm(expression) !== null ||
    (expression instanceof ApplyTemplates && isReadable(expression.select)),
  (expression) =>
    (expression instanceof CopyOf && expression.options.accumulators) ||
    (isOpaque(expression) && !isForking(expression) && pausingForm(expression) === null),
);

/**
 * Evaluates as tasks the expressions between a branch of a fork and its stream, so that the branch can pause at the end
 * of each window. What it cannot pause runs as ever, and reads ahead while the windows wait for the other branches.
 */
export class Stepper extends Resumer {
  private constructor(run: Transformation) {
    super(run, steps);
  }

  /** Runs an expression from an ordinary closure. False if it has no stream to keep in step with. */
  static run(expression: Forking, context: Context, out: Outputter): boolean {
    const run = context.runtime;
    if (!(run instanceof Transformation)) return false;
    const [outer, stepper] = [run.resumer, new Stepper(run)];
    const task = expression.inStep(stepper, context, out);
    if (task === undefined) return false;
    run.resumer = stepper;
    try {
      const driver = new Driver(task);
      for (let step = driver.resume(); step.done !== true; step = driver.resume())
        (step.value as Pause).source.advance();
    } finally {
      run.resumer = outer;
    }
    return true;
  }

  items(selection: Expression, context: Context, isInStep: boolean = true): Iter<Item> {
    return (pausingForm(selection, isInStep) ?? selection).iterate(context);
  }

  pauses(selection: Expression): boolean {
    return pausingForm(selection) !== null;
  }

  children(node: OpenNode, context: Context): Iter<Item> {
    return CHILDREN.iterate(context.withFocus(node, 1, 1));
  }

  protected override ownEvaluation(
    expression: Expression,
    context: Context,
    isFirst: boolean,
  ): Task<Value> | undefined {
    if (this.pauses(expression)) return collect(this.items(expression, context, false), context, isFirst);
    const first = expression.operands().at(0)?.expression;
    if (first !== undefined && this.pauses(first)) {
      if (expression instanceof Count) return count(this.items(first, context), context);
      if (expression instanceof SimpleContent) return join(expression, this.items(first, context), context);
      if (isFold(expression)) return fold(expression, this.items(first, context), context);
    }
    return super.ownEvaluation(expression, context, isFirst);
  }

  protected override ownProcessing(expression: Expression, context: Context, out: Outputter): Task<void> | undefined {
    if (isForking(expression)) return expression.inStep(this, context, out) ?? this.atOnce(expression, context, out);
    if (this.pauses(expression) && out.isInContent)
      return appendAll(this, this.items(expression, context), context, out);
    if (isPlainCopy(expression)) {
      if (!out.isInContent) return this.copies(expression, context, out);
      return appendAll(
        this,
        this.items(expression.select.expression, context),
        context,
        out,
        expression.options.types === 'preserve',
      );
    }
    if (expression instanceof StreamedValueOf) return this.writeText(expression, context, out);
    if (expression instanceof ApplyTemplates && isReadable(expression.select))
      return applyTemplates(this, expression, context, out);
    if (expression instanceof ForEach && isReadable(expression.select)) return forEach(this, expression, context, out);
    if (expression instanceof Iterate && isReadable(expression.select))
      return iterateInStep(this, expression, context, out);
    return super.ownProcessing(expression, context, out);
  }

  // eslint-disable-next-line require-yield -- there is nothing to pause for
  private *atOnce(expression: Expression, context: Context, out: Outputter): Task<void> {
    expression.process(context, out);
  }

  private copies(instruction: CopyOf, context: Context, out: Outputter): Task<void> {
    const focus = context.withFocus(undefined, 0, 0);
    return eachInStep(this.items(instruction.select.expression, context), focus, () =>
      instruction.copyFocus(focus, out),
    );
  }

  private *writeText({ content, disablesEscaping }: StreamedValueOf, context: Context, out: Outputter): Task<void> {
    const text: Value = yield this.evaluate(content.expression, context);
    out.text(firstOf(text) as string, disablesEscaping ? Escaping.Disabled : Escaping.Needed);
  }
}
