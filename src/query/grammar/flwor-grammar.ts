import type { ILookaheadStrategy, IToken } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import type { Production } from '../../syntax/grammar/base-grammar.js';
import { T } from '../../syntax/tokens.js';
import type { GroupingSpec, OrderSpec, WindowCondition } from '../build/flwor/clauses.js';
import { ConstructorGrammar } from './constructor-grammar.js';
import type { Clause } from '../../syntax/build/expression-builder.js';
import { unexpected } from '../../syntax/syntax-fault.js';
import type { SequenceType } from '../../value/types/sequence-type.js';

const CLAUSES = ['for', 'let', 'where', 'group', 'order', 'stable', 'count'];

/** FLWOR expressions (XQuery 3.1 §3.12), and quantified ones with types. */
export abstract class FlworGrammar extends ConstructorGrammar {
  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate);
    this.addSingles(
      { GATE: () => this.seesInitialClause(), ALT: () => this.SUBRULE(this.flwor) },
      {
        GATE: () => this.seesWord('some', T.Dollar) || this.seesWord('every', T.Dollar),
        ALT: () => this.SUBRULE(this.quantified),
      },
    );
  }

  private seesInitialClause(): boolean {
    return this.seesWord('for', T.Dollar) || this.seesWord('let', T.Dollar) || this.seesWindow();
  }

  private seesWindow(): boolean {
    return this.seesWord('for') && (this.LA(2).image === 'tumbling' || this.LA(2).image === 'sliding');
  }

  private readonly flwor: Production<Expression> = this.RULE('flwor', () => {
    const start = this.here();
    this.build.flwor.begin();
    this.SUBRULE(this.flworClause);
    this.MANY({ GATE: () => CLAUSES.includes(this.LA(1).image), DEF: () => this.SUBRULE1(this.flworClause) });
    if (!this.RECORDING_PHASE && !this.seesWord('return')) {
      const hint = this.sees(T.Comma) ? 'put a sequence of several expressions in parentheses' : undefined;
      throw unexpected(this.LA(1), '"return" or another clause', hint);
    }
    this.CONSUME(T.Name);
    const body = this.SUBRULE(this.exprSingle);
    return this.build.flwor.end(body, this.from(start));
  });

  private readonly flworClause: Production<void> = this.RULE('flworClause', () => {
    this.OR([
      { GATE: () => this.seesWindow(), ALT: () => this.SUBRULE(this.windowClause) },
      { GATE: () => this.seesWord('for'), ALT: () => this.listClause(1, () => this.SUBRULE(this.forBinding)) },
      { GATE: () => this.seesWord('let'), ALT: () => this.listClause(2, () => this.SUBRULE(this.letBinding)) },
      { GATE: () => this.seesWord('where'), ALT: () => this.SUBRULE(this.whereClause) },
      { GATE: () => this.seesWord('count'), ALT: () => this.SUBRULE(this.countClause) },
      { GATE: () => this.seesWord('group'), ALT: () => this.SUBRULE(this.groupByClause) },
      { ALT: () => this.SUBRULE(this.orderByClause) },
    ]);
  });

  /** A word, and one or more items between commas. */
  private listClause(index: number, item: () => unknown): void {
    this.consume(index, T.Name);
    this.commaList(index, item);
  }

  private commaList(index: number, item: () => unknown): void {
    if (this.RECORDING_PHASE) return void item();
    for (item(); this.sees(T.Comma); item()) this.consume(index, T.Comma);
  }

  private readonly boundName: Production<IToken> = this.RULE('boundName', () => {
    this.CONSUME(T.Dollar);
    return this.CONSUME(T.Name);
  });

  /** What follows a word, if that word comes next. */
  private after<Result>(index: number, word: string, rest: () => Result): Result | undefined {
    return this.option(index, {
      GATE: () => this.seesWord(word),
      DEF: () => {
        this.consume(index + 10, T.Name);
        return rest();
      },
    });
  }

  private declaredType(): SequenceType | undefined {
    return this.after(9, 'as', () => this.SUBRULE(this.sequenceType));
  }

  private collationName(): IToken | undefined {
    return this.after(8, 'collation', () => this.CONSUME(T.String));
  }

  private readonly forBinding: Production<void> = this.RULE('forBinding', () => {
    const name = this.SUBRULE(this.boundName);
    const type = this.declaredType();
    const allowsEmpty = this.after(1, 'allowing', () => (this.keyword(1, 'empty'), true)) ?? false;
    const position = this.after(2, 'at', () => this.SUBRULE1(this.boundName));
    this.keyword(2, 'in');
    const value = this.SUBRULE(this.exprSingle);
    this.build.flwor.for({ name, type, value }, position, allowsEmpty, this.from(name.startOffset - 1));
  });

  private readonly letBinding: Production<void> = this.RULE('letBinding', () => {
    const name = this.SUBRULE(this.boundName);
    const type = this.declaredType();
    this.CONSUME(T.Assign);
    const value = this.SUBRULE(this.exprSingle);
    this.build.flwor.let({ name, type, value }, this.from(name.startOffset - 1));
  });

  private readonly windowClause: Production<void> = this.RULE('windowClause', () => {
    const { startOffset } = this.CONSUME(T.Name);
    const slides = this.CONSUME1(T.Name).image === 'sliding';
    this.keyword(2, 'window');
    const name = this.SUBRULE(this.boundName);
    const type = this.declaredType();
    this.keyword(3, 'in');
    const value = this.SUBRULE(this.exprSingle);
    this.keyword(4, 'start');
    const start = this.SUBRULE(this.windowCondition);
    const mustEnd = this.after(1, 'only', () => true) ?? false;
    const end = this.OPTION({
      GATE: () => slides || mustEnd || this.seesWord('end'),
      DEF: () => (this.keyword(5, 'end'), this.SUBRULE1(this.windowCondition)),
    });
    if (!this.RECORDING_PHASE && end === undefined && (slides || mustEnd)) throw unexpected(this.LA(1), '"end"');
    this.build.flwor.window({ name, type, value }, { slides, mustEnd, start, end }, this.from(startOffset));
  });

  private readonly windowCondition: Production<WindowCondition> = this.RULE('windowCondition', () => {
    const names = [
      this.OPTION(() => this.SUBRULE(this.boundName)),
      ...['at', 'previous', 'next'].map((word, i) =>
        this.after(i + 1, word, () => this.subrule(i + 1, this.boundName)),
      ),
    ];
    this.keyword(1, 'when');
    const variables = this.build.flwor.windowVariables(names);
    return { variables, test: this.SUBRULE(this.exprSingle) };
  });

  private readonly whereClause: Production<void> = this.RULE('whereClause', () => {
    const { startOffset } = this.CONSUME(T.Name);
    const test = this.SUBRULE(this.exprSingle);
    this.build.flwor.where(test, this.from(startOffset));
  });

  private readonly countClause: Production<void> = this.RULE('countClause', () => {
    const { startOffset } = this.CONSUME(T.Name);
    const name = this.SUBRULE(this.boundName);
    this.build.flwor.count(name, this.from(startOffset));
  });

  private readonly groupByClause: Production<void> = this.RULE('groupByClause', () => {
    const { startOffset } = this.CONSUME(T.Name);
    this.keyword(1, 'by');
    const specs: GroupingSpec[] = [];
    this.commaList(0, () => specs.push(this.SUBRULE(this.groupingSpec)));
    this.build.flwor.groupBy(specs, this.from(startOffset));
  });

  private readonly groupingSpec: Production<GroupingSpec> = this.RULE('groupingSpec', () => {
    const name = this.SUBRULE(this.boundName);
    const type = this.declaredType();
    if (type !== undefined || this.sees(T.Assign)) {
      this.CONSUME(T.Assign);
      const value = this.SUBRULE(this.exprSingle);
      this.build.flwor.groupingKey({ name, type, value }, this.from(name.startOffset - 1));
    }
    return { name, collation: this.collationName() };
  });

  /** Every sort is stable. */
  private readonly orderByClause: Production<void> = this.RULE('orderByClause', () => {
    const start = this.here();
    this.after(1, 'stable', () => true);
    this.keyword(0, 'order');
    this.keyword(1, 'by');
    const specs: OrderSpec[] = [];
    this.commaList(0, () => specs.push(this.SUBRULE(this.orderSpec)));
    this.build.flwor.orderBy(specs, this.from(start));
  });

  private readonly orderSpec: Production<OrderSpec> = this.RULE('orderSpec', () => {
    const key = this.SUBRULE(this.exprSingle);
    const direction = this.OPTION({
      GATE: () => this.seesWord('ascending') || this.seesWord('descending'),
      DEF: () => this.CONSUME1(T.Name).image,
    });
    const emptyOrder = this.after(3, 'empty', () => {
      const { image } = this.LA(1);
      if (image !== 'greatest' && image !== 'least' && !this.RECORDING_PHASE)
        throw unexpected(this.LA(1), '"greatest" or "least"');
      return this.CONSUME(T.Name).image;
    });
    return { key, descending: direction === 'descending', emptyOrder, collation: this.collationName() };
  });

  private readonly quantified: Production<Expression> = this.RULE('quantified', () => {
    const { image: word, startOffset } = this.CONSUME(T.Name);
    const clauses: Clause[] = [];
    this.commaList(0, () => {
      const name = this.SUBRULE(this.boundName);
      const type = this.declaredType();
      this.keyword(1, 'in');
      const value = this.SUBRULE(this.exprSingle);
      clauses.push(this.build.flwor.quantifier({ name, type, value }));
    });
    this.keyword(2, 'satisfies');
    const test = this.SUBRULE1(this.exprSingle);
    return this.build.expressions.bind(word, clauses, test, this.from(startOffset));
  });
}
