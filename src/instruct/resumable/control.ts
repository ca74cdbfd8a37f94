// The classes that a Pass cannot run: their operands outlive the closure, or decide how a loop goes on.

import type { Task } from '../../base/task.js';
import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import type { FilterExpression } from '../../expr/path/filter.js';
import { meaningOf } from '../../expr/path/selection.js';
import type { LetExpression } from '../../expr/variables/let.js';
import type { QuantifiedExpression } from '../../expr/variables/quantified.js';
import { Thunk } from '../../expr/variables/thunk.js';
import type { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { effectiveBoolean } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { lengthOf, itemAt, iterate } from '../../value/sequence.js';
import type { Iterate } from '../control/iterate.js';
import type { ResultDocument } from '../control/result-document.js';
import type { DocumentConstructor } from '../nodes/document-constructor.js';
import { Pass } from './pass.js';
import type { Resumer } from './resumer.js';

export function* bind<T>(
  resumer: Resumer,
  { binding, initializer, body }: LetExpression,
  context: Context,
  finish: (body: Expression) => Task<T>,
): Task<T> {
  const { expression } = initializer;
  context.vars[binding.slot] = binding.isLazy
    ? (new Thunk(expression.value(), context.snapshot()) as unknown as Value)
    : yield resumer.evaluate(expression, context);
  return yield finish(body.expression);
}

export function* force(resumer: Resumer, { binding }: LocalVariableReference, { vars }: Context): Task<Value> {
  const held = vars[binding.slot] as Value | Thunk;
  if (!(held instanceof Thunk)) return held;
  return (vars[binding.slot] = yield resumer.evaluate((binding.value as Operand).expression, held.context));
}

export function* buildDocument(resumer: Resumer, instruction: DocumentConstructor, context: Context): Task<Value> {
  const builder = instruction.newBuilder(resumer.run);
  yield resumer.process(instruction, context, resumer.run.newOutputter(builder));
  return builder.finish();
}

export function* filter(
  resumer: Resumer,
  { base, predicate }: FilterExpression,
  context: Context,
  isFirst: boolean,
): Task<Value> {
  const items: Value = yield resumer.evaluate(base.expression, context);
  const focus = context.withFocus(undefined, 0, lengthOf(items));
  const passing: Item[] = [];
  while (focus.position < focus.size && !(isFirst && passing.length > 0)) {
    context.runtime.tick();
    focus.item = itemAt(items, focus.position++) as Item;
    const meaning = meaningOf(yield resumer.evaluate(predicate.expression, focus), predicate.expression.site);
    if (meaning === true || meaning === focus.position) passing.push(focus.item);
  }
  return passing;
}

export function* quantify(
  resumer: Resumer,
  { name, binding, sequence, body }: QuantifiedExpression,
  context: Context,
): Task<Value> {
  const items: Value = yield resumer.evaluate(sequence.expression, context);
  for (let i = 0; i < lengthOf(items); i++) {
    context.runtime.tick();
    context.vars[binding.slot] = itemAt(items, i) as Item;
    const result: Value = yield resumer.evaluate(body.expression, context);
    if (effectiveBoolean(iterate(result)) === (name === 'some')) return name === 'some';
  }
  return name !== 'some';
}

export function* iterateOver(resumer: Resumer, instruction: Iterate, context: Context, out: Outputter): Task<void> {
  const { select, parameters, initializers, breakFlag, body, onCompletion } = instruction;
  const { vars } = context;
  for (const [i, { binding, next }] of parameters.entries()) {
    vars[binding.slot] = vars[next.slot] = yield resumer.evaluate(initializers[i].expression, context);
  }
  vars[breakFlag.slot] = false;
  const items: Value = yield resumer.evaluate(select.expression, context);
  const focus = context.withFocus(undefined, 0, lengthOf(items));
  while (focus.position < focus.size) {
    context.runtime.tick();
    focus.item = itemAt(items, focus.position++);
    yield resumer.process(body.expression, focus, out);
    if (vars[breakFlag.slot]) return;
    for (const { binding, next } of parameters) vars[binding.slot] = vars[next.slot];
  }
  yield resumer.process(onCompletion.expression, context.withFocus(undefined, 0, 0), out);
}

export function* writeResult(resumer: Resumer, instruction: ResultDocument, context: Context): Task<void> {
  const copy = resumer.withHoles(instruction);
  const [uri, parameters] = yield* new Pass(resumer, context).run((same) => copy.evaluateTarget(same));
  yield resumer.run.writeResult(uri, parameters, instruction.preservesTypes, (out) =>
    resumer.process(instruction.content.expression, context, out),
  );
}
