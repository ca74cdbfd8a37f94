import { XPathError } from '../base/error.js';
import type { QName } from '../tree/qname.js';
import { type Atomic, typeOf } from './atomic/atomic.js';
import { cast } from './atomic/cast.js';
import { Growing } from './concatenation.js';
import { atomize } from './conversions.js';
import { describeItem, describeValue } from './describe.js';
import { FunctionItem } from './function-item.js';
import { isAtomic, type Item } from './item.js';
import { IntegerRange, isItemArray, itemAt, lengthOf, SequenceView, Slice, toItems, type Value } from './sequence.js';
import { AtomicType, derivesFrom, isNumericType } from './types/atomic-type.js';
import { Cardinality, cardinalityOf } from './types/cardinality.js';
import { FunctionType } from './types/function-types.js';
import { ANY_ITEM, AtomicItemType, DefinedItemType, INTEGER, type ItemType } from './types/item-type.js';
import type { SequenceType } from './types/sequence-type.js';

const VERDICTS = new WeakMap<object, Map<ItemType, boolean>>();

/** Applies the function conversion rules (XPath 3.1 §3.1.5.2). `what` names the value, for a message. */
export function convertValue(
  value: Value,
  required: SequenceType,
  what: () => string,
  code: string = 'XPTY0004',
): Value {
  if (needsNoConversion(value, required)) return value;
  const { itemType } = required;
  const supplied =
    itemType instanceof AtomicItemType && required.cardinality !== Cardinality.Empty ? atomize(value) : value;
  if ((cardinalityOf(lengthOf(supplied)) & required.cardinality) === 0) {
    throw new XPathError(code, `${what()} must be ${required}, but is ${describeValue(supplied)}`);
  }
  const items = toItems(supplied);
  if (items.length === 1) return convertItem(items[0], itemType, what, code);
  return items.map((item) => convertItem(item, itemType, what, code));
}

/** The same for one item, which has been atomized if the required type is atomic. */
export function convertItem(item: Item, required: ItemType, what: () => string, code: string = 'XPTY0004'): Item {
  if (isSignature(required)) {
    if (item instanceof FunctionItem && item.arity === required.parameterTypes.length && !item.isUpdating) {
      return coerceFunction(item, required.parameterTypes, required.resultType);
    }
  } else if (required.matches(item)) return item;
  else if (required instanceof AtomicItemType && isAtomic(item)) {
    const converted = convertAtomic(item, required, what, code);
    if (converted !== undefined) return converted;
  }
  throw new XPathError(code, `${what()} must be of type ${required}, but is ${describeItem(item)}`);
}

function needsNoConversion(value: Value, { itemType, cardinality }: SequenceType): boolean {
  if (typeof value !== 'object' || !(isItemArray(value) || value instanceof SequenceView)) {
    return (cardinality & Cardinality.One) !== 0 && itemType.matches(value) && !isSignature(itemType);
  }
  if ((cardinalityOf(value.length) & cardinality) === 0) return false;
  if (itemType === ANY_ITEM) return true;
  if (value instanceof IntegerRange) return itemType.subsumes(INTEGER);
  if (isSignature(itemType)) return false;
  return (value instanceof Slice && isUniform(value, itemType)) || allMatch(value, itemType);
}

/** Whether a sequence that grows in a loop needs no conversion. Only the items that were added are looked at. */
export function growsWithin(value: Value, type: ItemType): boolean {
  return value instanceof Growing && !isSignature(type) && value.isAll(type);
}

/** Whether all the storage of a slice has a type. Remembered, so that a typed recursion over fn:tail is not quadratic. */
function isUniform(slice: Slice, type: ItemType): boolean {
  if (slice instanceof Growing) return slice.isAll(type);
  let verdicts = VERDICTS.get(slice.storage);
  if (verdicts === undefined) VERDICTS.set(slice.storage, (verdicts = new Map<ItemType, boolean>()));
  let verdict = verdicts.get(type);
  if (verdict === undefined) verdicts.set(type, (verdict = allMatch(slice.whole(), type)));
  return verdict;
}

function allMatch(items: Value, type: ItemType): boolean {
  for (let i = lengthOf(items) - 1; i >= 0; i--) if (!type.matches(itemAt(items, i) as Item)) return false;
  return true;
}

/** Whether a type is a typed function test, which calls for function coercion. */
function isSignature(type: ItemType): type is FunctionType & { parameterTypes: readonly SequenceType[] } {
  return type instanceof FunctionType && type.parameterTypes !== undefined;
}

/** Casts an untyped value, or promotes a number or a URI. */
function convertAtomic(value: Atomic, required: AtomicItemType, what: () => string, code: string): Atomic | undefined {
  const type = typeOf(value);
  const target = required.type;
  const isDefined = required instanceof DefinedItemType;
  if (type === AtomicType.UntypedAtomic) {
    const converted = isDefined
      ? required.fromUntyped(value)
      : target < AtomicType.QName
        ? cast(value, target)
        : undefined;
    if (converted !== undefined) return converted;
    const message = `${what()} is untyped, and so cannot be converted to ${required.toString()}, which needs namespaces`;
    throw new XPathError(code === 'XPTY0004' ? 'XPTY0117' : code, message);
  }
  if (isDefined) return undefined;
  const promotes =
    (target === AtomicType.Double && isNumericType(type)) ||
    (target === AtomicType.Float && derivesFrom(type, AtomicType.Decimal)) ||
    (target === AtomicType.String && type === AtomicType.AnyURI);
  return promotes ? cast(value, target) : undefined;
}

/** Function coercion (XPath 3.1 §3.1.5.3). A function that is passed down a recursion is wrapped only once. */
function coerceFunction(item: FunctionItem, parameters: readonly SequenceType[], result: SequenceType): FunctionItem {
  if (isSameType(item.resultType, result) && item.parameterTypes.every((type, i) => isSameType(type, parameters[i]))) {
    return item;
  }
  if (result.subsumes(item.resultType))
    return new NativeFunction(item.name, parameters, result, (args) => item.call(args));
  const what = (): string => `the result of ${describeItem(item)}`;
  return new NativeFunction(item.name, parameters, result, (args) => convertValue(item.call(args), result, what));
}

function isSameType(a: SequenceType, b: SequenceType): boolean {
  return a === b || (a.subsumes(b) && b.subsumes(a));
}

/** A function item whose body is JavaScript. The body sees converted arguments, and must not change their array. */
export class NativeFunction extends FunctionItem {
  constructor(
    readonly name: QName | undefined,
    readonly parameterTypes: readonly SequenceType[],
    readonly resultType: SequenceType,
    private readonly body: (args: Value[]) => Value,
  ) {
    super();
  }

  call(args: readonly Value[]): Value {
    for (let i = 0; i < args.length; i++) {
      if (!needsNoConversion(args[i], this.parameterTypes[i])) return this.body(this.convert(args));
    }
    return this.body(args as Value[]);
  }

  private convert(args: readonly Value[]): Value[] {
    return args.map((arg, i) =>
      convertValue(arg, this.parameterTypes[i], () => `argument ${i + 1} of ${describeItem(this)}`),
    );
  }
}
