import type { DSLMethodOpts, IToken, OrMethodOpts } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import { Axis } from '../../tree/kinds.js';
import { ANY_NODE, type NodeType } from '../../value/types/item-type.js';
import { isBinaryOperator } from '../build/operators.js';
import { T } from '../tokens.js';
import type { Production } from './base-grammar.js';
import { PrimaryGrammar } from './primary-grammar.js';

/** The axis of a step, where one is written, and its node test. */
export interface StepHead {
  readonly axis: Axis | undefined;
  readonly test: NodeType;
}

function endsOperand(token: IToken): boolean {
  const type = token.tokenType;
  return (
    type === T.End || type === T.Comma || type === T.CloseParen || type === T.CloseBracket || isBinaryOperator(token)
  );
}

/** Path expressions (XPath 3.1 §3.3) and postfix expressions (§3.2). */
export abstract class PathGrammar extends PrimaryGrammar {
  protected readonly path: Production<Expression> = this.RULE('path', () => {
    const start = this.here();
    const first = this.plainStep(true) ?? this.OR(this.pathStarts);
    return this.mayFollow(T.Slash) ? this.laterSteps(first, start) : first;
  });

  /**
   * Reads `name`, `@name`, `$name`, `.` or a literal, if nothing after it can belong to it. Most operands and steps are
   * these, and the rules would reach the same through up to seven calls and as many decisions.
   */
  protected plainStep(inPath: boolean): Expression | undefined {
    if (this.RECORDING_PHASE) return undefined;
    const first = this.LA(1);
    const type = first.tokenType;
    const isMarked = type === T.Dollar || type === T.At;
    const last = isMarked ? this.LA(2) : first;
    const isName = last.tokenType === T.Name;
    if (!isName && type !== T.String && type !== T.Integer && type !== T.Dot) return undefined;
    const next = this.LA(isMarked ? 3 : 2);
    // Two words in a row may be keywords.
    if (next.tokenType === T.Slash ? !inPath : next.tokenType === type || !endsOperand(next)) return undefined;

    this.SKIP_TOKEN();
    if (isMarked) this.SKIP_TOKEN();
    const { expressions, state, types } = this.build;
    if (!isName) return type === T.Dot ? expressions.contextItem(first) : expressions.literal(first);
    const span = this.from(first.startOffset);
    if (type === T.Dollar) return state.variable(last, span);
    const axis = isMarked ? Axis.Attribute : undefined;
    return expressions.axisStep(axis, types.nameTest(last, axis), span);
  }

  private laterSteps(first: Expression, start: number): Expression {
    const chain = this.build.expressions.chain(first);
    this.MANY(() => {
      const slash = this.CONSUME1(T.Slash);
      const step = this.plainStep(true) ?? this.SUBRULE2(this.step);
      chain.extend(this.build.expressions.path(chain.head, slash, step, this.from(start)));
    });
    return chain.finish();
  }

  private readonly pathStarts: OrMethodOpts<Expression> = {
    ERR_MSG: 'an expression',
    DEF: [
      { ALT: () => this.SUBRULE(this.step) },
      {
        ALT: () => {
          const slash = this.CONSUME(T.Slash);
          const step = this.OPTION(() => this.SUBRULE1(this.step));
          return this.build.expressions.rooted(slash, step, this.LA(1), this.from(slash.startOffset));
        },
      },
    ],
  };

  private readonly step: Production<Expression> = this.RULE('step', () => {
    const start = this.here();
    const base = this.OR(this.steps);
    const goesOn = this.sees(T.OpenBracket) || this.sees(T.OpenParen) || this.sees(T.Question);
    return this.RECORDING_PHASE || goesOn ? this.postfixes(base, start) : base;
  });

  private postfixes(base: Expression, start: number): Expression {
    const { expressions, calls } = this.build;
    const chain = expressions.chain(base);
    const postfixes = [
      { ALT: () => expressions.filter(chain.head, this.SUBRULE(this.predicate), this.from(start)) },
      { ALT: () => calls.dynamicCall(chain.head, this.SUBRULE(this.argumentList), this.from(start)) },
      { ALT: () => expressions.lookup(chain.head, this.SUBRULE1(this.lookup), this.from(start)) },
    ];
    this.MANY(() => chain.extend(this.OR1(postfixes)));
    return chain.finish();
  }

  protected readonly steps: OrMethodOpts<Expression> = {
    ERR_MSG: 'a step',
    DEF: [...this.primaries, { ALT: () => this.SUBRULE(this.axisStep) }],
  };

  private readonly axisStep: Production<Expression> = this.RULE('axisStep', () => {
    const start = this.here();
    const { expressions } = this.build;
    const { axis, test } = this.OR(this.stepHeads);
    const chain = expressions.chain(expressions.axisStep(axis, test, this.from(start)));
    if (this.mayFollow(T.OpenBracket))
      this.MANY(() => chain.extend(expressions.filter(chain.head, this.SUBRULE(this.predicate), this.from(start))));
    return expressions.endOfStep(axis, chain.finish(), this.LA(1));
  });

  private readonly stepHeads: OrMethodOpts<StepHead> = {
    DEF: [
      { ALT: () => this.SUBRULE(this.stepHead) },
      {
        ALT: () => {
          this.CONSUME(T.Dots);
          return { axis: Axis.Parent, test: ANY_NODE };
        },
      },
    ],
  };

  protected readonly stepHead: Production<StepHead> = this.RULE('stepHead', () => {
    const axis = this.OPTION(this.optionalAxis);
    return { axis, test: this.SUBRULE(this.nodeTest, { ARGS: [axis] }) };
  });

  private readonly optionalAxis: DSLMethodOpts<Axis> = { GATE: () => this.seesAxis(), DEF: () => this.OR(this.axes) };
}
