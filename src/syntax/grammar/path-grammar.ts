import type { DSLMethodOpts, OrMethodOpts } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import { Axis } from '../../tree/kinds.js';
import { ANY_NODE, type NodeType } from '../../value/types/item-type.js';
import { T } from '../tokens.js';
import type { Production } from './base-grammar.js';
import { PrimaryGrammar } from './primary-grammar.js';

/** The axis of a step, where one is written, and its node test. */
export interface StepHead {
  readonly axis: Axis | undefined;
  readonly test: NodeType;
}

/** Path expressions (XPath 3.1 §3.3) and postfix expressions (§3.2). */
export abstract class PathGrammar extends PrimaryGrammar {
  protected readonly path: Production<Expression> = this.RULE('path', () => {
    const start = this.here();
    const first = this.OR(this.pathStarts);
    return this.RECORDING_PHASE || this.sees(T.Slash) ? this.laterSteps(first, start) : first;
  });

  private laterSteps(first: Expression, start: number): Expression {
    const chain = this.build.expressions.chain(first);
    this.MANY(() => {
      const slash = this.CONSUME1(T.Slash);
      const step = this.SUBRULE2(this.step);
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
