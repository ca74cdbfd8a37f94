import { XPathError } from '../../base/error.js';
import { limitExceeded } from '../../base/limits.js';
import type { Site } from '../../base/location.js';
import { type Context, newFrame } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { describeItem } from '../../value/describe.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { withFrame } from '../runtime/frames.js';
import { transformationOf } from '../runtime/transformation.js';
import { Component } from './component.js';
import { type Relay, relayOf } from './relay.js';

/** xsl:context-item or xsl:global-context-item. */
export interface ContextItemRequirement {
  readonly type: ItemType;
  readonly use: 'required' | 'optional' | 'absent';
  /** Throws if the item breaks any further rule, as the modules of a query each have one. */
  check?(item: Item): void;
}

export interface TemplateParameter {
  readonly name: QName;
  readonly type: SequenceType;
  readonly tunnel: boolean;
  /** Explicitly or implicitly mandatory. */
  readonly mandatory: boolean;
  readonly required: boolean;
}

/** The values of non-tunnel parameters, beside the keys of their names. */
export interface Arguments {
  readonly keys: readonly string[];
  readonly values: readonly Value[];
}

export const NO_ARGUMENTS: Arguments = { keys: [], values: [] };

/** A call that its caller left for the loop in `Template.run`. */
export class TemplateTailCall {
  constructor(
    readonly template: Template,
    readonly context: Context,
  ) {}
}

/** xsl:template. Its parameters have the first slots of the frame, in order; one that is not supplied stays undefined. */
export class Template extends Component {
  /** The precedences of the stylesheet levels that its own imports, for xsl:apply-imports: from and below. */
  importRange: readonly [number, number] = [0, 0];
  private evaluator: PushEvaluator | undefined = undefined;
  private size: number = -1;
  /** Null once it is known to be none. */
  private asRelay: Relay | null | undefined = undefined;

  private readonly keys: readonly (string | undefined)[];

  constructor(
    description: string,
    site: Site,
    readonly parameters: readonly TemplateParameter[],
    readonly resultType: SequenceType,
    readonly contextItem: ContextItemRequirement | undefined,
  ) {
    super(description, site);
    this.keys = parameters.map(({ name, tunnel }) => (tunnel ? undefined : name.key));
  }

  get frameSize(): number {
    return this.size >= 0 ? this.size : (this.size = Math.max(this.compiledBody.frameSize, this.parameters.length));
  }

  get relay(): Relay | undefined {
    if (this.asRelay === undefined) {
      const hasChecks = this.parameters.length > 0 || this.contextItem !== undefined;
      this.asRelay = hasChecks ? null : (relayOf(this.expression) ?? null);
    }
    return this.asRelay ?? undefined;
  }

  /** The slot of a non-tunnel parameter, or -1. */
  slotOf(key: string): number {
    return this.keys.indexOf(key);
  }

  newFrame({ keys, values }: Arguments): Value[] {
    const frame = newFrame(this.frameSize);
    for (let i = 0; i < keys.length; i++) {
      const slot = this.slotOf(keys[i]);
      if (slot >= 0) frame[slot] = values[i];
    }
    return frame;
  }

  /** Evaluates the body in a context that has its frame, and then the calls that it leaves in tail position. */
  run(context: Context, out: Outputter): void {
    const run = transformationOf(context);
    if ((out.isScript || run.isStackLow()) && !isOpen(context.item)) return run.resumer.runTemplate(this, context, out);
    try {
      if (++run.depth > run.maxDepth)
        throw limitExceeded('recursion', run.host.limits, `recursion in ${this.description}`);
      run.tick();
      (this.evaluator ?? this.elaborate())(context, out);
      if (context.tailCall !== undefined) runTailCalls(context, out);
    } catch (error) {
      throw withFrame(error, this.description, this.site, context.item);
    }
    run.depth--;
  }

  /** The body alone, with its tail calls left undone. */
  step(context: Context, out: Outputter): void {
    (this.evaluator ?? this.elaborate())(context, out);
  }

  get expression(): Expression {
    return this.withTailCalls(true);
  }

  /** Checks the context item, and takes it away if the template wants none. */
  contextOfBody(context: Context): Context {
    const required = this.contextItem;
    if (required !== undefined) this.checkContextItem(context, required);
    return required?.use === 'absent' ? context.withFocus(undefined, 0, 0) : context;
  }

  private elaborate(): PushEvaluator {
    const body = this.expression.push();
    if (this.contextItem === undefined) return (this.evaluator = body);
    return (this.evaluator = (context, out): void => {
      const inner = this.contextOfBody(context);
      body(inner, out);
      context.tailCall = inner.tailCall;
    });
  }

  private checkContextItem({ item }: Context, { type, use }: ContextItemRequirement): void {
    if (item === undefined) {
      if (use === 'required') throw new XPathError('XTTE3090', `${this.description} requires a context item`);
    } else if (use !== 'absent' && !type.matches(item)) {
      const problem = `${this.description} wants ${type.toString()} as its context item, but got ${describeItem(item)}`;
      throw new XPathError('XTTE0590', problem);
    }
  }
}

function runTailCalls(first: Context, out: Outputter): void {
  const run = first.runtime;
  const { limits } = run.host;
  let call = first.tailCall as TemplateTailCall | undefined;
  first.tailCall = undefined;
  for (let count = 1; call !== undefined; count++) {
    const { template, context } = call;
    try {
      if (count > limits.tailCalls) throw limitExceeded('tailCalls', limits, `recursion in ${template.description}`);
      run.tick();
      template.step(context, out);
    } catch (error) {
      throw withFrame(error, template.description, template.site, context.item);
    }
    call = context.tailCall as TemplateTailCall | undefined;
  }
}

/** Its caller goes on reading the stream, so it cannot be left for later. */
function isOpen(item: Item | undefined): boolean {
  return item instanceof XNode && item.asFarAsRead !== item;
}
