import type { Context } from '../../expr/core/context.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Dependency } from '../../expr/core/properties.js';
import { typeDeterminedUsage } from '../../expr/core/usage.js';
import { eachAsRead } from '../../expr/path/focus-loop.js';
import { QName } from '../../tree/qname.js';
import { itemAt, lengthOf } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { type ItemType, NO_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { Instruction } from '../instruction.js';

export interface Assignment {
  readonly binding: LocalBinding;
  readonly value: Expression;
}

/** An xsl:param of xsl:iterate. */
export interface IterationParameter {
  readonly binding: LocalBinding;
  /** Where xsl:next-iteration leaves the next value. What is evaluated late in a round must still see this round's. */
  readonly next: LocalBinding;
}

/** The variable in which xsl:break tells its xsl:iterate to stop. */
export function newBreakFlag(): LocalBinding {
  return new LocalBinding(new QName('', '', 'break'), SequenceType.ANY);
}

/** xsl:iterate. */
export class Iterate extends Instruction {
  readonly name: string = 'iterate';
  readonly select: Operand;
  readonly initializers: readonly Operand[];
  readonly body: Operand;
  readonly onCompletion: Operand;

  constructor(
    select: Expression,
    readonly parameters: readonly IterationParameter[],
    initializers: readonly Expression[],
    readonly breakFlag: LocalBinding,
    body: Expression,
    onCompletion: Expression,
  ) {
    super();
    this.select = this.operand(select, Role.Inspection | Role.SetsFocus, 'select');
    this.initializers = parameters.map(({ binding }, i) =>
      this.operand(initializers[i], Role.Navigation, `$${binding.name.toString()}`),
    );
    this.body = this.operand(body, Role.Transmission | Role.ForEachItem, 'body');
    this.onCompletion = this.operand(
      onCompletion,
      Role.Transmission | Role.NewFocus | Role.Conditional,
      'onCompletion',
    );
  }

  override bindings(): readonly LocalBinding[] {
    return [...this.parameters.flatMap(({ binding, next }) => [binding, next]), this.breakFlag];
  }

  override focusType(operand: Operand): Focus {
    return operand === this.body ? this.select.expression.itemType : undefined;
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType.union(this.onCompletion.expression.itemType);
  }

  protected override elaboratePush(): PushEvaluator {
    const loop = this.elaborateLoop();
    const slots = this.parameters.map(({ binding }) => binding.slot);
    const nextSlots = this.parameters.map(({ next }) => next.slot);
    const initializers = this.initializers.map(({ expression }) => expression.value());
    const flag = this.breakFlag.slot;
    const onCompletion = this.onCompletion.expression.push();
    return (context, out) => {
      const { vars } = context;
      slots.forEach((slot, i) => (vars[slot] = vars[nextSlots[i]] = initializers[i](context)));
      vars[flag] = false;
      loop(context, out);
      if (!vars[flag]) onCompletion(context.withFocus(undefined, 0, 0), out);
    };
  }

  /** One round, which says whether it was the last. */
  elaborateRound(): (focus: Context, out: Outputter) => boolean {
    const slots = this.parameters.map(({ binding }) => binding.slot);
    const nextSlots = this.parameters.map(({ next }) => next.slot);
    const flag = this.breakFlag.slot;
    const body = this.body.expression.push();
    return (focus, out) => {
      const { vars } = focus;
      body(focus, out);
      for (let k = 0; k < slots.length; k++) vars[slots[k]] = vars[nextSlots[k]];
      return vars[flag] === true;
    };
  }

  private elaborateLoop(): PushEvaluator {
    const round = this.elaborateRound();
    if (this.select.expression.streams) {
      const items = this.select.expression.pull();
      return (context, out) =>
        eachAsRead(items(context), context.withFocus(undefined, 0, 0), (focus) => round(focus, out));
    }
    const select = this.select.expression.value();
    return (context, out) => {
      const items = select(context);
      const focus = context.withFocus(undefined, 0, lengthOf(items));
      while (focus.position < focus.size) {
        focus.item = itemAt(items, focus.position++);
        context.runtime.tick();
        if (round(focus, out)) return;
      }
    };
  }
}

/** xsl:next-iteration, and the part of xsl:break that stops the loop: new values for variables of an xsl:iterate. */
export class NextIteration extends Instruction {
  private readonly targets: readonly LocalBinding[];
  private readonly values: readonly Operand[];

  constructor(
    readonly name: 'nextIteration' | 'break',
    assignments: readonly Assignment[],
  ) {
    super();
    this.targets = assignments.map(({ binding }) => binding);
    this.values = assignments.map(({ binding, value }) =>
      this.operand(value, typeDeterminedUsage(binding.type.itemType), `$${binding.name.toString()}`),
    );
  }

  protected override computeItemType(): ItemType {
    return NO_ITEM;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.Empty;
  }

  protected override ownDependencies(): number {
    return Dependency.Control | Dependency.LocalVariable;
  }

  protected override elaboratePush(): PushEvaluator {
    const slots = this.targets.map(({ slot }) => slot);
    const evaluators = this.values.map(({ expression }) => expression.value());
    return (context) => {
      for (let i = 0; i < slots.length; i++) context.vars[slots[i]] = evaluators[i](context);
    };
  }
}
