import { located } from '../../base/error.js';
import { limitExceeded } from '../../base/limits.js';
import type { Site } from '../../base/location.js';
import { QName } from '../../tree/qname.js';
import { NativeFunction } from '../../value/coercion.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { FunctionType } from '../../value/types/function-types.js';
import { ANY_ATOMIC, ANY_ITEM, type ItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { Coercion } from '../checks/coercion.js';
import type { Analysis } from '../core/analysis.js';
import { LocalBinding } from '../core/binding.js';
import { Context } from '../core/context.js';
import type { ItemEvaluator } from '../core/evaluators.js';
import { Expression, type Focus } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import type { FunctionDefinition, StaticContext } from '../core/static-context.js';
import { DerivedExpression } from '../derived.js';
import { LocalVariableReference } from '../variables/variable-reference.js';
import { StructureConstructor } from './structure-constructor.js';

/** Each parameter takes a slot, and fn:concat has every arity. */
export const MAX_ARITY: number = 1_000_000;

const BODY = Role.Navigation | Role.Deferred | Role.Repeated | Role.Conditional;

/** An expression that gives a function item. The variables of its body have slots in the enclosing frame. */
abstract class FunctionExpression extends Expression {
  readonly body: Operand;
  private readonly parameterTypes: readonly SequenceType[];

  constructor(
    private readonly functionName: QName | undefined,
    private readonly parameters: readonly LocalBinding[],
    private readonly resultType: SequenceType,
    body: Expression,
    role: number,
  ) {
    super();
    this.parameterTypes = parameters.map(({ type }) => type);
    this.body = this.operand(body, role, 'body');
  }

  override bindings(): readonly LocalBinding[] {
    return this.parameters;
  }

  override details(): Record<string, string | undefined> {
    return { name: this.functionName && `${this.functionName.toString()}#${this.parameters.length}` };
  }

  protected override computeItemType(): ItemType {
    return new FunctionType(this.parameterTypes, this.resultType);
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override ownDependencies(): number {
    return Dependency.Runtime;
  }

  /** The frame is copied when the item is made, since loops reuse slots, and for each call, since calls may nest. */
  protected override elaborateItem(): ItemEvaluator {
    const { functionName, parameterTypes, resultType, site } = this;
    const body = this.body.expression.value();
    const slots = this.parameters.map(({ slot }) => slot);
    const keepsFocus = this.dependsOn(Dependency.Focus);
    return (context) => {
      const { runtime, position, size } = context;
      const { limits } = runtime.host;
      const item = keepsFocus ? context.item : undefined;
      const captured = context.vars.slice();
      return new NativeFunction(functionName, parameterTypes, resultType, (args) => {
        const vars = captured.slice();
        for (let i = 0; i < slots.length; i++) vars[slots[i]] = args[i];
        if (++runtime.depth > limits.recursion) {
          throw located(limitExceeded('recursion', limits, 'the nesting of function calls'), site);
        }
        runtime.tick();
        const result = body(new Context(runtime, vars, undefined, item, position, size));
        runtime.depth--;
        return result;
      });
    };
  }
}

/** `function ($x) { ... }` (XPath 3.1 §3.1.7). */
export class InlineFunction extends FunctionExpression {
  readonly name: string = 'inlineFunction';

  constructor(parameters: readonly LocalBinding[], resultType: SequenceType, body: Expression) {
    const checked = new Coercion(body, resultType, { what: 'the result of the inline function' }).at(body.site);
    super(undefined, parameters, resultType, checked, BODY | Role.NewFocus);
  }

  override focusType(): Focus {
    return undefined;
  }
}

/** `name#arity` (XPath 3.1 §3.1.6): a function whose body is a static call, with the focus of the reference. */
export class NamedFunctionReference extends FunctionExpression {
  readonly name: string = 'functionReference';

  constructor(definition: FunctionDefinition, context: StaticContext, site: Site | undefined) {
    const parameters = definition.parameterTypes.map(
      (type, i) => new LocalBinding(new QName('', '', `arg${i + 1}`), type),
    );
    const args = parameters.map((binding) => new LocalVariableReference(binding).at(site));
    const call = definition.call(args, context.forDynamicCall?.() ?? context);
    super(definition.name, parameters, definition.resultType, call.at(site), BODY);
    this.site = site;
  }

  // A focus that does not suit the function is an error only if the function is called.
  override typeCheck(analysis: Analysis): Expression {
    return super.typeCheck(analysis, ANY_ITEM);
  }

  override optimize(analysis: Analysis): Expression {
    return super.optimize(analysis, ANY_ITEM);
  }
}

/** The Dependency bits of a call of what an expression gives. A function that is not written in place may do anything. */
export function effectsOfCalling(target: Expression): number {
  while (target instanceof DerivedExpression) target = target.base.expression;
  // The effects of its body rise from it as from any operand.
  return Dependency.Runtime | (isWrittenOut(target) ? 0 : Dependency.Effects);
}

function isWrittenOut(expression: Expression): boolean {
  if (expression instanceof StructureConstructor)
    return expression.operands().every((operand) => isWrittenOut(operand.expression));
  return expression instanceof FunctionExpression || ANY_ATOMIC.subsumes(expression.itemType);
}
