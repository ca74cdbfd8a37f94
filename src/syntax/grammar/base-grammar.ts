import {
  defaultParserErrorProvider,
  EmbeddedActionsParser,
  type ILookaheadStrategy,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import type { Span } from '../../base/location.js';
import type { Builders } from '../build/builders.js';
import { unexpected } from '../syntax-fault.js';
import { endOf, T } from '../tokens.js';
import { LazyLookahead } from './lookahead.js';

export type Production<Result, Args extends unknown[] = []> = ParserMethod<Args, Result>;

/** For a token that stands where an operand should. */
const HINTS: ReadonlyMap<string, string> = new Map([
  ['{', 'inside an expression, write a value without curly brackets'],
  ['=', 'write "=" or "eq" to compare'],
]);

/** The first fault ends the parse, so nothing is gained by letting Chevrotain collect it. */
const FAULTS: IParserErrorMessageProvider = {
  ...defaultParserErrorProvider,
  buildMismatchTokenMessage({ actual, expected }) {
    throw unexpected(actual, expected.LABEL as string);
  },
  buildNoViableAltMessage({ actual, customUserDescription }) {
    throw unexpected(actual[0], customUserDescription as string, HINTS.get(actual[0].image));
  },
};

/** Chevrotain runs each rule once on no input, to record its shape. This stands for the builders then. */
const INERT_BUILDERS: Builders = new Proxy(() => undefined, {
  get: () => INERT_BUILDERS,
  apply: () => INERT_BUILDERS,
}) as unknown as Builders;

/** What the layers of the grammar share. A rule recognizes tokens, and leaves all else to the builders. */
export abstract class BaseGrammar extends EmbeddedActionsParser {
  protected build: Builders = INERT_BUILDERS;

  /**
   * @param validate checks the grammar for ambiguity; without it, Chevrotain's other checks are skipped too
   * @param extraTokens those that a larger language adds
   */
  constructor(validate?: ILookaheadStrategy['validate'], extraTokens: readonly TokenType[] = []) {
    super([...Object.values(T), ...extraTokens], {
      maxLookahead: 1,
      skipValidations: validate === undefined,
      lookaheadStrategy: new LazyLookahead(validate),
      errorMessageProvider: FAULTS,
    });
  }

  /** Parses all the tokens by one rule. No other parse may use this parser until it returns. */
  run<Result>(rule: Production<Result>, tokens: IToken[], builders: Builders, continuation: string): Result {
    this.input = tokens;
    this.build = builders;
    try {
      const result = this.SUBRULE(rule);
      if (!this.sees(T.End)) throw unexpected(this.LA(1), continuation);
      return result;
    } finally {
      // The builders lead to the whole stylesheet, which must not outlive its use.
      this.build = INERT_BUILDERS;
    }
  }

  protected sees(type: TokenType, distance: number = 1): boolean {
    return this.LA(distance).tokenType === type;
  }

  /** Whether to enter an optional part that begins with a token. To ask costs less than to enter it in vain. */
  protected mayFollow(type: TokenType): boolean {
    return this.RECORDING_PHASE || this.LA(1).tokenType === type;
  }

  /** Whether the next token is a word, and the one after it is of a type. */
  protected seesWord(word: string, then?: TokenType): boolean {
    return this.LA(1).image === word && (then === undefined || this.sees(then, 2));
  }

  /** @param index tells this Name from the others of its rule */
  protected keyword(index: number, word: string): void {
    if (!this.RECORDING_PHASE && !this.seesWord(word)) throw unexpected(this.LA(1), `"${word}"`);
    this.consume(index, T.Name);
  }

  /** Items between commas, and the token that closes them. */
  protected list(close: TokenType, item: () => unknown): void {
    const first = this.LA(1);
    this.MANY_SEP({ SEP: T.Comma, DEF: item });
    if (!this.RECORDING_PHASE && !this.sees(close)) {
      const next = this.LA(1);
      throw unexpected(next, `${next === first ? '' : '"," or '}${close.LABEL}`, HINTS.get(next.image));
    }
    this.CONSUME(close);
  }

  /** Where the next token starts. */
  protected here(): number {
    return this.LA(1).startOffset;
  }

  /** From an offset to the end of the last token that was consumed. */
  protected from(start: number): Span {
    return this.build.state.span(start, endOf(this.LA(0)));
  }
}
