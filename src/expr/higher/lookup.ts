import { located, XPathError } from '../../base/error.js';
import { XArray } from '../../value/array.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { describeItem } from '../../value/describe.js';
import type { Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { appendValue, EMPTY, toItems, type Value } from '../../value/sequence.js';
import { ArrayType, MapType } from '../../value/types/function-types.js';
import { ANY_ITEM, type ItemType } from '../../value/types/item-type.js';
import { atomized } from '../checks/type-checker.js';
import type { Analysis } from '../core/analysis.js';
import type { ValueEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { constantItem } from '../literal.js';

/** `base?key`, or `base?*` where there is no key (XPath 3.1 §3.11.3). The unary form has "." as its base. */
export class LookupExpression extends Expression {
  readonly name: string = 'lookup';
  readonly base: Operand;
  readonly key: Operand | undefined;

  constructor(base: Expression, key: Expression | undefined) {
    super();
    this.base = this.operand(base, Role.Inspection);
    this.key = this.optionalOperand(key, Role.Absorption | Role.Atomized | Role.Conditional, 'key');
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    if (this.key !== undefined) this.key.expression = atomized(this.key.expression, analysis);
    return this;
  }

  protected override computeItemType(): ItemType {
    const type = this.base.expression.itemType;
    return type instanceof MapType || type instanceof ArrayType ? type.resultType.itemType : ANY_ITEM;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { site } = this;
    const base = this.base.expression.value();
    const keys = this.key?.expression.value();
    const constant = this.key && (constantItem(this.key.expression) as Atomic | undefined);
    return (context) => {
      const value = base(context);
      if (constant !== undefined && value instanceof XMap) return value.get(constant) ?? EMPTY;
      const items = toItems(value);
      if (items.length === 0) return EMPTY;
      const wanted = keys && (toItems(keys(context)) as readonly Atomic[]);
      try {
        return lookUp(items, wanted);
      } catch (error) {
        throw located(error, site);
      }
    };
  }
}

function lookUp(items: readonly Item[], keys: readonly Atomic[] | undefined): Value {
  if (items.length === 1 && keys?.length === 1) return valueAt(structure(items[0]), keys[0]);
  const result: Item[] = [];
  for (const item of items) {
    const container = structure(item);
    if (keys !== undefined) for (const key of keys) appendValue(result, valueAt(container, key));
    else if (container instanceof XMap) for (const entry of container.entries()) appendValue(result, entry[1]);
    else for (const member of container.members()) appendValue(result, member);
  }
  return result;
}

function structure(item: Item): XMap | XArray {
  if (item instanceof XMap || item instanceof XArray) return item;
  throw new XPathError('XPTY0004', `"?" looks into a map or an array, but got ${describeItem(item)}`);
}

function valueAt(container: XMap | XArray, key: Atomic): Value {
  if (container instanceof XMap) return container.get(key) ?? EMPTY;
  return typeof key === 'number' ? container.member(key) : container.call([key]);
}
