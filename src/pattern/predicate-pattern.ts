import type { LocalBinding } from '../expr/core/binding.js';
import type { Expression } from '../expr/core/expression.js';
import { ANY_ITEM, type ItemType } from '../value/types/item-type.js';
import { type Matcher, Pattern } from './pattern.js';
import { PREDICATE, predicateTest } from './predicates.js';

/** `.[a][b]`, which may match any item. */
export class PredicatePattern extends Pattern {
  readonly name: string = 'predicatePattern';
  readonly matchedType: ItemType = ANY_ITEM;
  readonly defaultPriority: number;
  readonly isTypeTest: boolean;

  constructor(predicates: readonly Expression[], current: LocalBinding | undefined) {
    super(current);
    for (const predicate of predicates) this.operand(predicate, PREDICATE);
    this.isTypeTest = predicates.length === 0;
    this.defaultPriority = this.isTypeTest ? -1 : 1;
  }

  protected elaborateMatcher(): Matcher {
    const tests = this.operands().map(({ expression }) => predicateTest(expression));
    return (item, context) => tests.every((test) => test(item, 1, 1, context));
  }
}
