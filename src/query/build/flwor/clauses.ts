// The parts of clauses, as the grammar reads them.
import type { IToken } from 'chevrotain';
import type { LocalBinding } from '../../../expr/core/binding.js';
import type { Expression } from '../../../expr/core/expression.js';
import type { SequenceType } from '../../../value/types/sequence-type.js';

/** `$name as type in value`, or `$name as type := value`. */
export interface VariableClause {
  readonly name: IToken;
  readonly type: SequenceType | undefined;
  readonly value: Expression;
}

/** A variable that a clause has brought into scope. */
export interface Variable {
  readonly name: IToken;
  readonly binding: LocalBinding;
}

export interface WindowCondition {
  /** The item, its position, the previous item and the next, where they are named. */
  readonly variables: readonly (Variable | undefined)[];
  readonly test: Expression;
}

export interface WindowClause {
  readonly slides: boolean;
  /** `only end`. */
  readonly mustEnd: boolean;
  readonly start: WindowCondition;
  readonly end: WindowCondition | undefined;
}

export interface GroupingSpec {
  readonly name: IToken;
  readonly collation: IToken | undefined;
}

export interface OrderSpec {
  readonly key: Expression;
  readonly descending: boolean;
  readonly emptyOrder: string | undefined;
  readonly collation: IToken | undefined;
}
