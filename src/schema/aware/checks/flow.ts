import { Selection } from '../../../expr/path/selection.js';
import { FN_NS } from '../../../base/namespaces.js';
import { CardinalityCheck } from '../../../expr/checks/cardinality-check.js';
import { Coercion } from '../../../expr/checks/coercion.js';
import { FirstItem } from '../../../expr/checks/first-item.js';
import { ItemCheck } from '../../../expr/checks/item-check.js';
import { Block } from '../../../expr/control/block.js';
import { Choose } from '../../../expr/control/choose.js';
import { Expression } from '../../../expr/core/expression.js';
import { Role } from '../../../expr/core/operand.js';
import { ContextItemExpression, RootExpression } from '../../../expr/focus.js';
import { TreatExpression } from '../../../expr/higher/instance-of.js';
import { Literal } from '../../../expr/literal.js';
import { DocumentOrder } from '../../../expr/path/document-order.js';
import { PathExpression } from '../../../expr/path/path.js';
import { SimpleMapExpression } from '../../../expr/path/simple-map.js';
import { VennExpression } from '../../../expr/path/venn.js';
import { ForExpression } from '../../../expr/variables/for.js';
import { LetExpression } from '../../../expr/variables/let.js';
import { LocalVariableReference } from '../../../expr/variables/variable-reference.js';
import { SystemFunctionCall } from '../../../functions/system-call.js';
import { ResultCoercion } from '../../../instruct/calls/result-coercion.js';
import { TemplateBody } from '../../../instruct/calls/template-body.js';
import { UserFunctionCall } from '../../../instruct/calls/user-function-call.js';
import { GlobalVariableReference } from '../../../instruct/components/global-variable.js';
import type { Mode } from '../../../instruct/components/mode.js';
import { ForEach } from '../../../instruct/control/for-each.js';
import { TemporaryOutput } from '../../../instruct/control/temporary-output.js';
import { TryCatch } from '../../../instruct/control/try-catch.js';
import { constantString } from '../../../instruct/instruction.js';
import { ForEachGroup } from '../../../instruct/sorting/for-each-group.js';
import { SortExpression } from '../../../instruct/sorting/sort.js';
import { SelectionPattern } from '../../../pattern/selection-pattern.js';
import { FilterSelector } from '../../../pattern/selectors/filter.js';
import { PathSelector } from '../../../pattern/selectors/path.js';
import { RootSelector } from '../../../pattern/selectors/rooted.js';
import { IntersectExceptSelector, UnionSelector } from '../../../pattern/selectors/venn.js';
import { isAtomic } from '../../../value/item.js';
import { toItems } from '../../../value/sequence.js';
import type { ItemType } from '../../../value/types/item-type.js';
import { ANY_ITEM } from '../../../value/types/item-type.js';
import type { Places } from './places.js';
import { NOWHERE, UNKNOWN } from './places.js';
import type { SchemaMap } from './schema-map.js';
import type { Key } from '../../../instruct/components/key.js';
import { cached } from '../../../base/cached.js';

/** These give only items of the operands that they transmit. */
const TRANSMITTING = [Block, Choose, LetExpression, ForExpression, ForEach, ForEachGroup, TemplateBody, TryCatch];
/** These give only items of their first operand. */
const SELECTING = [Selection, FilterSelector, SelectionPattern, IntersectExceptSelector, SortExpression, DocumentOrder];
const CHECKING = [Coercion, ResultCoercion, TreatExpression, ItemCheck, CardinalityCheck, FirstItem, TemporaryOutput];
/** These give the items of their last operand. */
const MAPPING = [PathExpression, SimpleMapExpression, PathSelector];
const OTHERS = [Expression];
const FAMILIES = [TRANSMITTING, SELECTING, CHECKING, MAPPING];
const families = new Map<object, readonly object[]>();

const SELECTING_FUNCTION =
  /^(head|tail|subsequence|remove|reverse|unordered|outermost|innermost|filter|sort|trace|exactly-one|zero-or-one|one-or-more)$/;

/** Where an expression is evaluated. */
export interface Setting {
  readonly focus: Places;
  /** What `current-group()` gives. */
  readonly group: Places;
  /** What the current mode may be. */
  readonly modes: readonly Mode[];
}

/** What is known so far of where nodes flow, and what each class of expression gives. */
export class Flow {
  /** What reaches a mode, a template or a key; the value of a variable or a body; the values passed under a name. */
  readonly cells = new Map<object | string, Places>();
  hasGrown: boolean = true;
  /** In the last round, what nothing has reached may be anything. */
  isLast: boolean = false;

  constructor(
    private readonly map: SchemaMap,
    private readonly keys: readonly Key[],
  ) {}

  add(cell: object | string, places: Places): Places {
    const known = this.cells.get(cell) ?? NOWHERE;
    if (this.isLast || (places & ~known) === NOWHERE) return places;
    this.cells.set(cell, known | places);
    this.hasGrown = true;
    return places;
  }

  read(cell: object | string | undefined): Places {
    if (cell === undefined) return UNKNOWN;
    return this.cells.get(cell) ?? (this.isLast ? UNKNOWN : NOWHERE);
  }

  /** @param results those of its operands */
  resultOf(expression: Expression, results: readonly Places[], setting: Setting): Places {
    const { map } = this;

    if (expression instanceof Literal) return toItems(expression.constant).every(isAtomic) ? NOWHERE : UNKNOWN;
    if (expression instanceof ContextItemExpression) return setting.focus;
    if (expression instanceof RootExpression || expression instanceof RootSelector) return map.rootsOf(setting.focus);
    if (expression instanceof LocalVariableReference) {
      return map.narrowed(this.read(expression.binding), declaredType(expression));
    }
    if (expression instanceof GlobalVariableReference) {
      const { body, isVisibleParameter, type } = expression.variable;
      return map.narrowed(isVisibleParameter ? UNKNOWN : this.read(body), type.itemType);
    }
    if (expression instanceof UserFunctionCall) {
      return map.narrowed(this.read(expression.target.body), expression.target.resultType.itemType);
    }
    if (expression instanceof SystemFunctionCall) return this.resultOfCall(expression, results, setting);
    const family = cached(
      families,
      expression.constructor,
      () => FAMILIES.find((kinds) => kinds.some((kind) => expression instanceof kind)) ?? OTHERS,
    );
    if (family === MAPPING) return results[results.length - 1];
    if (family === CHECKING) return map.narrowed(results[0], declaredType(expression));
    if (isUnion(expression)) return results.reduce((all, places) => all | places);
    if (family === SELECTING || expression instanceof VennExpression) return results[0];
    if (family !== TRANSMITTING) return UNKNOWN;
    const operands = expression.operands();
    return results.reduce((all, places, i) => (operands[i].usage === Role.Transmission ? all | places : all), NOWHERE);
  }

  private resultOfCall(call: SystemFunctionCall, args: readonly Places[], { focus, group }: Setting): Places {
    const { name, resultType } = call.target;
    const { map } = this;
    const local = name.uri === FN_NS ? name.local : '';
    if (SELECTING_FUNCTION.test(local)) return args[0];
    if (local === 'current-group') return group;
    if (local === 'root') return map.rootsOf(args.at(0) ?? focus);
    if (local === 'id' || local === 'element-with-id') return map.treesOf(args.at(1) ?? focus);
    if (local !== 'key') return map.narrowed(UNKNOWN, resultType.itemType);
    const wanted = constantString(call.operands()[0].expression)?.replace(/.*[:}]/, '');
    let found = NOWHERE;
    for (const { name, declarations } of this.keys) {
      if (name.local !== (wanted ?? name.local)) continue;
      this.add(`key ${name.local}`, args.at(2) ?? focus);
      for (const { match } of declarations) found |= this.read(match);
    }
    return found;
  }
}

export function isUnion(expression: Expression): boolean {
  return (
    expression instanceof UnionSelector || (expression instanceof VennExpression && expression.operator === 'union')
  );
}

/** What is written in the stylesheet. An inferred type is not asked for, as that may compile other bodies. */
function declaredType(expression: Expression): ItemType {
  if (expression instanceof LocalVariableReference) return expression.binding.type.itemType;
  const isDeclared = expression instanceof Coercion || expression instanceof ResultCoercion;
  if (isDeclared) return expression.required.itemType;
  if (expression instanceof TreatExpression) return expression.type.itemType;
  return expression instanceof ItemCheck ? expression.itemType : ANY_ITEM;
}
