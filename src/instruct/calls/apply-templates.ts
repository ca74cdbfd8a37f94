import { isPlainBlock } from '../../expr/control/block.js';
import { Context } from '../../expr/core/context.js';
import type { PullEvaluator, PushEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role, type Usage } from '../../expr/core/operand.js';
import { AxisStep, kindsOn } from '../../expr/path/axis-step.js';
import { VennExpression } from '../../expr/path/venn.js';
import { Axis, Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { describeItem } from '../../value/describe.js';
import { lengthOf } from '../../value/sequence.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import { processChildren } from '../components/child-processing.js';
import type { Mode } from '../components/mode.js';
import type { Relay, Relaying } from '../components/relay.js';
import type { Arguments } from '../components/template.js';
import { scopeOf as callerScope } from '../runtime/scope.js';
import { isDeep, type TailCallable } from './tail-calls.js';
import { TemplateCall, type WithParam } from './template-call.js';

/** xsl:apply-templates. */
export class ApplyTemplates extends TemplateCall implements TailCallable, Relaying {
  readonly name: string = 'applyTemplates';
  readonly endsTemplates: boolean = true;
  isTailCall: boolean = false;
  select: Operand | undefined;

  constructor(
    /** Undefined for the children of the context node. */
    select: Expression | undefined,
    /** With mode="#current", the mode to use where there is no current one. */
    readonly mode: Mode,
    readonly usesCurrentMode: boolean,
    parameters: readonly WithParam[],
  ) {
    super(parameters);
    this.select = this.optionalOperand(select, Role.Absorption, 'select');
  }

  override get callee(): Mode | undefined {
    return this.usesCurrentMode ? undefined : this.mode;
  }

  override get focusUsage(): Usage | undefined {
    return this.select === undefined ? Role.Absorption : undefined;
  }

  /** Says in so many words what it selects when it has no `select`. */
  selectChildren(): void {
    this.select ??= this.operand(new AxisStep(Axis.Child, ANY_NODE).at(this.site), Role.Absorption, 'select');
  }

  override details(): Record<string, string | undefined> {
    return { mode: this.usesCurrentMode ? '#current' : this.mode.name?.toString() };
  }

  protected override shortcut(): string | undefined {
    return kindsSelected(this.select?.expression) === undefined ? undefined : 'process-children';
  }

  asRelay(): Relay | undefined {
    const kinds = kindsSelected(this.select?.expression);
    if (!this.takesShortcut || kinds === undefined || this.operands().some((other) => other !== this.select))
      return undefined;
    return { kinds, mode: this.usesCurrentMode ? undefined : this.mode, copying: undefined };
  }

  protected override elaboratePush(): PushEvaluator {
    if (this.select?.expression.streams === true) return this.elaborateStreamed(this.select.expression.pull());
    const { mode: named, usesCurrentMode, isTailCall } = this;
    const select = this.elaborateSelection();
    const argumentsOf = this.elaborateArguments();
    const scopeOf = this.elaborateScope();
    const general: PushEvaluator = (caller, out) => {
      const items = select(caller);
      if (lengthOf(items) === 0) return;
      const scope = scopeOf(caller);
      const mode = usesCurrentMode ? (scope.mode ?? named) : named;
      const context = new Context(caller.runtime, caller.vars, scope.withMode(mode), undefined, 0, 0);
      mode.apply(items, context, argumentsOf(caller), out, isTailCall && isDeep(caller) ? caller : undefined);
    };
    const kinds = kindsSelected(this.select?.expression);
    if (!this.takesShortcut || kinds === undefined) return general;
    return (caller, out) => {
      const { item } = caller;
      const mode = usesCurrentMode ? (callerScope(caller).mode ?? named) : named;
      if (!(item instanceof TinyNode) || !mode.descendsPlainly || (isTailCall && isDeep(caller)))
        return general(caller, out);
      if (!hasAny(item, kinds)) return;
      const context = new Context(caller.runtime, caller.vars, scopeOf(caller).withMode(mode), undefined, 0, 0);
      processChildren(mode, item, kinds, context, argumentsOf(caller), out);
    };
  }

  private elaborateStreamed(items: PullEvaluator): PushEvaluator {
    const call = this.elaborateCall();
    return (caller, out) => {
      const [mode, context, args] = call(caller);
      mode.applyAsRead(items(caller), context, args, out);
    };
  }

  /** The mode, and the context and the arguments of its rules. */
  elaborateCall(): (caller: Context) => [Mode, Context, Arguments] {
    const argumentsOf = this.elaborateArguments();
    const scopeOf = this.elaborateScope();
    return (caller) => {
      const scope = scopeOf(caller);
      const mode = this.usesCurrentMode ? (scope.mode ?? this.mode) : this.mode;
      return [
        mode,
        new Context(caller.runtime, caller.vars, scope.withMode(mode), undefined, 0, 0),
        argumentsOf(caller),
      ];
    };
  }

  private elaborateSelection(): ValueEvaluator {
    const select = this.select?.expression.value();
    if (select !== undefined) return select;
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

/** The kinds that a selection such as `@*|*` takes, if it takes all attributes and children of those kinds. */
export function kindsSelected(select: Expression | undefined): number | undefined {
  if (select === undefined) return Kinds.Child;
  if (select instanceof VennExpression && select.operator === 'union') {
    const [left, right] = select.operands().map(({ expression }) => kindsSelected(expression));
    return left === undefined || right === undefined ? undefined : left | right;
  }
  if (isPlainBlock(select)) {
    // `@*, node()` has the order of `@*|node()`.
    const [first, second, ...rest] = select.items.map(kindsSelected);
    const isInOrder = first === Kinds.Attribute && second !== undefined && (second & Kinds.Attribute) === 0;
    return isInOrder && rest.length === 0 ? first | second : undefined;
  }
  if (!(select instanceof AxisStep) || !select.test.isPlain || select.test.filter.named) return undefined;
  const { axis, test } = select;
  return axis === Axis.Child || axis === Axis.Attribute ? test.filter.kinds & kindsOn(axis) : undefined;
}

function hasAny({ tree, index }: TinyNode, selected: number): boolean {
  const { kinds, ends } = tree;
  for (let row = index + 1; row < ends[index]; row = ends[row]) {
    if (selected & (1 << kinds[row])) return true;
    if (selected === Kinds.Attribute) break;
  }
  return false;
}
