import type { Iter } from '../../base/iterator.js';
import type { Task } from '../../base/task.js';
import type { Context } from '../../expr/core/context.js';
import { copyNode } from '../../expr/core/copy.js';
import type { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { SystemFunctionCall } from '../../functions/system-call.js';
import type { SimpleContent } from '../../instruct/nodes/simple-content.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { appendValue } from '../../value/sequence.js';
import { Joiner } from '../consumers/streamed-content.js';
import { TextCollector } from '../consumers/text-collector.js';
import { eachInStep } from './pause.js';

/** Each of these gives for a sequence what it gives for its own result so far, followed by the rest. */
const FOLDS = new Set(['sum', 'min', 'max']);

const BATCH = 1000;

export function isFold(expression: Expression): expression is SystemFunctionCall {
  return expression instanceof SystemFunctionCall && FOLDS.has(expression.functionName);
}

export function* fold(call: SystemFunctionCall, items: Iter<Item>, context: Context): Task<Value> {
  let batch: Item[] = [];
  yield eachInStep(items, context.withFocus(undefined, 0, 0), (item) => {
    if (batch.push(item) === BATCH) batch = appendValue([], withFirst(call, batch).value()(context));
  });
  return withFirst(call, batch).value()(context);
}

export function* count(items: Iter<Item>, context: Context): Task<Value> {
  const focus = context.withFocus(undefined, 0, 0);
  yield eachInStep(items, focus, () => {});
  return focus.position;
}

/** Simple content, of which each node is read as it comes. */
export function* join({ separator }: SimpleContent, items: Iter<Item>, context: Context): Task<Value> {
  const text = new TextCollector();
  const joiner = new Joiner(separator.expression.string()(context), (piece) => text.add(piece));
  yield eachInStep(items, context.withFocus(undefined, 0, 0), (item) => joiner.add(item));
  return text.toString();
}

export function* collect(items: Iter<Item>, context: Context, isFirst: boolean): Task<Value> {
  const all: Item[] = [];
  yield eachInStep(items, context.withFocus(undefined, 0, 0), (item) => all.push(item) > 0 && isFirst);
  return all;
}

function withFirst(call: SystemFunctionCall, items: readonly Item[]): Expression {
  const copy = copyNode(call);
  copy.operands()[0].expression = new Literal(items);
  return copy;
}
