import { splitTokens } from '../../base/characters.js';
import { isRecoverable, located, XPathError } from '../../base/error.js';
import { type Atomic, typeOf } from '../../value/atomic/atomic.js';
import { cast, castTextToDouble, type PrefixResolver, tryCast } from '../../value/atomic/cast.js';
import { describeItem } from '../../value/describe.js';
import { EMPTY, firstOf, lengthOf } from '../../value/sequence.js';
import {
  ATOMIC_TYPE_COUNT,
  AtomicType,
  atomicTypeName,
  atomicTypeNamed,
  isStringLikeType,
} from '../../value/types/atomic-type.js';
import { allowsEmpty, Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC, atomicItemType, BOOLEAN, type ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { atomized, coerce } from '../checks/type-checker.js';
import type { Analysis } from '../core/analysis.js';
import type { Context } from '../core/context.js';
import type { BooleanEvaluator, ItemEvaluator, NumberEvaluator, ValueEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import type { RetainedContext } from '../core/retained-context.js';
import { textForm } from '../forms.js';
import { folded } from '../optimizer/fold.js';
import { atomicTypeOf } from '../static-types.js';

/** An atomic or union type, or a list of an atomic type. */
export interface CastTarget {
  readonly name: string;
  readonly type: AtomicType;
  readonly isList: boolean;
}

const LIST_TYPES: ReadonlyMap<string, AtomicType> = new Map([
  ['NMTOKENS', AtomicType.NMTOKEN],
  ['IDREFS', AtomicType.IDREF],
  ['ENTITIES', AtomicType.ENTITY],
]);

/** The type with a local name in the XML Schema namespace, if values can be cast to it. */
export function castTargetNamed(local: string): CastTarget | undefined {
  const type = atomicTypeNamed(local) ?? LIST_TYPES.get(local);
  if (type === undefined || type === AtomicType.AnyAtomic || type === AtomicType.NOTATION) return undefined;
  return { name: `xs:${local}`, type, isList: LIST_TYPES.has(local) };
}

export function castTargetNames(): string[] {
  const atomic = Array.from({ length: ATOMIC_TYPE_COUNT }, (_, type) => atomicTypeName(type).slice(3));
  return [...atomic, ...LIST_TYPES.keys()].filter(castTargetNamed);
}

function prefixResolver({ namespaces, defaultElementNamespace }: RetainedContext): PrefixResolver {
  return (prefix) => (prefix === '' ? defaultElementNamespace : namespaces.get(prefix));
}

function castToList(value: Atomic, { name, type }: CastTarget): Atomic[] {
  if (!isStringLikeType(typeOf(value)) || typeOf(value) === AtomicType.AnyURI) {
    throw new XPathError('XPTY0004', `only a string can be cast to ${name}, but this is ${describeItem(value)}`);
  }
  const tokens = splitTokens(value.toString());
  if (tokens.length === 0) throw new XPathError('FORG0001', `a value of type ${name} cannot be empty`);
  return tokens.map((token) => cast(token, type));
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
    return atomicItemType(this.target.type);
  }

  protected override computeCardinality(): Cardinality {
    const empty = this.optional && allowsEmpty(this.base.expression.cardinality) ? Cardinality.Empty : 0;
    return (this.target.isList ? Cardinality.OneOrMore : Cardinality.One) | empty;
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    const { target } = this;
    if (!target.isList) return undefined;
    const list = this.converting(this.base.expression.item(), (value) => castToList(value as Atomic, target));
    return (context) => list(context) ?? EMPTY;
  }

  protected override elaborateItem(): ItemEvaluator | undefined {
    const { type, isList } = this.target;
    if (isList) return undefined;
    const base = this.base.expression;
    const namespaces = prefixResolver(this.staticContext);
    // An untyped value casts as its text does, so it need not be made.
    const source = atomicTypeOf(base) === AtomicType.UntypedAtomic ? textForm(base) : base.item();
    return this.converting(source, (value) => cast(value as Atomic, type, namespaces));
  }

  protected override elaborateNumber(): NumberEvaluator | undefined {
    const base = this.base.expression;
    if (this.target.type !== AtomicType.Double || atomicTypeOf(base) !== AtomicType.UntypedAtomic) return undefined;
    const number = this.converting(textForm(base), castTextToDouble);
    return (context) => number(context) ?? NaN;
  }

  private converting<From, To>(
    source: (context: Context) => From | undefined,
    convert: (value: From) => To,
  ): (context: Context) => To | undefined {
    const { site } = this;
    return (context) => {
      const value = source(context);
      if (value === undefined) return undefined;
      try {
        return convert(value);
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
      const item = firstOf(value) as Atomic;
      return target.isList ? isCastableToList(item, target) : tryCast(item, target.type, namespaces) !== undefined;
    };
  }
}

function isCastableToList(value: Atomic, target: CastTarget): boolean {
  try {
    castToList(value, target);
    return true;
  } catch (error) {
    if (isRecoverable(error)) return false;
    throw error;
  }
}
