import type { TokenType } from 'chevrotain';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { SyntaxFault } from '../../syntax/syntax-fault.js';
import { tokenize } from '../../syntax/tokenizer.js';
import { endOf, T, type Token } from '../../syntax/tokens.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';

/** The functions of XPath 1.0 and XSLT 1.0, by the most arguments that they take. concat takes any number. */
const FUNCTIONS = [
  'current false last position true',
  `boolean ceiling count element-available floor function-available generate-id id lang local-name name namespace-uri
   normalize-space not number round string string-length sum system-property unparsed-entity-uri`,
  'contains document key starts-with substring-after substring-before',
  'format-number substring translate',
].map((names) => names.split(/\s+/));

const OPERATOR = /^(or|and|div|mod|[-+*|=]|[!<>]=|[<>])$/;
const NODE_TYPE = /^(node|text|comment|processing-instruction)$/;
/** `Q{uri}local`, `*:local`, an exponent, and a doubled quotation mark. */
const LATER_TOKEN = /^(Q\{|\*:|[\d.]+[eE]|'[^']*''|"[^"]*"")/;

export type Syntax = 'expression' | 'pattern' | 'template';

/** Whether an attribute's value has only the syntax and the functions of version 1.0. */
export function isXPath1(text: string, syntax: Syntax, namespaces: NamespaceMap): boolean {
  const endFrom = (start: number): number | undefined => {
    const tokens = tokenize({ text, start, offset: 0, enclosed: syntax === 'template', lenient: true });
    const isPlain = tokens.every(({ image, startOffset }, i) => {
      const hasComment = text.slice(i === 0 ? start : endOf(tokens[i - 1]), startOffset).trim() !== '';
      return !hasComment && !LATER_TOKEN.test(image);
    });
    const fits = isPlain && new Recognizer(tokens, namespaces).whole(syntax === 'pattern');
    return fits ? tokens[tokens.length - 1].startOffset : undefined;
  };
  try {
    if (syntax !== 'template') return endFrom(0) !== undefined;
    const brackets = /\{\{?/g;
    for (let found; (found = brackets.exec(text)) !== null;) {
      const end = found[0] === '{' ? endFrom(brackets.lastIndex) : brackets.lastIndex;
      if (end === undefined) return false;
      brackets.lastIndex = end;
    }
    return true;
  } catch (error) {
    if (error instanceof SyntaxFault) return false;
    throw error;
  }
}

/** The grammar of XPath 1.0 §3, without precedence. Each method reads a construct, and says whether it was there. */
class Recognizer {
  private at: number = 0;
  private depth: number = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly namespaces: NamespaceMap,
  ) {}

  whole(isPattern: boolean): boolean {
    return (isPattern ? this.pattern() : this.expression()) && this.take(T.End);
  }

  private pattern(): boolean {
    do if (!this.path(true)) return false;
    while (this.takeText(/^\|$/));
    return true;
  }

  private expression(): boolean {
    if (++this.depth > DEFAULT_LIMITS.expressionDepth) return false;
    do {
      while (this.takeText(/^-$/));
      if (!this.path(false)) return false;
    } while (this.takeText(OPERATOR));
    this.depth--;
    return true;
  }

  private path(isPattern: boolean): boolean {
    const { image } = this.tokens[this.at];
    const isCall = this.sees(T.Name) && this.sees(T.OpenParen, 1) && !NODE_TYPE.test(image);
    if (isCall || this.seesAny(T.Dollar, T.OpenParen, T.String, T.Integer, T.Fraction)) {
      if (isPattern && image !== 'id' && image !== 'key') return false;
      if (!(isCall ? this.call() : this.primary()) || !this.predicates()) return false;
    } else if (this.take(T.Slash) && image === '/' && !this.seesAny(T.Name, T.Wildcard, T.Star, T.At, T.Dot, T.Dots)) {
      return true;
    } else if (!this.step(isPattern)) return false;
    while (this.take(T.Slash)) if (!this.step(isPattern)) return false;
    return true;
  }

  private primary(): boolean {
    if (this.take(T.Dollar)) return this.take(T.Name);
    if (this.take(T.OpenParen)) return this.expression() && this.take(T.CloseParen);
    return this.take(T.String) || this.take(T.Integer) || this.take(T.Fraction);
  }

  private call(): boolean {
    const name = this.tokens[this.at].image;
    this.at += 2;
    let arity = 0;
    for (; !this.take(T.CloseParen); arity++)
      if ((arity > 0 && !this.take(T.Comma)) || !this.expression()) return false;
    // Any extension function is XSLT 1.0, but those in the W3C's namespaces came later.
    if (name.includes(':')) return !this.namespaces.get(name.split(':')[0])?.startsWith('http://www.w3.org/');
    return name === 'concat' || FUNCTIONS.slice(arity).some((names) => names.includes(name));
  }

  private step(isPattern: boolean): boolean {
    if (this.take(T.Dot) || this.take(T.Dots)) return !isPattern;
    if (this.sees(T.Name) && this.sees(T.Colons, 1)) {
      if (!this.takeText(isPattern ? /^(child|attribute)$/ : /./)) return false;
      this.at++;
    } else this.take(T.At);
    return this.nodeTest() && this.predicates();
  }

  private nodeTest(): boolean {
    if (!this.sees(T.Name) || !this.sees(T.OpenParen, 1)) {
      return this.take(T.Name) || this.take(T.Wildcard) || this.take(T.Star);
    }
    if (!this.takeText(NODE_TYPE)) return false;
    this.at++;
    this.take(T.String);
    return this.take(T.CloseParen);
  }

  private predicates(): boolean {
    while (this.take(T.OpenBracket)) if (!this.expression() || !this.take(T.CloseBracket)) return false;
    return true;
  }

  private sees(type: TokenType, ahead: number = 0): boolean {
    return this.tokens.at(this.at + ahead)?.tokenType === type;
  }

  private seesAny(...types: TokenType[]): boolean {
    return types.some((type) => this.sees(type));
  }

  private take(type: TokenType): boolean {
    return this.sees(type) && ++this.at > 0;
  }

  private takeText(text: RegExp): boolean {
    return text.test(this.tokens[this.at].image) && ++this.at > 0;
  }
}
