import type { Iter } from '../../base/iterator.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import type { Context } from './context.js';
import type { Outputter } from './outputter.js';

/** The items, one by one, so that the caller may stop early. */
export type PullEvaluator = (context: Context) => Iter<Item>;
/** Writes the items to an Outputter. */
export type PushEvaluator = (context: Context, out: Outputter) => void;
/** All the items at once. */
export type ValueEvaluator = (context: Context) => Value;
/** The first item, if there is one. */
export type ItemEvaluator = (context: Context) => Item | undefined;
/** The effective boolean value. */
export type BooleanEvaluator = (context: Context) => boolean;
/** The string value of the first item, or '' if there is none. */
export type StringEvaluator = (context: Context) => string;
/** fn:number of the first item: an unboxed xs:double, NaN if there is none. */
export type NumberEvaluator = (context: Context) => number;
