import { located } from '../../base/error.js';
import { type Atomic } from '../../value/atomic/atomic.js';
import { castTextToDouble, type PrefixResolver } from '../../value/atomic/cast.js';
import type { Value } from '../../value/sequence.js';
import { EMPTY, firstOf, lengthOf } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { allowsEmpty, Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC, BOOLEAN, DOUBLE, type ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { atomized, coerce } from '../checks/type-checker.js';
import type { Analysis } from '../core/analysis.js';
import type { Context } from '../core/context.js';
import type { BooleanEvaluator, ItemEvaluator, NumberEvaluator, ValueEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import type { RetainedContext } from '../core/retained-context.js';
import { textForm } from '../forms.js';
import { folded } from '../optimizer/fold.js';
import { atomicTypeOf } from '../static-types.js';
import type { CastTarget } from './cast-target.js';

function prefixResolver({ namespaces, defaultElementNamespace }: RetainedContext): PrefixResolver {
  return (prefix) => (prefix === '' ? defaultElementNamespace : namespaces.get(prefix));
}

abstract class Conversion extends Expression {
  readonly base: Operand;

  constructor(
    base: Expression,
    readonly target: CastTarget,
    protected readonly optional: boolean,
    protected readonly staticContext: RetainedContext,
  ) {
    super();
    this.base = this.operand(base, Role.Absorption | Role.Atomized);
  }

  override details(): Record<string, string> {
    return { type: this.target.name + (this.optional ? '?' : '') };
  }

  protected override ownDependencies(): number {
    return this.target.dependsOnRun ? Dependency.Runtime : Dependency.None;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    return folded(this, analysis);
  }
}

/** `cast as` (XPath 3.1 §3.14.2), and a call of a constructor function. */
export class CastExpression extends Conversion {
  readonly name: string = 'cast';

  protected override typeCheckSelf(analysis: Analysis): Expression {
    const required = new SequenceType(ANY_ATOMIC, this.optional ? Cardinality.Optional : Cardinality.One);
    const what = `the value to be cast to ${this.target.name}`;
    this.base.expression = coerce(this.base.expression, required, { what }, analysis);
    return this;
  }

  protected override computeItemType(): ItemType {
    return this.target.itemType;
  }

  protected override computeCardinality(): Cardinality {
    const empty = this.optional && allowsEmpty(this.base.expression.cardinality) ? Cardinality.Empty : 0;
    return this.target.cardinality | empty;
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    if (this.target.cardinality === Cardinality.One) return undefined;
    const list = this.casting();
    return (context) => list(context) ?? EMPTY;
  }

  protected override elaborateItem(): ItemEvaluator | undefined {
    return this.target.cardinality === Cardinality.One ? (this.casting() as ItemEvaluator) : undefined;
  }

  private casting(): (context: Context) => Value | undefined {
    const { target } = this;
    const base = this.base.expression;
    const namespaces = prefixResolver(this.staticContext);
    // An untyped value casts as its text does, so it need not be made.
    const source = atomicTypeOf(base) === AtomicType.UntypedAtomic ? textForm(base) : base.item();
    return this.converting(source, (value, { runtime }) => target.cast(value as Atomic, namespaces, runtime.host));
  }

  protected override elaborateNumber(): NumberEvaluator | undefined {
    const base = this.base.expression;
    if (
      this.target.itemType !== DOUBLE ||
      this.target.cardinality !== Cardinality.One ||
      atomicTypeOf(base) !== AtomicType.UntypedAtomic
    )
      return undefined;
    const number = this.converting(textForm(base), castTextToDouble);
    return (context) => number(context) ?? NaN;
  }

  private converting<From, To>(
    source: (context: Context) => From | undefined,
    convert: (value: From, context: Context) => To,
  ): (context: Context) => To | undefined {
    const { site } = this;
    return (context) => {
      const value = source(context);
      if (value === undefined) return undefined;
      try {
        return convert(value, context);
      } catch (error) {
        throw located(error, site);
      }
    };
  }
}

/** `castable as` (XPath 3.1 §3.14.3). */
export class CastableExpression extends Conversion {
  readonly name: string = 'castable';

  protected override typeCheckSelf(analysis: Analysis): Expression {
    this.base.expression = atomized(this.base.expression, analysis);
    return this;
  }

  protected override computeItemType(): ItemType {
    return BOOLEAN;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    const { target, optional } = this;
    const base = this.base.expression.value();
    const namespaces = prefixResolver(this.staticContext);
    return (context) => {
      const value = base(context);
      const length = lengthOf(value);
      if (length !== 1) return optional && length === 0;
      return target.isCastable(firstOf(value) as Atomic, namespaces, context.runtime.host);
    };
  }
}
