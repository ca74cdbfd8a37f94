import { XPathError } from '../base/error.js';
import type { SourceText, Origin } from '../base/location.js';
import { Span } from '../base/location.js';
import type { Production } from '../syntax/grammar/base-grammar.js';
import { reported } from '../syntax/parse.js';
import { Token, T } from '../syntax/tokens.js';
import { QueryBuilders } from './build/builders.js';
import type { QueryState } from './build/query-state.js';
import { QueryGrammar } from './grammar/grammar.js';
import { tokenizeQuery } from './lexing/tokenize.js';
import { Q } from './lexing/tokens.js';
import { withHint } from './syntax-hints.js';

/** An import starts a parse while another may be under way, so each takes a parser from here, and puts it back. */
const idleParsers: QueryGrammar[] = [];

/** Some tokens of a module, to be parsed when the names that they may use are known. */
export class Passage {
  /** @param end where the text after the tokens begins */
  constructor(
    readonly source: SourceText,
    readonly tokens: readonly Token[],
    readonly end: number,
  ) {}

  /** A module, cut at its semicolons: its declarations, and last its body. */
  static split(source: SourceText): Passage[] {
    // The parser numbers the types of the tokens.
    if (idleParsers.length === 0) idleParsers.push(new QueryGrammar());
    const passages: Passage[] = [];
    let tokens: Token[] = [];
    for (const token of withCode(source, () => tokenizeQuery(source))) {
      if (token.tokenType !== Q.Semicolon && token.tokenType !== T.End) tokens.push(token);
      else {
        passages.push(new Passage(source, tokens, token.startOffset));
        tokens = [];
      }
    }
    return passages;
  }

  get span(): Span {
    return new Span(this.source, this.tokens[0]?.startOffset ?? this.end, this.end);
  }

  slice(start: number, end: number = this.tokens.length): Passage {
    return new Passage(this.source, this.tokens.slice(start, end), this.tokens[end]?.startOffset ?? this.end);
  }

  /** A syntax error at its first token. */
  fault(message: string, hint?: string): XPathError {
    const { start } = this.span;
    const location = this.source.locateSpan(start, start + (this.tokens[0]?.image.length ?? 0));
    return new XPathError('XPST0003', message, { location, hint });
  }

  /** @param after what may follow where the rule has ended, for a message */
  parse<Result>(rule: (grammar: QueryGrammar) => Production<Result>, state: QueryState, after: string): Result {
    const result = this.read(rule, state, after);
    if (state.firstError !== undefined) throw state.firstError;
    return result;
  }

  /** As `parse`, but leaves any error other than one of syntax in the state. */
  read<Result>(rule: (grammar: QueryGrammar) => Production<Result>, state: QueryState, after: string): Result {
    const parser = idleParsers.pop() ?? new QueryGrammar();
    const tokens = [...this.tokens, new Token(T.End, '', this.end)];
    try {
      state.checkBrackets(tokens);
      return parser.run(rule(parser), tokens, new QueryBuilders(state), after);
    } catch (error) {
      throw reported(withHint(error, tokens), state);
    } finally {
      idleParsers.push(parser);
    }
  }
}

function withCode<Result>(origin: Origin, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw reported(error, { origin, inPattern: false });
  }
}
