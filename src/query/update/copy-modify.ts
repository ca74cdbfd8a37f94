import type { LocalBinding } from '../../expr/core/binding.js';
import type { ItemEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Outputter } from '../../expr/core/outputter.js';
import { Property, Dependency } from '../../expr/core/properties.js';
import { DerivedExpression } from '../../expr/derived.js';
import { Kinds } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { describeValue, describeItem } from '../../value/describe.js';
import { firstOf, lengthOf } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { nodeType } from '../../value/types/item-type.js';
import { PendingUpdates } from './pending-updates.js';
import type { Update } from './primitives.js';
import { updatesOf } from './primitives.js';
import type { ApplyModes } from './snapshot.js';
import { Snapshot } from './snapshot.js';

/** An untyped copy of one node (XQuery Update 3.0 §5.6). */
export class CopiedNode extends DerivedExpression {
  readonly name: string = 'copyNode';

  constructor(
    source: Expression,
    private readonly preservesNamespaces: boolean,
  ) {
    super(source, Role.Absorption);
  }

  protected override computeItemType(): ItemType {
    return nodeType(Kinds.Any);
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override computeProperties(): number {
    return Property.None;
  }

  protected override ownDependencies(): number {
    return Dependency.CreatesNodes;
  }

  protected override elaborateItem(): ItemEvaluator {
    const source = this.base.expression.value();
    return (context) => {
      const value = source(context);
      const node = firstOf(value);
      if (!(node instanceof XNode) || lengthOf(value) > 1) {
        throw this.error('XUTY0013', `what is copied to be modified must be one node, but is ${describeValue(value)}`);
      }
      const out = new Outputter(context.runtime.stores);
      // The copy resolves its own xml:base anew.
      out.copy(node, this.preservesNamespaces, node.parent?.baseUri ?? node.tree.baseUri);
      const copy = out.items[0] as XNode;
      // Stripping leaves the IDs, which this copy must not have.
      copy.tree.annotations = undefined;
      return copy;
    };
  }
}

/** A variable of a copy clause. It has one binding before the updates and another after, as no node is changed. */
export interface Copy {
  readonly source: Expression;
  readonly before: LocalBinding;
  readonly after: LocalBinding;
}

/** `copy ... modify ... return` (XQuery Update 3.0 §5.6), and `transform with` (§5.7). */
export class CopyModify extends Snapshot {
  readonly name: string = 'copyModify';
  private readonly sources: readonly Operand[];
  private readonly before: readonly LocalBinding[];
  private readonly after: readonly LocalBinding[];
  readonly modify: Operand;
  readonly body: Operand;

  /** @param setsFocus whether the copy is the context item of the modify clause */
  constructor(copies: readonly Copy[], modify: Expression, body: Expression, modes: ApplyModes, setsFocus: boolean) {
    super();
    this.sources = copies.map(({ source }) => this.operand(source, Role.Navigation, 'copy'));
    this.before = copies.map(({ before }) => before);
    this.after = copies.map(({ after }) => after);
    this.modify = this.operand(modify, Role.Navigation | (setsFocus ? Role.NewFocus : 0), 'modify');
    this.applyWith(modes);
    this.body = this.operand(body, Role.Transmission, 'return');
  }

  override bindings(): readonly LocalBinding[] {
    return [...this.before, ...this.after];
  }

  override details(): Record<string, string> {
    return { names: this.before.map(({ name }) => name.toString()).join(', ') };
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.body.expression.cardinality;
  }

  protected override ownDependencies(): number {
    return Dependency.CreatesNodes | Dependency.Runtime;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { before, after } = this;
    const sources = this.sources.map(({ expression }) => expression.item());
    const modify = this.modify.expression.value();
    const setsFocus = this.modify.has(Role.NewFocus);
    const body = this.body.expression.value();
    return (context) => {
      const { vars, runtime } = context;
      const copies = sources.map((source, i) => (vars[before[i].slot] = source(context) as XNode));
      const updates = updatesOf(modify(setsFocus ? context.withFocus(copies[0], 1, 1) : context));
      for (const update of updates) checkTarget(update, copies);
      const versions = this.apply(new PendingUpdates(updates, runtime), context);
      copies.forEach((copy, i) => (vars[after[i].slot] = versions.get(copy.tree) ?? copy));
      return body(context);
    };
  }
}

function checkTarget(update: Update, copies: readonly XNode[]): void {
  const { target, action } = update;
  if (action.kind === 'put') throw update.error('XUDY0037', 'put() cannot be called while a copy is modified');
  if (copies.some(({ tree }) => tree === target.tree)) return;
  const hint = 'begin the path to the target at the copy';
  throw update.error(
    'XUDY0014',
    `only a copy may be modified here, and ${describeItem(target)} is no part of one`,
    hint,
  );
}
