import { located } from '../../base/error.js';
import { drain, type Iter } from '../../base/iterator.js';
import type { Site } from '../../base/location.js';
import type { BooleanValue } from '../../value/atomic/atomic.js';
import { DoubleValue } from '../../value/atomic/double.js';
import { effectiveBoolean, effectiveBooleanOfItem, numberOf, stringOf } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { EMPTY, firstOf, iterate, type Value } from '../../value/sequence.js';
import { allowsMany, Cardinality } from '../../value/types/cardinality.js';
import { BOOLEAN, type ItemType, NodeType } from '../../value/types/item-type.js';
import type { Context } from './context.js';
import type {
  BooleanEvaluator,
  ItemEvaluator,
  NumberEvaluator,
  PullEvaluator,
  PushEvaluator,
  StringEvaluator,
  ValueEvaluator,
} from './evaluators.js';
import { Outputter } from './outputter.js';
import { Forms, State } from './state.js';

/**
 * The run-time half of an Expression: its closures, each made once. A class writes the `elaborate` methods that are
 * natural to it, and the other forms are derived here. A method may decline by giving undefined, but one that gives
 * the whole result must remain: pull, push or value; or item, if there is at most one; or else boolean, string or
 * number, which then stands for exactly one xs:boolean, xs:string or xs:double.
 * An `elaborate` method calls the public forms of the operands, and of this expression only one that it writes.
 */
export abstract class Evaluable {
  site: Site | undefined = undefined;
  protected readonly state: State = new State();

  abstract readonly itemType: ItemType;
  abstract readonly cardinality: Cardinality;
  /** Whether it may read a streamed document, so that its whole value should not be asked for without need. */
  abstract readonly streams: boolean;

  protected elaboratePull?(): PullEvaluator | undefined;
  protected elaboratePush?(): PushEvaluator | undefined;
  protected elaborateValue?(): ValueEvaluator | undefined;
  protected elaborateItem?(): ItemEvaluator | undefined;
  protected elaborateBoolean?(): BooleanEvaluator | undefined;
  protected elaborateString?(): StringEvaluator | undefined;
  protected elaborateNumber?(): NumberEvaluator | undefined;

  /** Whether that form is its own, and not derived from its value. */
  get hasPullForm(): boolean {
    return this.elaboratePull !== undefined;
  }

  pull(): PullEvaluator {
    return ((this.state.forms ??= new Forms()).pull ??= this.elaboratePull?.() ?? pullFromValue(this.value()));
  }

  push(): PushEvaluator {
    return ((this.state.forms ??= new Forms()).push ??= this.elaboratePush?.() ?? this.derivePush());
  }

  value(): ValueEvaluator {
    return ((this.state.forms ??= new Forms()).value ??= this.elaborateValue?.() ?? this.deriveValue());
  }

  item(): ItemEvaluator {
    return ((this.state.forms ??= new Forms()).item ??= this.elaborateItem?.() ?? this.deriveItem());
  }

  boolean(): BooleanEvaluator {
    return ((this.state.forms ??= new Forms()).boolean ??= this.elaborateBoolean?.() ?? this.deriveBoolean());
  }

  string(): StringEvaluator {
    return ((this.state.forms ??= new Forms()).string ??=
      this.elaborateString?.() ?? stringFromItem(this.item(), this.site));
  }

  number(): NumberEvaluator {
    return ((this.state.forms ??= new Forms()).number ??= this.elaborateNumber?.() ?? numberFromItem(this.item()));
  }

  /** A closure of the class's own, which is made once and forgotten with the forms. */
  protected once<T>(elaborate: () => T): T {
    return ((this.state.forms ??= new Forms()).own ??= elaborate()) as T;
  }

  // The entry points of an evaluation. Within one, closures call one another.

  iterate(context: Context): Iter<Item> {
    return this.pull()(context);
  }

  process(context: Context, out: Outputter): void {
    this.push()(context, out);
  }

  evaluateItem(context: Context): Item | undefined {
    return this.item()(context);
  }

  private derivePush(): PushEvaluator {
    if (allowsMany(this.cardinality)) {
      const pull = this.streams ? this.elaboratePull?.() : undefined;
      if (pull !== undefined) return pushFromPull(pull);
      const value = this.value();
      return (context, out) => out.appendValue(value(context));
    }
    const item = this.item();
    return (context, out) => {
      const result = item(context);
      if (result !== undefined) out.append(result);
    };
  }

  private deriveValue(): ValueEvaluator {
    if (allowsMany(this.cardinality))
      return this.valueFromPull() ?? this.valueFromPush((items) => items) ?? valueFromItem(this.item());
    // An item that is certain to be there is a value as it stands.
    return this.cardinality === Cardinality.One ? (this.item() as ValueEvaluator) : valueFromItem(this.item());
  }

  private deriveItem(): ItemEvaluator {
    const single = !allowsMany(this.cardinality);
    const value = single ? this.elaborateValue?.() : undefined;
    const pull = value === undefined ? this.elaboratePull?.() : undefined;
    if (pull !== undefined) return (context) => pull(context).next();
    const whole = value ?? (single ? undefined : this.elaborateValue?.());
    if (whole !== undefined) return (context) => firstOf(whole(context));
    const first = this.valueFromPush((items) => items[0]);
    if (first !== undefined) return first;
    const scalar = this.elaborateBoolean?.() ?? this.elaborateString?.();
    if (scalar !== undefined) return scalar;
    const number = this.elaborateNumber?.();
    if (number === undefined) throw new TypeError(`${this.constructor.name} cannot be evaluated`);
    return (context) => new DoubleValue(number(context));
  }

  private valueFromPull(): ValueEvaluator | undefined {
    const pull = this.elaboratePull?.();
    return pull && ((context): Value => drain(pull(context)));
  }

  /** `take` is applied here, and not by a closure around this one, to spare the stack of a recursion. */
  private valueFromPush<T>(take: (items: Item[]) => T): ((context: Context) => T) | undefined {
    const push = ((this.state.forms as Forms).push ??= this.elaboratePush?.());
    if (push === undefined) return undefined;
    return (context) => {
      const out = new Outputter(context.runtime.stores, undefined, context.runtime.temporary === 0);
      push(context, out);
      return take(out.items);
    };
  }

  private deriveBoolean(): BooleanEvaluator {
    const { site, itemType } = this;
    if (allowsMany(this.cardinality) && !(itemType instanceof NodeType)) {
      const pull = this.pull();
      return (context) => {
        try {
          return effectiveBoolean(pull(context));
        } catch (error) {
          throw located(error, site);
        }
      };
    }
    const item = this.item();
    if (itemType instanceof NodeType) return (context) => item(context) !== undefined;
    if (itemType === BOOLEAN) {
      return (context) => {
        const result = item(context);
        return typeof result === 'object' ? (result as BooleanValue).value : result === true;
      };
    }
    return (context) => {
      try {
        return effectiveBooleanOfItem(item(context));
      } catch (error) {
        throw located(error, site);
      }
    };
  }
}

function pullFromValue(value: ValueEvaluator): PullEvaluator {
  return (context) => iterate(value(context));
}

function pushFromPull(pull: PullEvaluator): PushEvaluator {
  return (context, out) => {
    const items = pull(context);
    for (let item = items.next(); item !== undefined; item = items.next()) out.append(item);
  };
}

function valueFromItem(item: ItemEvaluator): ValueEvaluator {
  return (context) => item(context) ?? EMPTY;
}

function stringFromItem(item: ItemEvaluator, site: Site | undefined): StringEvaluator {
  return (context) => {
    const result = item(context);
    if (typeof result === 'string') return result;
    try {
      return stringOf(result);
    } catch (error) {
      throw located(error, site);
    }
  };
}

function numberFromItem(item: ItemEvaluator): NumberEvaluator {
  return (context) => numberOf(item(context));
}
