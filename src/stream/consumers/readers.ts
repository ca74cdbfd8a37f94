import { located } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import { EMPTY_ITER, SingleIter } from '../../base/iterator.js';
import type { Context } from '../../expr/core/context.js';
import type { PullEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { FlatMapIter } from '../../expr/forms.js';
import { Literal } from '../../expr/literal.js';
import type { Body, ContextBody } from '../../functions/define.js';
import { invocation } from '../../functions/invocation.js';
import { LazySubsequence } from '../../functions/items/subsequence.js';
import type { SystemFunctionCall } from '../../functions/system-call.js';
import { stringOf } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { EMPTY, iterate } from '../../value/sequence.js';
import { TextCollector } from './text-collector.js';

/** Makes the pull form of a call from its arguments, which have been converted to their declared types. */
type Reader = (args: readonly Expression[], call: SystemFunctionCall) => PullEvaluator;

const subsequence: Reader = ([base, start = new Literal(2), length]) => new LazySubsequence(base, start, length).pull();

/** Gives each item what takes its place, by its position and that in the second argument. */
function splice(
  [base, position]: readonly Expression[],
  replace: (item: Item, index: number, target: number, context: Context) => Iter<Item>,
  append?: (length: number, target: number, context: Context) => Iter<Item>,
): PullEvaluator {
  const [items, number] = [base.pull(), position.number()];
  return (context) => {
    const target = number(context);
    let count = 0;
    const front = new FlatMapIter(items(context), (item) => replace(item, ++count, target, context));
    return followed(front, () => append?.(count, target, context) ?? EMPTY_ITER);
  };
}

export function followed(front: Iter<Item>, rest: () => Iter<Item>): Iter<Item> {
  let back: Iter<Item> | undefined;
  return { next: () => (back === undefined ? (front.next() ?? (back = rest()).next()) : back.next()) };
}

/** The same items. If there are none, it calls `fail` in the end. */
export function atLeastOne(items: Iter<Item>, fail: () => void): Iter<Item> {
  const first = items.next();
  if (first === undefined) fail();
  return followed(new SingleIter(first), () => items);
}

/** The functions that pass on items, and ask for each only when it is asked of them. */
export const TRANSMITTERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['tail', subsequence],
  ['subsequence', subsequence],
  ['unordered', ([base]): PullEvaluator => base.pull()],
  [
    'remove',
    (args): PullEvaluator =>
      splice(args, (item, index, target) => (index === target ? EMPTY_ITER : new SingleIter(item))),
  ],
  [
    'insert-before',
    (args): PullEvaluator => {
      const inserts = args[2].pull();
      return splice(
        args,
        (item, index, target, context) =>
          index === Math.max(target, 1) ? followed(inserts(context), () => new SingleIter(item)) : new SingleIter(item),
        (length, target, context) => (length < Math.max(target, 1) ? inserts(context) : EMPTY_ITER),
      );
    },
  ],
  [
    'one-or-more',
    ([base], { target, site }): PullEvaluator => {
      const items = base.pull();
      const fail = invocation(target.declaration.body as Body, false, [(): Value => EMPTY], site);
      return (context) => atLeastOne(items(context), () => fail(context));
    },
  ],
]);

/** A function that treats each item by itself gives for the whole what it gives for each item in turn. */
const itemByItem: Reader = (args, call) => {
  const body = call.target.declaration.prepare?.(call) as ContextBody;
  const [first, ...others] = args.slice(0, -1).map((argument) => argument.pull());
  const action = args[args.length - 1].item();
  const apply = body as (context: Context, ...args: unknown[]) => Value;
  return (context) => {
    const [items, partners, target] = [first(context), others.at(0)?.(context), action(context)];
    let partner: Item | undefined;
    const paired = {
      next: (): Item | undefined => ((partner = partners?.next()) === undefined ? undefined : items.next()),
    };
    return new FlatMapIter(partners === undefined ? items : paired, (item) => {
      try {
        const one = new SingleIter(item);
        return iterate(partners ? apply(context, one, new SingleIter(partner), target) : apply(context, one, target));
      } catch (error) {
        throw located(error, call.site);
      }
    });
  };
};

const stringJoin: Reader = ([base, separator = new Literal('')]) => {
  const [pull, between] = [base.pull(), separator.string()];
  return (context) => {
    const [items, gap] = [pull(context), between(context)];
    const text = new TextCollector();
    for (let item = items.next(), before = ''; item !== undefined; item = items.next(), before = gap) {
      text.add(before + stringOf(item));
    }
    return new SingleIter(text.toString());
  };
};

/** All the functions whose bodies take or give a whole sequence, though they need only one item at a time. */
export const READERS: ReadonlyMap<string, Reader> = new Map([
  ...TRANSMITTERS,
  ['for-each', itemByItem],
  ['filter', itemByItem],
  ['for-each-pair', itemByItem],
  ['string-join', stringJoin],
]);
