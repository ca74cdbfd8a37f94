import { cached } from '../../base/cached.js';
import type { XPathError } from '../../base/error.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import type { Template } from '../../instruct/components/template.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { Places, Flow } from '../../stream/projection/flow.js';
import { union, NOWHERE } from '../../stream/projection/flow.js';
import { pathMapOf } from '../../stream/projection/map-of.js';
import type { PathMap } from '../../stream/projection/path-map.js';
import { StylesheetRoutines } from '../../stream/projection/stylesheet-routines.js';
import type { Survey } from '../../stream/projection/survey.js';
import { GroupBy } from '../expr/flwor/group-by.js';
import { OrderBy } from '../expr/flwor/order-by.js';
import type { TupleType } from '../expr/flwor/tuple.js';
import { TupleConstructor, TupleMember } from '../expr/flwor/tuple.js';
import { Windows } from '../expr/flwor/windows.js';

/** Follows nodes through a query's functions and globals, and through the tuples of its FLWOR expressions. */
class QueryRoutines extends StylesheetRoutines {
  /** For each index, what stands for that member of all tuples. */
  private readonly members = new Map<number, object>();

  /** A tuple stands for the nodes of all its members. */
  override call(expression: Expression, focus: Places, survey: Survey): Places | undefined {
    const { flow } = survey;
    const placesOf = (operand: Operand): Places => survey.used(operand.expression, focus);
    if (expression instanceof OrderBy || expression instanceof GroupBy) return placesOf(expression.operands()[0]);
    if (expression instanceof TupleConstructor) return this.tuple(expression.operands().map(placesOf), flow);
    if (expression instanceof TupleMember) {
      const member = flow.of(this.member(expression.index));
      return new Set([...placesOf(expression.tuple)].filter((place) => member.has(place)));
    }
    if (!(expression instanceof Windows)) return super.call(expression, focus, survey);
    const items = placesOf(expression.sequence);
    for (const binding of expression.bindings()) flow.add(binding, items);
    expression.operands().slice(1).forEach(placesOf);
    return this.tuple(
      (expression.itemType as TupleType).members.map(() => items),
      flow,
    );
  }

  private tuple(members: readonly Places[], flow: Flow): Places {
    members.forEach((places, index) => flow.add(this.member(index), places));
    return members.reduce(union, NOWHERE);
  }

  private member(index: number): object {
    return cached(this.members, index, () => ({}));
  }
}

/** What a query can reach of its context document, or what made the survey give up. */
export function pathMapOfQuery(executable: Executable, body: Template): PathMap | XPathError {
  return pathMapOf(executable, body, new QueryRoutines(executable));
}
