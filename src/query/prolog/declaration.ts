import type { Span } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import { T } from '../../syntax/tokens.js';
import type { QName } from '../../tree/qname.js';
import { annotationsNamed, categoryAnnotation } from '../build/annotation-builder.js';
import type { QueryState } from '../build/query-state.js';
import type { Head } from '../grammar/prolog-grammar.js';
import type { QueryModule } from '../module.js';
import type { Passage } from '../parse.js';
import { requireUpdating, requireSimple } from '../update/categories.js';

const AFTER_HEAD = { variable: '":=" or "external"', context: '":=" or "external"', function: '"{" or "external"' };

/** The declaration of a variable, a function or the context item. Its body is parsed when all names are known. */
export class Declaration {
  readonly head: Head;
  readonly site: Span;
  private readonly body: Passage;

  constructor(
    readonly module: QueryModule,
    passage: Passage,
    readonly state: QueryState,
  ) {
    // No type holds either of these.
    const cut = passage.tokens.findIndex(({ tokenType }) => tokenType === T.Assign || tokenType === T.OpenBrace);
    const end = cut < 0 ? passage.tokens.length : cut;
    this.head = passage.slice(0, end).read((grammar) => grammar.head, state, '"as", "external", ":=" or "{"');
    this.body = passage.slice(end);
    this.site = state.spanOf(this.head.name);
    const { kind, isExternal } = this.head;
    if (!this.hasBody && !isExternal) throw this.body.fault(`expected ${AFTER_HEAD[kind]}`);
    if (this.hasBody && isExternal && kind === 'function')
      throw this.body.fault('an external function cannot have a body');
  }

  get hasBody(): boolean {
    return this.body.tokens.length > 0;
  }

  get isPrivate(): boolean {
    return annotationsNamed(this.head.annotations, 'private').length > 0;
  }

  get isUpdating(): boolean {
    return annotationsNamed(this.head.annotations, 'updating').length > 0;
  }

  parseBody(): Expression {
    const isFunction = this.head.kind === 'function';
    this.state.firstError = undefined;
    const body = this.body.parse((grammar) => (isFunction ? grammar.enclosed : grammar.initializer), this.state, '";"');
    if (this.isUpdating) return requireUpdating(body, 'the body of an updating function');
    if (!isFunction) return requireSimple(body, 'an initial value');
    return requireSimple(body, 'the body of this function', 'declare the function with %updating');
  }

  /** Checks what variables and functions have in common. */
  check(name: QName, repeatedVisibilityCode: string): void {
    const { targetNamespace } = this.module.header;
    const category = categoryAnnotation(this.head.annotations, 'XUST0033', this.state);
    if (category !== undefined && this.head.kind === 'variable')
      this.state.fail('XUST0032', `a variable cannot be %${category.name.local}`, category.span);
    const [, second] = annotationsNamed(this.head.annotations, 'public', 'private');
    if (second !== undefined)
      this.state.fail(repeatedVisibilityCode, 'a declaration can have only one of %public and %private', second.span);
    if (targetNamespace !== undefined && name.uri !== targetNamespace)
      this.fail(
        'XQST0048',
        `${this.head.name.image} must be in the namespace of its library module, ${targetNamespace}`,
      );
  }

  fail(code: string, message: string, hint?: string): void {
    this.state.fail(code, message, this.site, hint);
  }
}
