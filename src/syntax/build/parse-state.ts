import type { IToken } from 'chevrotain';
import { normalizeSpace } from '../../base/characters.js';
import { isRecoverable, located, XPathError } from '../../base/error.js';
import { limitExceeded } from '../../base/limits.js';
import { type Origin, Span } from '../../base/location.js';
import { XMLNS_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import type { StaticContext } from '../../expr/core/static-context.js';
import { Literal } from '../../expr/literal.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { QName } from '../../tree/qname.js';
import { EMPTY } from '../../value/sequence.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { endOf, T } from '../tokens.js';

/** What one parse knows besides its tokens: the names in scope, how deep it is, and what is wrong so far. */
export class ParseState {
  /** A static error waits for the end of the parse, since a syntax error further on may be its cause. */
  firstError: XPathError | undefined = undefined;
  /** What current() stands for in a pattern, once it has been called. */
  current: LocalBinding | undefined = undefined;
  /** Set for a pattern of a typed mode, where the name that begins a path stands for its schema-element(). */
  declaredNames: 'strict' | 'lax' | undefined = undefined;
  private readonly variables: LocalBinding[] = [];
  private depth: number = 0;

  constructor(
    /** A direct constructor of XQuery changes it for its content. */
    public context: StaticContext,
    readonly origin: Origin,
    readonly inPattern: boolean,
  ) {}

  span(start: number, end: number): Span {
    return new Span(this.origin, start, end);
  }

  spanOf(token: IToken): Span {
    return new Span(this.origin, token.startOffset, endOf(token));
  }

  /** Notes a static error, and gives a stand-in with which the parse can go on. */
  fail(code: string, message: string, span: Span, hint?: string): Expression {
    this.firstError ??= new XPathError(code, message, { location: span.locate(), hint });
    return new Literal(EMPTY).at(span);
  }

  /** Notes an error that the static context threw. */
  caught(error: unknown, span: Span): Expression {
    if (!isRecoverable(error)) throw error;
    this.firstError ??= located(error, span);
    return new Literal(EMPTY).at(span);
  }

  /** Checks the nesting of brackets before the parser recurses into them, since each takes much of the stack. */
  checkBrackets(tokens: readonly IToken[]): void {
    const { expressionDepth } = this.context.limits;
    if (tokens.length <= expressionDepth) return;
    let depth = 0;
    for (const token of tokens) {
      const type = token.tokenType;
      if (type === T.CloseParen || type === T.CloseBracket || type === T.CloseBrace) depth--;
      else if (type === T.OpenParen || type === T.OpenBracket || type === T.OpenBrace) depth++;
      if (depth > expressionDepth) throw this.tooDeep(token);
    }
  }

  /** Goes one level deeper, at a token. */
  enter(token: IToken): void {
    if (this.depth++ > this.context.limits.expressionDepth) throw this.tooDeep(token);
  }

  private tooDeep(token: IToken): XPathError {
    const error = limitExceeded('expressionDepth', this.context.limits, 'the nesting of this expression');
    return located(error, this.spanOf(token));
  }

  leave(): void {
    this.depth--;
  }

  /** The name, or the wildcard that ends in "*", that a token spells. */
  resolve(token: IToken, defaultUri: string): QName {
    const { image } = token;
    if (image.startsWith('Q{')) {
      const close = image.indexOf('}');
      const uri = normalizeSpace(image.slice(2, close));
      if (uri === XMLNS_NS) this.fail('XQST0070', `no name may be in the namespace ${uri}`, this.spanOf(token));
      return new QName('', uri, image.slice(close + 1));
    }
    const colon = image.indexOf(':');
    if (colon < 0) return new QName('', defaultUri, image);
    const prefix = image.slice(0, colon);
    const { namespaces } = this.context;
    const uri = namespaces.get(prefix);
    if (uri === undefined) {
      const span = this.span(token.startOffset, token.startOffset + colon);
      this.fail('XPST0081', `the prefix "${prefix}" is not declared`, span, didYouMean(prefix, namespaces.prefixes));
    }
    return new QName(prefix, uri ?? '', image.slice(colon + 1));
  }

  /** Brings a variable into scope. */
  declare(name: IToken, type: SequenceType = SequenceType.ANY): LocalBinding {
    return this.bind(new LocalBinding(this.resolve(name, ''), type));
  }

  bind(binding: LocalBinding): LocalBinding {
    this.variables.push(binding);
    return binding;
  }

  /** Ends the scope of the variables that were declared last. */
  undeclare(count: number): void {
    this.variables.length -= count;
  }

  variable(token: IToken, span: Span): Expression {
    const name = this.resolve(token, '');
    const { variables } = this;
    for (let i = variables.length - 1; i >= 0; i--) {
      if (variables[i].name.key === name.key) return new LocalVariableReference(variables[i]).at(span);
    }
    try {
      return this.context.variable(name).at(span);
    } catch (error) {
      if (isRecoverable(error) && error.code === 'XPST0008') {
        const names = variables.map((binding) => binding.name.lexical);
        error.hint = didYouMean(name.lexical, names, '$') ?? error.hint;
      }
      return this.caught(error, span);
    }
  }
}
