import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { LetExpression } from '../../expr/variables/let.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { JUTE_NS } from '../../base/namespaces.js';
import { QName } from '../../tree/qname.js';
import { SequenceType } from '../../value/types/sequence-type.js';

const LINKS_PER_VARIABLE = 128;

/**
 * Operators that group to the left, such as `a + b + c` or `a/b/c`. Their tree is as deep as the chain is long, and
 * every phase recurses over it. So a long chain is cut into pieces, each of which is bound to a variable.
 */
export class Chain {
  private links: number = 0;
  private pieces: [LocalBinding, Expression][] | undefined = undefined;

  /** @param head the left operand of the next link */
  constructor(public head: Expression) {}

  extend(link: Expression): void {
    this.head = link;
    if (++this.links % LINKS_PER_VARIABLE !== 0) return;
    const binding = new LocalBinding(new QName('jute', JUTE_NS, `part${this.links}`), SequenceType.ANY);
    (this.pieces ??= []).push([binding, link]);
    this.head = new LocalVariableReference(binding).at(link.site);
  }

  finish(): Expression {
    if (this.pieces === undefined) return this.head;
    return this.pieces.reduceRight(
      (body, [name, value]) => new LetExpression(name, value, body).at(body.site),
      this.head,
    );
  }
}
