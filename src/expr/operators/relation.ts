export enum Relation {
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
}

/** The general comparison operators, by Relation. */
export const RELATION_SYMBOLS = ['=', '!=', '<', '<=', '>', '>='] as const;
/** The value comparison operators, by Relation. */
export const RELATION_WORDS = ['eq', 'ne', 'lt', 'le', 'gt', 'ge'] as const;

/** The relation that holds with the operands exchanged. */
export function converse(relation: Relation): Relation {
  return relation < Relation.Less ? relation : relation < Relation.Greater ? relation + 2 : relation - 2;
}

export function isOrdering(relation: Relation): boolean {
  return relation >= Relation.Less;
}

/** Small enough to be inlined, so that one closure can serve all six operators. */
export function holds(relation: Relation, a: number, b: number): boolean {
  switch (relation) {
    case Relation.Equal:
      return a === b;
    case Relation.NotEqual:
      return a !== b;
    case Relation.Less:
      return a < b;
    case Relation.LessOrEqual:
      return a <= b;
    case Relation.Greater:
      return a > b;
    default:
      return a >= b;
  }
}
