import { located } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { Decimal } from '../../value/atomic/decimal.js';
import { isNumeric, type Numeric, toDouble } from '../../value/atomic/numeric.js';
import { effectiveBoolean, effectiveBooleanOfItem } from '../../value/conversions.js';
import { firstOf, iterate, lengthOf, type Value } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { Expression, Focus } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { DerivedExpression } from '../derived.js';
import { subsetCardinality } from '../static-types.js';

/** Some of the items of a base, in their order, as a predicate chooses them. */
export abstract class Selection extends DerivedExpression {
  readonly predicate: Operand;

  constructor(base: Expression, predicate: Expression, role: number) {
    super(base, Role.Transmission | Role.SetsFocus);
    this.predicate = this.operand(predicate, Role.Inspection | Role.NewFocus | Role.Conditional | role, 'predicate');
  }

  override focusType(): Focus {
    return this.base.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return subsetCardinality(this.base.expression.cardinality);
  }
}

/** What the value of a predicate asks for: a position (NaN if none can equal it), or else all items or none. */
export function meaningOf(value: Value, site: Site | undefined): number | boolean {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  try {
    if (lengthOf(value) > 1) return effectiveBoolean(iterate(value));
    const item = firstOf(value);
    return item !== undefined && isNumeric(item) ? positionOf(item) : effectiveBooleanOfItem(item);
  } catch (error) {
    throw located(error, site);
  }
}

function positionOf(number: Numeric): number {
  const position = toDouble(number);
  // A decimal may have a fraction that is too small for a double to hold.
  return Number.isInteger(position) && !(number instanceof Decimal && number.toString().includes('.')) ? position : NaN;
}
