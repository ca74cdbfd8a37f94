import { trimSpace } from '../../base/characters.js';
import { resolveUri } from '../../base/uri.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { type Atomic, StringValue } from '../../value/atomic/atomic.js';
import { sameAtomic } from '../../value/atomic/compare.js';
import { AtomicMap } from '../../value/atomic/keys.js';
import type { Collation } from '../../value/collation/collation.js';
import { findCollation } from '../../value/collation/registry.js';
import type { Item } from '../../value/item.js';
import { toItems } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import type { ItemType } from '../../value/types/item-type.js';
import { Instruction } from '../instruction.js';
import { type Group, scopeOf } from '../runtime/scope.js';
import { SortKey, type SortKeyDefinition } from './sort-key.js';
import { sortByKeys } from './sort.js';

export const GROUPING_METHODS = ['group-by', 'group-adjacent', 'group-starting-with', 'group-ending-with'] as const;

export interface GroupingOptions {
  readonly method: (typeof GROUPING_METHODS)[number];
  /** The atomized grouping key, or the pattern. */
  readonly criterion: Expression;
  readonly composite: boolean;
  readonly collation: Expression | undefined;
  readonly defaultCollation: string;
  readonly baseUri: string | undefined;
  readonly sortKeys: readonly SortKeyDefinition[];
}

/** Forms the groups of a population. The context is for the focus on its items. */
type Grouper = (population: readonly Item[], inner: Context, collation: Collation) => Group[];

/** xsl:for-each-group. */
export class ForEachGroup extends Instruction {
  readonly name: string = 'forEachGroup';
  private readonly select: Operand;
  private readonly criterion: Operand;
  private readonly collation: Operand | undefined;
  private readonly sortKeys: readonly SortKey[];
  private readonly body: Operand;

  constructor(
    select: Expression,
    private readonly options: GroupingOptions,
    body: Expression,
  ) {
    super();
    const { method, criterion, collation, sortKeys } = options;
    this.select = this.operand(select, Role.Navigation, 'select');
    this.criterion = this.operand(
      criterion,
      Role.Absorption | Role.ForEachItem | (method.endsWith('with') ? Role.Fixed : 0),
      method,
    );
    this.collation = this.optionalOperand(collation, Role.Absorption, 'collation');
    this.sortKeys = sortKeys.map((key) => new SortKey(this, key, this.operand.bind(this)));
    this.body = this.operand(body, Role.Transmission | Role.ForEachItem, 'body');
  }

  override focusType(): Focus {
    return this.select.expression.itemType;
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  protected override elaboratePush(): PushEvaluator {
    const { method, defaultCollation, baseUri } = this.options;
    const select = this.select.expression.value();
    const body = this.body.expression.push();
    const group =
      method === 'group-by' ? this.byValue() : method === 'group-adjacent' ? this.adjacent() : this.byPattern();
    const collationOf = this.fromTemplates([this.collation], ([uri]) => {
      const collation = findCollation(uri === undefined ? defaultCollation : resolveUri(trimSpace(uri), baseUri));
      if (collation === undefined) throw this.error('XTDE1110', `the collation ${uri} is not known`);
      return collation;
    });
    return (context, out) => {
      const population = toItems(select(context));
      const scope = scopeOf(context);
      const focusOn = (inner: Context, current: Group): void => {
        inner.item = current.items[0];
        inner.scope = scope.withGroup(current);
      };
      let groups = group(population, context.withFocus(undefined, 0, population.length), collationOf(context));
      if (this.sortKeys.length > 0) groups = sortByKeys(groups, this.sortKeys, context, focusOn);
      const inner = context.withFocus(undefined, 0, groups.length);
      for (const current of groups) {
        inner.position++;
        focusOn(inner, current);
        context.runtime.tick();
        body(inner, out);
      }
    };
  }

  /** Moves the focus to the next item, and gives its grouping keys. */
  private elaborateKeys(): (inner: Context, item: Item) => readonly Atomic[] {
    const criterion = this.criterion.expression.value();
    return (inner, item) => {
      inner.item = item;
      inner.position++;
      inner.runtime.tick();
      return (toItems(criterion(inner)) as readonly Atomic[]).map(castUntyped);
    };
  }

  private byValue(): Grouper {
    const keysOf = this.elaborateKeys();
    const { composite } = this.options;
    return (population, inner, collation) => {
      const groups: (Group & { lastPosition: number })[] = [];
      const index = new AtomicMap<number>(collation, inner.runtime.implicitTimezone);
      const add = (item: Item, key: Atomic | readonly Atomic[], found: number | undefined): number => {
        if (found === undefined) return groups.push({ items: [item], key, lastPosition: inner.position }) - 1;
        // An item with the same key twice joins the group once.
        if (groups[found].lastPosition !== inner.position) groups[found].items.push(item);
        groups[found].lastPosition = inner.position;
        return -1;
      };
      for (const item of population) {
        const keys = keysOf(inner, item);
        if (composite) {
          const added = add(item, keys, index.getComposite(keys));
          if (added >= 0) index.setComposite(keys, added);
          continue;
        }
        for (const key of keys) {
          const added = add(item, key, index.get(key));
          if (added >= 0) index.set(key, added);
        }
      }
      return groups;
    };
  }

  private adjacent(): Grouper {
    const keysOf = this.elaborateKeys();
    return (population, inner, collation) => {
      const timezone = inner.runtime.implicitTimezone;
      const groups: Group[] = [];
      let previous: readonly Atomic[] | undefined;
      for (const item of population) {
        const key = keysOf(inner, item);
        if (key.length !== 1 && !this.options.composite) {
          throw this.criterion.expression.error('XTTE1100', `group-adjacent wants one value, but got ${key.length}`);
        }
        const same =
          previous?.length === key.length && previous.every((part, i) => sameAtomic(part, key[i], collation, timezone));
        if (same) groups[groups.length - 1].items.push(item);
        else groups.push({ items: [item], key });
        previous = key;
      }
      return groups;
    };
  }

  private byPattern(): Grouper {
    const matches = this.criterion.expression.boolean();
    const starts = this.options.method === 'group-starting-with';
    return (population, inner) => {
      const groups: Group[] = [];
      let open = false;
      for (const item of population) {
        inner.item = item;
        inner.position++;
        const isBoundary = matches(inner);
        if (open && !(starts && isBoundary)) groups[groups.length - 1].items.push(item);
        else groups.push({ items: [item], key: undefined });
        open = starts || !isBoundary;
      }
      return groups;
    };
  }
}

function castUntyped(key: Atomic): Atomic {
  return key instanceof StringValue && key.type === AtomicType.UntypedAtomic ? key.value : key;
}
