import { IntegerRange, iterate, lengthOf, type Value } from '../sequence.js';
import { Cardinality, cardinalityOf, occurrenceIndicator, subsumesCardinality } from './cardinality.js';
import { ANY_ITEM, type ItemType, NO_ITEM } from './item-type.js';

export class SequenceType {
  static readonly ANY: SequenceType = new SequenceType(ANY_ITEM, Cardinality.Any);
  static readonly EMPTY: SequenceType = new SequenceType(NO_ITEM, Cardinality.Empty);

  constructor(
    readonly itemType: ItemType,
    readonly cardinality: Cardinality,
  ) {}

  matches(value: Value): boolean {
    if ((cardinalityOf(lengthOf(value)) & this.cardinality) === 0) return false;
    if (this.itemType === ANY_ITEM) return true;
    if (value instanceof IntegerRange) return this.itemType.matches(value.at(0));
    const items = iterate(value);
    for (let item = items.next(); item !== undefined; item = items.next())
      if (!this.itemType.matches(item)) return false;
    return true;
  }

  subsumes(other: SequenceType): boolean {
    const cardinality = other.itemType === NO_ITEM ? other.cardinality & Cardinality.Empty : other.cardinality;
    return subsumesCardinality(this.cardinality, cardinality) && this.itemType.subsumes(other.itemType);
  }

  toString(): string {
    if (this.cardinality === Cardinality.Empty) return 'empty-sequence()';
    const item = this.itemType.toString();
    const indicator = occurrenceIndicator(this.cardinality);
    return indicator !== '' && item.includes(') as ') ? `(${item})${indicator}` : item + indicator;
  }
}
