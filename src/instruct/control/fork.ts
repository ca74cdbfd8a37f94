import { Block } from '../../expr/control/block.js';
import type { Expression } from '../../expr/core/expression.js';

/** xsl:fork. On a tree it is a sequence of its branches, but each of them may consume the same stream. */
export class Fork extends Block {
  override readonly name: string = 'fork';
  /** How many branches need the stream, once its streamability has been assessed. */
  readers: number = 0;

  protected override simplifySelf(): Expression {
    return this;
  }
}
