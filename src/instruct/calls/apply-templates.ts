import { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { describeItem } from '../../value/describe.js';
import type { Item } from '../../value/item.js';
import { toItems } from '../../value/sequence.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import type { Mode } from '../components/mode.js';
import { isDeep, type TailCallable } from './tail-calls.js';
import { TemplateCall, type WithParam } from './template-call.js';

/** xsl:apply-templates. */
export class ApplyTemplates extends TemplateCall implements TailCallable {
  readonly name: string = 'applyTemplates';
  readonly endsTemplates: boolean = true;
  isTailCall: boolean = false;
  readonly select: Operand | undefined;

  constructor(
    /** Undefined for the children of the context node. */
    select: Expression | undefined,
    /** With mode="#current", the mode to use where there is no current one. */
    readonly mode: Mode,
    readonly usesCurrentMode: boolean,
    parameters: readonly WithParam[],
  ) {
    super(parameters);
    this.select = this.optionalOperand(select, Role.Navigation, 'select');
  }

  override details(): Record<string, string | undefined> {
    return { mode: this.usesCurrentMode ? '#current' : this.mode.name?.toString() };
  }

  protected override elaboratePush(): PushEvaluator {
    const { mode: named, usesCurrentMode, isTailCall } = this;
    const select = this.elaborateSelection();
    const argumentsOf = this.elaborateArguments();
    const scopeOf = this.elaborateScope();
    const general: PushEvaluator = (caller, out) => {
      const items = select(caller);
      if (items.length === 0) return;
      const scope = scopeOf(caller);
      const mode = usesCurrentMode ? (scope.mode ?? named) : named;
      const context = new Context(caller.runtime, caller.vars, scope.withMode(mode), undefined, 0, 0);
      mode.apply(items, context, argumentsOf(caller), out, isTailCall && isDeep(caller) ? caller : undefined);
    };
    const step = this.select?.expression;
    if (step !== undefined && !(step instanceof AxisStep && step.axis === Axis.Child && step.test === ANY_NODE))
      return general;
    return (caller, out) => {
      const { item } = caller;
      if (!(item instanceof TinyNode) || (isTailCall && isDeep(caller))) return general(caller, out);
      if (!item.hasChildren) return;
      const scope = scopeOf(caller);
      const mode = usesCurrentMode ? (scope.mode ?? named) : named;
      const context = new Context(caller.runtime, caller.vars, scope.withMode(mode), undefined, 0, 0);
      mode.applyToChildren(item, context, argumentsOf(caller), out);
    };
  }

  private elaborateSelection(): (context: Context) => readonly Item[] {
    const select = this.select?.expression.value();
    if (select !== undefined) return (context) => toItems(select(context));
    return (context) => {
      const item = context.contextItem(this.site);
      if (item instanceof XNode) return item.select(Axis.Child, NodeFilter.ANY, []);
      throw this.error(
        'XTTE0510',
        `xsl:apply-templates without select wants a context node, but got ${describeItem(item)}`,
      );
    };
  }
}
