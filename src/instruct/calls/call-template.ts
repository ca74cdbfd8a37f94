import { Context, newFrame } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Usage } from '../../expr/core/operand.js';
import { typeDeterminedUsage } from '../../expr/core/usage.js';
import { Fetcher } from '../../expr/variables/fetcher.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ITEM, type ItemType } from '../../value/types/item-type.js';
import { type Template, TemplateTailCall } from '../components/template.js';
import { isDeep, type TailCallable } from './tail-calls.js';
import { TemplateCall, type WithParam } from './template-call.js';

/** xsl:call-template. */
export class CallTemplate extends TemplateCall implements TailCallable {
  readonly name: string = 'callTemplate';
  readonly endsTemplates: boolean = true;
  isTailCall: boolean = false;

  constructor(
    readonly target: Template,
    parameters: readonly WithParam[],
  ) {
    super(parameters);
    for (const { name, tunnel, operand } of this.passed) {
      // A tunnel parameter goes on to other templates, which may declare other types.
      const slot = tunnel ? -1 : target.slotOf(name.key);
      if (slot >= 0) operand.narrowUsage(typeDeterminedUsage(target.parameters[slot].type.itemType));
    }
  }

  override get callee(): Template {
    return this.target;
  }

  override get focusUsage(): Usage | undefined {
    const required = this.target.contextItem;
    return required?.use === 'absent' ? undefined : typeDeterminedUsage(required?.type ?? ANY_ITEM);
  }

  override details(): Record<string, string> {
    return { target: this.target.description };
  }

  protected override computeItemType(): ItemType {
    return this.target.resultType.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.target.resultType.cardinality;
  }

  protected override elaboratePush(): PushEvaluator {
    const { target, isTailCall } = this;
    const declared = this.passed.filter(({ name, tunnel }) => !tunnel && target.slotOf(name.key) >= 0);
    const slots = declared.map(({ name }) => target.slotOf(name.key));
    const values = declared.map(({ operand }) => new Fetcher(operand.expression));
    const scope = this.elaborateScope();
    return (caller, out) => {
      const frame = newFrame(target.frameSize);
      for (let i = 0; i < slots.length; i++) frame[slots[i]] = values[i].fetch(caller);
      const context = new Context(caller.runtime, frame, scope(caller), caller.item, caller.position, caller.size);
      context.rule = caller.rule;
      if (isTailCall && isDeep(caller)) caller.tailCall = new TemplateTailCall(target, context);
      else target.run(context, out);
    };
  }
}
