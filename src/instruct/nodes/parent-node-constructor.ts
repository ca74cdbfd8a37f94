import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { Instruction } from '../instruction.js';

/** An instruction that makes an element or a document from a sequence constructor. */
export abstract class ParentNodeConstructor extends Instruction {
  abstract readonly content: Operand;

  /** @param baseUri that of the instruction, which a new node without a parent takes */
  constructor(protected readonly baseUri: string | undefined) {
    super();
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
