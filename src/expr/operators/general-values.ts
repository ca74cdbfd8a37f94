import { located } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { XNode } from '../../tree/node.js';
import { BoxedAtomic, unlabelled } from '../../value/atomic/atomic.js';
import { DoubleValue } from '../../value/atomic/double.js';
import { atomize, atomizeNode, effectiveBoolean, numberOf, xpath1NumberOf } from '../../value/conversions.js';
import { equalities, HashIndexes, isSearchable } from '../../value/hash-index.js';
import { isAtomic, type Item } from '../../value/item.js';
import { firstOf, isItemArray, isStored, iterate, lengthOf, SequenceView, type Value } from '../../value/sequence.js';
import type { Context } from '../core/context.js';
import type { RetainedContext } from '../core/retained-context.js';
import type { TextTest } from '../path/route.js';
import type { PairTest } from './comparison.js';
import { isUntyped } from './general-pairs.js';
import { quickIntersection, somePair } from './general-search.js';
import { holds, isOrdering, type Relation } from './relation.js';

// A general comparison of two values whose types are known only at run time.

export type ValueTest = (a: Value, b: Value, context: Context) => boolean;

interface PlainParts {
  readonly relation: Relation;
  readonly staticContext: RetainedContext;
  readonly site: Site | undefined;
  readonly pair: PairTest;
}

export interface ValueTestParts extends PlainParts {
  /** Undefined where strings are compared as numbers. */
  readonly texts: TextTest<string> | undefined;
  readonly hashes: boolean;
}

/** The text of a value that is one string, node or untyped value. */
export function singleText(value: Value): string | undefined {
  if (typeof value !== 'object') return typeof value === 'string' ? value : undefined;
  if (isItemArray(value)) return value.length === 1 ? singleText(value[0]) : undefined;
  if (value instanceof XNode) return value.stringValue;
  return value instanceof BoxedAtomic && isUntyped(value) ? value.value : undefined;
}

/** @param search may answer for the atomized values, so that the pairs need not be tried */
export function plainValueTest(
  { relation, staticContext, site, pair }: PlainParts,
  search?: (a: Value, b: Value) => boolean | undefined,
): ValueTest {
  const { backwardsCompatible, xslt1 } = staticContext;
  const number = xslt1 ? xpath1NumberOf : numberOf;
  const besideBoolean = (value: Value): number => {
    const first = firstOf(value);
    // XPath 1.0 orders a boolean against a string or a number by their numeric values.
    if (xslt1 && isOrdering(relation) && first !== undefined && isAtomic(first)) return number(first);
    return Number(effectiveBoolean(iterate(value)));
  };
  return (left, right, context) => {
    const a = simplest(left);
    const b = simplest(right);
    try {
      if (backwardsCompatible && (typeof a === 'boolean' || typeof b === 'boolean')) {
        return holds(relation, besideBoolean(a), besideBoolean(b));
      }
      const [x, y] = [atomsOf(a), atomsOf(b)];
      return search?.(x, y) ?? somePair(x, y, pair, context);
    } catch (error) {
      throw located(error, site);
    }
  };
}

/** The same answers, sooner for single items and for sequences that can be indexed. */
export function generalValueTest(parts: ValueTestParts): ValueTest {
  const { relation, staticContext, texts, hashes } = parts;
  const { backwardsCompatible, xslt1 } = staticContext;
  const number = xslt1 ? xpath1NumberOf : numberOf;
  const plain = plainValueTest(parts, hashes ? quickIntersection : undefined);
  let indexes: HashIndexes<void> | undefined;
  /** Whether a long sequence holds one of the other values, where an index can tell. */
  const lookUp = (a: Value, b: Value): boolean | undefined => {
    const [many, probes] = lengthOf(a) < lengthOf(b) ? [b, a] : [a, b];
    if (!isSearchable(many) || (probes instanceof SequenceView && !isStored(probes))) return undefined;
    indexes ??= new HashIndexes(equalities(true, backwardsCompatible), () => (item) => item);
    const hits = indexes.find(many, probes);
    return hits && hits.length > 0;
  };
  return (left, right, context) => {
    const a = simplest(left);
    const b = simplest(right);
    if (typeof a === 'number' && typeof b === 'number') return holds(relation, a, b);
    if (isText(a) && isText(b) && texts !== undefined) return texts(singleText(a) as string, singleText(b) as string);
    if (backwardsCompatible && isPlain(a) && isPlain(b)) return holds(relation, number(a), number(b));
    const mayLookUp = hashes && typeof a !== 'boolean' && typeof b !== 'boolean';
    return (mayLookUp ? lookUp(a, b) : undefined) ?? plain(a, b, context);
  };
}

/** A single item, bare, and without a label, which no comparison heeds. */
function simplest(value: Value): Value {
  return typeof value === 'object' && lengthOf(value) === 1 ? unlabelled(firstOf(value) as Item) : value;
}

function isText(value: Value): value is string | XNode {
  return typeof value === 'string' || value instanceof XNode;
}

/** One of the items that XPath 1.0 has, other than a boolean. */
function isPlain(value: Value): value is Item {
  return value instanceof DoubleValue || typeof value === 'number' || isText(value);
}

function atomsOf(value: Value): Value {
  if (typeof value !== 'object' || value instanceof BoxedAtomic) return value;
  if (value instanceof XNode) return atomizeNode(value);
  return value instanceof SequenceView && !isStored(value) ? value : atomize(value);
}
