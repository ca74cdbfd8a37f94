import { trimSpace } from '../../base/characters.js';
import { drain } from '../../base/iterator.js';
import { resolveUri } from '../../base/uri.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { keysForm } from '../../expr/operators/keys-form.js';
import { reportOnce } from '../../functions/collation-argument.js';
import { type Atomic, untyped } from '../../value/atomic/atomic.js';
import { AtomicTable } from '../../value/atomic/keys.js';
import type { Collation } from '../../value/collation/collation.js';
import { findCollation } from '../../value/collation/registry.js';
import { PostingsBuilder } from '../../value/postings.js';
import { firstOf, itemAt, lengthOf, sliceOf, toItems, type Value } from '../../value/sequence.js';
import { type ItemType, UNTYPED_ATOMIC } from '../../value/types/item-type.js';
import { Instruction } from '../instruction.js';
import { type Group, scopeOf } from '../runtime/scope.js';
import { elaborateInTurn } from './groups-in-turn.js';
import { SortKey, type SortKeyDefinition } from './sort-key.js';
import { sortOrder } from './sort.js';
import { elaborateSplitter } from './splitter.js';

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

/** A Group is made only when it is needed, so that a large population is never all in objects. */
interface Groups {
  readonly count: number;
  at(index: number): Group;
}

/** Forms the groups of a population. The context is for the focus on its items. */
type Grouper = (population: Value, inner: Context, collation: Collation) => Groups;

/** xsl:for-each-group. */
export class ForEachGroup extends Instruction {
  readonly name: string = 'forEachGroup';
  readonly select: Operand;
  readonly criterion: Operand;
  readonly collation: Operand | undefined;
  readonly sortKeys: readonly SortKey[];
  readonly body: Operand;
  readonly options: Omit<GroupingOptions, 'criterion' | 'collation' | 'sortKeys'>;

  constructor(select: Expression, { criterion, collation, sortKeys, ...options }: GroupingOptions, body: Expression) {
    super();
    const { method } = (this.options = options);
    this.select = this.operand(select, Role.Inspection | Role.SetsFocus, 'select');
    this.criterion = this.operand(
      criterion,
      Role.ForEachItem | (method.endsWith('with') ? Role.Inspection | Role.Fixed : Role.Absorption),
      method,
    );
    this.collation = this.optionalOperand(collation, Role.Absorption, 'collation');
    this.sortKeys = sortKeys.map((key) => new SortKey(key, this.operand.bind(this)));
    this.body = this.operand(body, Role.Transmission | Role.ForEachItem, 'body');
  }

  override focusType(): Focus {
    return this.select.expression.itemType;
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  /** Whether each group ends where the next begins, and is processed in that order. */
  get isInTurn(): boolean {
    return this.options.method !== 'group-by' && this.sortKeys.length === 0;
  }

  protected override elaboratePush(): PushEvaluator {
    if (this.isInTurn && this.select.expression.streams) {
      return elaborateInTurn(this, (first, rest, key) => ({ items: drain(rest, [first]), key }));
    }
    const select = this.select.expression.value();
    const body = this.body.expression.push();
    const sortKeys = this.sortKeys.map((key) => key.elaborate());
    const group = this.options.method === 'group-by' ? this.byValue() : this.consecutive();
    const collationOf = this.elaborateCollation();
    return (context, out) => {
      const population = select(context);
      const scope = scopeOf(context);
      const collation = collationOf(context);
      const groups = group(population, context.withFocus(undefined, 0, lengthOf(population)), collation);
      const focusOn = (inner: Context, index: number): void => {
        const current = groups.at(index);
        inner.item = firstOf(current.items);
        inner.scope = scope.withGroup(current);
      };
      const order = sortKeys.length > 0 ? sortOrder(groups.count, sortKeys, context, focusOn) : undefined;
      const inner = context.withFocus(undefined, 0, groups.count);
      for (let i = 0; i < groups.count; i++) {
        inner.position = i + 1;
        focusOn(inner, order === undefined ? i : order[i]);
        context.runtime.tick();
        body(inner, out);
      }
    };
  }

  elaborateCollation(): (context: Context) => Collation {
    const { defaultCollation, baseUri } = this.options;
    const collationOf = this.fromTemplates([this.collation], ([uri]) => {
      const collation = findCollation(uri === undefined ? defaultCollation : resolveUri(trimSpace(uri), baseUri));
      if (collation === undefined) throw this.error('XTDE1110', `the collation ${uri} is not known`);
      return collation;
    });
    return (context) => {
      const collation = collationOf(context);
      reportOnce(collation, context.runtime, this.site);
      return collation;
    };
  }

  /** Untyped keys are compared as strings, but stay untyped for current-grouping-key(), as they do in Saxon. */
  keyReader(): (key: Value) => Value {
    const isUntyped = this.criterion.expression.itemType === UNTYPED_ATOMIC;
    return (key) => (isUntyped && typeof key === 'string' ? untyped(key) : key);
  }

  private byValue(): Grouper {
    const keysOf = keysForm(this.criterion.expression);
    const typed = this.keyReader();
    const { composite } = this.options;
    return (population, inner, collation) => {
      const table = new AtomicTable(collation, inner.runtime.implicitTimezone);
      const builder = new PostingsBuilder(population);
      const groupKeys: Value[] = [];
      const add = (key: Value, number: number): void => {
        if (number === groupKeys.length) groupKeys.push(key);
        builder.add(number, inner.position - 1);
      };
      while (advance(inner, population)) {
        const keys = keysOf(inner);
        if (composite) add(keys, table.addComposite(toItems(keys) as readonly Atomic[]));
        else if (typeof keys === 'string') add(keys, table.add(keys));
        else for (const key of toItems(keys) as readonly Atomic[]) add(key, table.add(key));
      }
      const postings = builder.finish();
      return {
        count: groupKeys.length,
        at: (index) => ({ items: postings.itemsWith(index), key: typed(groupKeys[index]) }),
      };
    };
  }

  private consecutive(): Grouper {
    const splitterFor = elaborateSplitter(this.criterion.expression, this.options);
    const typed = this.keyReader();
    return (population, inner, collation) => {
      const splitter = splitterFor(collation);
      const starts: number[] = [];
      const keys: (Value | undefined)[] = [];
      while (advance(inner, population)) {
        if (splitter.startsGroup(inner))
          keys[starts.push(inner.position - 1) - 1] = splitter.key === undefined ? undefined : typed(splitter.key);
      }
      return {
        count: starts.length,
        at: (index) => ({
          items: sliceOf(population, starts[index], starts.at(index + 1) ?? Infinity),
          key: keys[index],
        }),
      };
    };
  }
}

/** Moves the focus to the next item, if there is one. */
function advance(inner: Context, population: Value): boolean {
  inner.runtime.tick();
  return (inner.item = itemAt(population, inner.position++)) !== undefined;
}
