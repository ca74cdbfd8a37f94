import { XPathError } from '../../base/error.js';
import { Context, newFrame } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Dependency } from '../../expr/core/properties.js';
import { dependenciesOfCall } from '../../expr/core/routine.js';
import { Kinds } from '../../tree/kinds.js';
import { type ItemType, nodeType } from '../../value/types/item-type.js';
import { Instruction } from '../instruction.js';
import { withFrame } from '../runtime/frames.js';
import { Component } from './component.js';

/** All the xsl:attribute-set declarations of one name. */
export class AttributeSet extends Component {
  /** Whether it is declared so. */
  isStreamable: boolean = false;

  run(caller: Context, out: Outputter): void {
    const { expression, frameSize } = this.compiledBody;
    const { runtime, item } = caller;
    const active = runtime.cached(this, () => [] as unknown[]);
    const isCircular = active.includes(item);
    active.push(item);
    try {
      if (isCircular) throw new XPathError('XTDE0640', `${this.description} uses itself`);
      const context = new Context(runtime, newFrame(frameSize), caller.scope, item, caller.position, caller.size);
      context.rule = caller.rule;
      expression.process(context, out);
    } catch (error) {
      throw withFrame(error, this.description, this.site, item);
    } finally {
      active.pop();
    }
  }
}

/** One name in a use-attribute-sets attribute. */
export class UseAttributeSet extends Instruction {
  readonly name: string = 'useAttributeSet';

  constructor(readonly target: AttributeSet) {
    super();
  }

  override get callee(): AttributeSet {
    return this.target;
  }

  override details(): Record<string, string> {
    return { target: this.target.description };
  }

  protected override computeItemType(): ItemType {
    return nodeType(Kinds.Attribute);
  }

  protected override ownDependencies(): number {
    return Dependency.Templates | dependenciesOfCall(this.target, this.itemType);
  }

  protected override elaboratePush(): PushEvaluator {
    const { target } = this;
    return (context, out) => target.run(context, out);
  }
}
