import type { Site } from '../../base/location.js';
import { bindingUsage } from '../../expr/checks/coercion.js';
import type { Context } from '../../expr/core/context.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { dependenciesOfCall } from '../../expr/core/routine.js';
import type { QName } from '../../tree/qname.js';
import type { Value } from '../../value/sequence.js';
import { type Arguments, NO_ARGUMENTS } from '../components/template.js';
import { Instruction } from '../instruction.js';
import { type Scope, scopeOf } from '../runtime/scope.js';

/** xsl:with-param. */
export interface WithParam {
  readonly name: QName;
  readonly tunnel: boolean;
  readonly value: Expression;
  readonly site: Site | undefined;
}

export interface PassedParameter {
  readonly name: QName;
  readonly tunnel: boolean;
  readonly operand: Operand;
  readonly site: Site | undefined;
}

/** An instruction that invokes templates, and passes parameters to them. */
export abstract class TemplateCall extends Instruction {
  readonly passed: readonly PassedParameter[];
  /** True in a construct that is declared streamable, whose callees have no current group (XSLT 3.0 §14.2). */
  hidesGroup: boolean = false;

  constructor(parameters: readonly WithParam[]) {
    super();
    this.passed = parameters.map(({ name, tunnel, value, site }) => {
      const operand = this.operand(value, bindingUsage(value), `${tunnel ? 'tunnel ' : ''}$${name.toString()}`);
      return { name, tunnel, operand, site };
    });
  }

  protected override ownDependencies(): number {
    return Dependency.Templates | dependenciesOfCall(this.callee, this.itemType);
  }

  protected elaborateArguments(): (context: Context) => Arguments {
    const ordinary = this.passed.filter(({ tunnel }) => !tunnel);
    if (ordinary.length === 0) return () => NO_ARGUMENTS;
    const keys = ordinary.map(({ name }) => name.key);
    const evaluators = ordinary.map(({ operand }) => operand.expression.value());
    return (context) => {
      const values: Value[] = [];
      for (let i = 0; i < evaluators.length; i++) values.push(evaluators[i](context));
      return { keys, values };
    };
  }

  /** The caller's scope, with the tunnel parameters added. */
  protected elaborateScope(): (context: Context) => Scope {
    const added = this.passed.filter(({ tunnel }) => tunnel);
    const inherited = this.hidesGroup ? (context: Context): Scope => scopeOf(context).withGroup(undefined) : scopeOf;
    if (added.length === 0) return inherited;
    const evaluators: ValueEvaluator[] = added.map(({ operand }) => operand.expression.value());
    return (context) =>
      added.reduce(
        (scope, { name }, i) => scope.withTunnelParameter(name.key, evaluators[i](context)),
        inherited(context),
      );
  }
}
