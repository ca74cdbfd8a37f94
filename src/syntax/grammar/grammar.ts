import type { ILookaheadStrategy, OrMethodOpts } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import type { Pattern } from '../../pattern/pattern.js';
import type { Selector } from '../../pattern/selectors/selector.js';
import { endOf, T } from '../tokens.js';
import type { Production } from './base-grammar.js';
import { ExpressionGrammar } from './expression-grammar.js';

/** The whole grammar: XPath 3.1 from the layers below, and here the patterns of XSLT 3.0 §5.5.2. */
export class Grammar extends ExpressionGrammar {
  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate);
    this.performSelfAnalysis();
  }

  readonly pattern: Production<Pattern> = this.RULE('pattern', () => this.OR(this.patterns));

  private readonly patterns: OrMethodOpts<Pattern> = {
    ERR_MSG: 'a pattern',
    DEF: [
      { ALT: () => this.build.patterns.selection(this.SUBRULE(this.unionPattern)) },
      {
        ALT: () => {
          const start = this.CONSUME(T.Dot).startOffset;
          const predicates: Expression[] = [];
          this.MANY(() => predicates.push(this.SUBRULE(this.predicate)));
          return this.build.patterns.predicatePattern(predicates, this.from(start));
        },
      },
    ],
  };

  private readonly unionPattern: Production<Selector> = this.RULE('unionPattern', () => {
    const start = this.here();
    const branches = [this.SUBRULE(this.intersectExceptPattern)];
    if (!this.RECORDING_PHASE && this.sees(T.End)) return branches[0];
    this.MANY({
      GATE: () => this.seesWord('|') || this.seesWord('union'),
      DEF: () => {
        this.OR([{ ALT: () => this.CONSUME(T.Operator) }, { ALT: () => this.CONSUME(T.Name) }]);
        branches.push(this.SUBRULE1(this.intersectExceptPattern));
      },
    });
    return this.build.patterns.union(branches, this.from(start));
  });

  private readonly intersectExceptPattern: Production<Selector> = this.RULE('intersectExceptPattern', () => {
    const start = this.here();
    const first = this.SUBRULE(this.pathPattern);
    if (!this.mayFollow(T.Name)) return first;
    const others: [Selector, boolean][] = [];
    this.MANY({
      GATE: () => this.seesWord('intersect') || this.seesWord('except'),
      DEF: () => {
        const word = this.CONSUME(T.Name).image;
        others.push([this.SUBRULE1(this.pathPattern), word === 'intersect']);
      },
    });
    return this.build.patterns.intersectExcept(first, others, this.from(start));
  });

  private readonly pathPattern: Production<Selector> = this.RULE('pathPattern', () => {
    const start = this.here();
    const { patterns } = this.build;
    const steps: Selector[] = [];
    this.OR({
      ERR_MSG: 'a pattern',
      DEF: [
        {
          ALT: () => {
            const slash = this.CONSUME(T.Slash);
            const step = this.OPTION(() => this.SUBRULE(this.stepPattern, { ARGS: [false, true] }));
            patterns.addRoot(steps, slash, step, this.LA(1));
          },
        },
        { GATE: () => this.sees(T.Dollar) || this.seesCall(), ALT: () => steps.push(this.SUBRULE(this.rootedPattern)) },
        { ALT: () => steps.push(this.SUBRULE1(this.stepPattern, { ARGS: [true, true] })) },
      ],
    });
    if (this.mayFollow(T.Slash))
      this.MANY(() =>
        patterns.addStep(
          steps,
          this.CONSUME1(T.Slash),
          this.SUBRULE2(this.stepPattern, { ARGS: [false, steps.length === 1 && steps[0]?.isRooted] }),
        ),
      );
    return patterns.path(steps, this.from(start));
  });

  private readonly rootedPattern: Production<Selector> = this.RULE('rootedPattern', () => {
    const start = this.here();
    const { expressions, patterns } = this.build;
    const chain = expressions.chain(
      this.OR([{ ALT: () => this.SUBRULE(this.variableReference) }, { ALT: () => this.SUBRULE(this.callPattern) }]),
    );
    this.MANY(() => chain.extend(expressions.filter(chain.head, this.SUBRULE(this.predicate), this.from(start))));
    return patterns.rooted(chain.finish());
  });

  private readonly callPattern: Production<Expression> = this.RULE('callPattern', () => {
    const name = this.CONSUME(T.Name);
    const args: Expression[] = [];
    this.build.patterns.checkFunction(name, this.LA(2));
    this.CONSUME(T.OpenParen);
    this.list(T.CloseParen, () => args.push(this.OR(this.patternArguments)));
    return this.build.calls.staticCall(name, args, this.from(name.startOffset));
  });

  private readonly patternArguments: OrMethodOpts<Expression> = {
    ERR_MSG: 'a literal or a variable',
    DEF: [{ ALT: () => this.SUBRULE(this.variableReference) }, ...this.literals],
  };

  /** A step that `leads` is the first of a relative path, which may follow a root. */
  private readonly stepPattern: Production<Selector, [boolean, boolean]> = this.RULE(
    'stepPattern',
    (isFirst, leads) => {
      const first = this.LA(1);
      const { patterns } = this.build;
      const base = this.OR({
        ERR_MSG: 'a step of a pattern',
        DEF: [
          {
            ALT: () => {
              const { axis, test } = this.SUBRULE(this.stepHead);
              const last = this.LA(0);
              return patterns.step(
                axis,
                leads ? this.build.types.leadingTest(test, last) : test,
                isFirst,
                first,
                endOf(last),
              );
            },
          },
          {
            ALT: () => {
              this.CONSUME(T.OpenParen);
              const inside = this.SUBRULE(this.unionPattern);
              this.CONSUME(T.CloseParen);
              return inside;
            },
          },
        ],
      });
      if (!this.mayFollow(T.OpenBracket)) return base;
      const predicates: Expression[] = [];
      this.MANY(() => predicates.push(this.SUBRULE(this.predicate)));
      return patterns.filter(base, predicates, this.from(first.startOffset));
    },
  );
}
