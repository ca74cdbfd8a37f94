import { located } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import type { LocalBinding } from '../../expr/core/binding.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { typeDeterminedUsage } from '../../expr/core/usage.js';
import { convertValue } from '../../value/coercion.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { TemplateParameter } from '../components/template.js';
import { Instruction } from '../instruction.js';
import { scopeOf } from '../runtime/scope.js';

export interface LocalParameter extends TemplateParameter {
  readonly binding: LocalBinding;
  readonly site: Site;
}

/** The xsl:param elements of a template, followed by its sequence constructor. */
export class TemplateBody extends Instruction {
  readonly name: string = 'parameters';
  private readonly defaults: readonly Operand[];
  readonly body: Operand;

  constructor(
    readonly parameters: readonly LocalParameter[],
    defaults: readonly Expression[],
    body: Expression,
  ) {
    super();
    this.defaults = parameters.map(({ name, type, tunnel }, i) =>
      this.operand(
        defaults[i],
        typeDeterminedUsage(type.itemType) | Role.Conditional,
        `${tunnel ? 'tunnel ' : ''}$${name.toString()}`,
      ),
    );
    this.body = this.operand(body, Role.Transmission | Role.Tail, 'body');
  }

  override bindings(): readonly LocalBinding[] {
    return this.parameters.map(({ binding }) => binding);
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.body.expression.cardinality;
  }

  protected override ownDependencies(): number {
    return Dependency.XsltScope | Dependency.Control;
  }

  protected override elaboratePush(): PushEvaluator {
    const binders = this.parameters.map((parameter, i) => elaborateBinder(parameter, this.defaults[i].expression));
    // A value that was passed for a parameter with no type is in its slot already.
    const isPlain = this.parameters.map(({ tunnel, type }) => !tunnel && type === SequenceType.ANY);
    const body = this.body.expression.push();
    return (context, out) => {
      const { vars } = context;
      for (let i = 0; i < binders.length; i++) if (!isPlain[i] || vars[i] === undefined) binders[i](context);
      body(context, out);
    };
  }
}

function elaborateBinder(parameter: LocalParameter, defaultValue: Expression): (context: Context) => void {
  const { name, type, tunnel, site } = parameter;
  const { slot } = parameter.binding;
  const fallback = defaultValue.value();

  const what = (): string => `the parameter $${name.toString()}`;
  return (context) => {
    const supplied = tunnel ? scopeOf(context).tunnel?.get(name.key) : context.vars[slot];
    try {
      if (supplied !== undefined) context.vars[slot] = convertValue(supplied, type, what, 'XTTE0590');
      else context.vars[slot] = fallback(context);
    } catch (error) {
      throw located(error, site);
    }
  };
}
