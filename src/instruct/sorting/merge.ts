import { located } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import { drain, ArrayIter } from '../../base/iterator.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Context } from '../../expr/core/context.js';
import { ExpressionPart } from '../../expr/core/copy.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { QName } from '../../tree/qname.js';
import type { Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { toItems } from '../../value/sequence.js';
import { ANY_ITEM, type ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { Instruction } from '../instruction.js';
import { keyComparer, type KeyValue, SortKey, type SortKeyDefinition } from './sort-key.js';

/** xsl:merge-source. */
export interface MergeSource {
  readonly name: string | undefined;
  /** The items, or documents, from each of which `select` gives one input. */
  readonly anchors: Expression | undefined;
  readonly select: Expression;
  readonly sortsFirst: boolean;
  readonly keys: readonly SortKeyDefinition[];
}

/** What current-merge-group() and current-merge-key() read. Calls clear them, so they are lexical. */
export class MergeVariables extends ExpressionPart {
  readonly group: LocalBinding = variable('merge-group');
  /** A map from the name of each source to its part of the group. */
  readonly groupsBySource: LocalBinding = variable('merge-groups');
  readonly key: LocalBinding = variable('merge-key');
}

function variable(name: string): LocalBinding {
  return new LocalBinding(new QName('', '', name), SequenceType.ANY);
}

export interface MergeInput {
  readonly name: string | undefined;
  readonly sortsFirst: boolean;
  readonly anchors: Operand | undefined;
  readonly select: Operand;
  readonly keys: readonly SortKey[];
}

/** An item of an input, with its merge keys. */
export interface MergeEntry {
  readonly item: Item;
  readonly source: MergeInput;
  readonly keys: readonly KeyValue[];
}

export type MergeComparer = (a: MergeEntry, b: MergeEntry) => number;

/** xsl:merge. */
export class Merge extends Instruction {
  readonly name: string = 'merge';
  readonly inputs: readonly MergeInput[];
  private readonly action: Operand;

  constructor(
    sources: readonly MergeSource[],
    private readonly variables: MergeVariables,
    action: Expression,
  ) {
    super();
    this.inputs = sources.map((definition) => ({
      name: definition.name,
      sortsFirst: definition.sortsFirst,
      anchors: this.optionalOperand(definition.anchors, Role.Navigation | Role.SetsFocus, 'anchors'),
      select: this.operand(
        definition.select,
        Role.Navigation | Role.SetsFocus | (definition.anchors ? Role.ForEachItem : 0),
        'select',
      ),
      keys: definition.keys.map((key) => new SortKey(key, this.operand.bind(this))),
    }));
    this.action = this.operand(action, Role.Transmission | Role.ForEachItem, 'action');
  }

  override bindings(): readonly LocalBinding[] {
    return [this.variables.group, this.variables.groupsBySource, this.variables.key];
  }

  override focusType(): Focus {
    return ANY_ITEM;
  }

  protected override computeItemType(): ItemType {
    return this.action.expression.itemType;
  }

  protected override elaboratePush(): PushEvaluator {
    const action = this.elaborateAction();
    return (context, out) => {
      const groups = this.formGroups(context);
      const inner = context.withFocus(undefined, 0, groups.length);
      for (const entries of groups) {
        inner.item = entries[0].item;
        inner.position++;
        context.runtime.tick();
        action(entries, inner, out);
      }
    };
  }

  /** Processes one merge group, in the focus of its first item. */
  elaborateAction(): (entries: readonly MergeEntry[], focus: Context, out: Outputter) => void {
    const action = this.action.expression.push();
    const { group, groupsBySource, key } = this.variables;
    const named = this.inputs.filter(({ name }) => name !== undefined);
    const itemsOf = (entries: readonly MergeEntry[]): Item[] => entries.map(({ item }) => item);
    return (entries, focus, out) => {
      focus.vars[group.slot] = itemsOf(entries);
      focus.vars[key.slot] = this.keyOf(entries[0], focus);
      focus.vars[groupsBySource.slot] = XMap.of(
        named.map((input) => [input.name as string, itemsOf(entries.filter(({ source }) => source === input))]),
      );
      action(focus, out);
    };
  }

  private keyOf({ item, source }: MergeEntry, context: Context): Item[] {
    return source.keys.flatMap(({ select }) => select.expression.evaluateItem(context.withFocus(item, 1, 1)) ?? []);
  }

  private formGroups(context: Context): MergeEntry[][] {
    try {
      const compare = this.comparer(context);
      const groups: MergeEntry[][] = [];
      // The sort is stable, and finds the runs that the inputs are.
      for (const entry of this.inputs.flatMap((input) => this.read(input, context, compare)).sort(compare)) {
        const last = groups.at(-1);
        if (last !== undefined && compare(last[0], entry) === 0) last.push(entry);
        else groups.push([entry]);
      }
      return groups;
    } catch (error) {
      throw located(error, this.site);
    }
  }

  comparer(context: Context): MergeComparer {
    const comparers = this.inputs[0].keys.map((key, i) => {
      const order = key.elaborate().order(context);
      if (this.inputs.some(({ keys }) => keys[i].elaborate().order(context).signature !== order.signature)) {
        throw this.error('XTDE2210', `merge key ${i + 1} is not ordered in the same way in every source`);
      }
      return keyComparer(order, context.runtime.implicitTimezone, 'XTTE2230');
    });
    return (a, b) => comparers.reduce((found, compare, i) => found || compare(a.keys[i], b.keys[i]), 0);
  }

  private read(source: MergeInput, context: Context, compare: MergeComparer): MergeEntry[] {
    const anchors = source.anchors && toItems(source.anchors.expression.value()(context));
    const focuses = anchors?.map((anchor, i) => context.withFocus(anchor, i + 1, anchors.length)) ?? [context];
    return focuses.flatMap((focus) => drain(this.entries(source, focus, context, compare)));
  }

  /** One input sequence, in merge order. It is read as it is asked for, unless it must be sorted. */
  entries(source: MergeInput, focus: Context, outer: Context, compare: MergeComparer): Iter<MergeEntry> {
    const evaluators = source.keys.map((key) => key.evaluator(key.elaborate().order(outer)));
    const items = source.select.expression.iterate(focus);
    const entryOf = (item: Item): MergeEntry => {
      const inner = focus.withFocus(item, 1, 1);
      return { item, source, keys: evaluators.map((evaluate) => evaluate(inner)) };
    };
    if (source.sortsFirst) return new ArrayIter(drain(items).map(entryOf).sort(compare));
    let previous: MergeEntry | undefined;
    let position = 0;
    return {
      next: () => {
        const item = items.next();
        if (item === undefined) return undefined;
        const entry = entryOf(item);
        position++;
        if (previous === undefined || compare(previous, entry) <= 0) return (previous = entry);
        throw this.error(
          'XTDE2220',
          `item ${position} of a merge input is out of order`,
          'add sort-before-merge="yes"',
        );
      },
    };
  }
}
