import { located } from '../../base/error.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { ContentRules } from '../../expr/core/content-rules.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_TYPE_ANNOTATION } from '../../value/types/schema-type.js';
import { Instruction } from '../instruction.js';

/** An instruction that makes an element or a document from a sequence constructor. */
export abstract class ParentNodeConstructor extends Instruction {
  abstract readonly content: Operand;
  /** Whether its content keeps its types, as under validation="preserve". It is set before any phase runs. */
  preservesTypes: boolean = false;
  /** Those of XQuery, for one of its constructors. They too are set before any phase runs. */
  rules: ContentRules | undefined = undefined;

  /** @param baseUri that of the instruction, which a new node without a parent takes */
  constructor(protected readonly baseUri: string | undefined) {
    super();
  }

  preserving(preservesTypes: boolean): this {
    this.preservesTypes = preservesTypes;
    return this;
  }

  protected override typeCheckSelf(analysis: Analysis, _focus: Focus): Expression {
    // XQuery preserves types by default, but a query that cannot observe them is spared the annotations.
    if (this.rules !== undefined) this.preservesTypes &&= analysis.schemaAware;
    return this;
  }

  /** Writes the content, just after the node has started. */
  protected elaborateContent(): PushEvaluator {
    const content = this.content.expression.push();
    const { preservesTypes, rules, site } = this;
    if (!preservesTypes && rules === undefined) return content;
    return (context, out) => {
      if (rules !== undefined) out.follow(rules);
      if (preservesTypes) out.preserveTypes(ANY_TYPE_ANNOTATION);
      try {
        content(context, out);
      } catch (error) {
        throw located(error, site);
      }
    };
  }

  protected contentOperand(content: Expression, role: number = 0): Operand {
    return this.operand(content, Role.Absorption | role, 'content');
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override ownDependencies(): number {
    return Dependency.CreatesNodes;
  }
}
