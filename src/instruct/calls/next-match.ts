import { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import { type Usage, Role } from '../../expr/core/operand.js';
import type { Rule } from '../../pattern/rule-set.js';
import type { Item } from '../../value/item.js';
import type { Mode } from '../components/mode.js';
import type { Template } from '../components/template.js';
import { TemplateCall } from './template-call.js';

/** An instruction that processes the context item with a rule that the current one overrides. */
abstract class OverriddenRuleCall extends TemplateCall {
  protected abstract readonly element: string;

  protected abstract findRule(
    mode: Mode,
    item: Item,
    context: Context,
    current: Rule<Template>,
  ): Rule<Template> | undefined;

  override get focusUsage(): Usage {
    return Role.Absorption;
  }

  protected override elaboratePush(): PushEvaluator {
    const argumentsOf = this.elaborateArguments();
    const scopeOf = this.elaborateScope();
    return (caller, out) => {
      const { item } = caller;
      const current = caller.rule as Rule<Template> | undefined;
      if (current === undefined || item === undefined) {
        const hint = 'xsl:for-each, a function and the like each clear the current template rule';
        throw this.error('XTDE0560', `${this.element} needs a current template rule, but there is none`, hint);
      }
      const scope = scopeOf(caller);
      const mode = scope.mode as Mode;
      const args = argumentsOf(caller);
      const context = new Context(caller.runtime, caller.vars, scope, item, caller.position, caller.size);
      const rule = this.findRule(mode, item, context, current);
      if (rule === undefined) return mode.applyBuiltIn(item, context, args, out);
      mode.check(item, context, rule);
      context.rule = rule;
      context.vars = rule.action.newFrame(args);
      rule.action.run(context, out);
    };
  }
}

/** xsl:next-match. */
export class NextMatch extends OverriddenRuleCall {
  readonly name: string = 'nextMatch';
  protected readonly element: string = 'xsl:next-match';

  protected findRule(mode: Mode, item: Item, context: Context, current: Rule<Template>): Rule<Template> | undefined {
    return mode.rules.findNext(item, context, current);
  }
}

/** xsl:apply-imports. */
export class ApplyImports extends OverriddenRuleCall {
  readonly name: string = 'applyImports';
  protected readonly element: string = 'xsl:apply-imports';

  protected findRule(mode: Mode, item: Item, context: Context, current: Rule<Template>): Rule<Template> | undefined {
    const [from, below] = current.action.importRange;
    return mode.rules.findWhere(item, context, ({ precedence }) => precedence >= from && precedence < below);
  }
}
