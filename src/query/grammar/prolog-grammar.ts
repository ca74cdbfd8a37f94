import type { IToken } from 'chevrotain';
import { HeaderGrammar } from './header-grammar.js';
import type { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Production } from '../../syntax/grammar/base-grammar.js';
import { T } from '../../syntax/tokens.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import type { Annotation } from '../build/annotation-builder.js';

/** What comes before the body of a declaration in the second part of a prolog. Its parameters are in scope after it. */
export interface Head {
  readonly annotations: readonly Annotation[];
  /** Of a context item, the word "item". */
  readonly name: IToken;
  readonly parameters: readonly LocalBinding[];
  /** Of the value, or of the result. */
  readonly type: SequenceType | undefined;
  readonly isExternal: boolean;
  readonly kind: 'variable' | 'function' | 'context';
}

/** The second part of a prolog (XQuery 3.1 §4.15 to §4.19). */
export abstract class PrologGrammar extends HeaderGrammar {
  /** The name of an option, and its value. */
  readonly optionDeclaration: Production<[IToken, IToken]> = this.RULE('optionDeclaration', (): [IToken, IToken] => {
    this.keyword(0, 'declare');
    this.keyword(1, 'option');
    return [this.CONSUME2(T.Name), this.CONSUME(T.String)];
  });

  readonly head: Production<Head> = this.RULE('head', () => {
    this.keyword(0, 'declare');
    const annotations = this.SUBRULE(this.annotations);
    const signature: Signature = this.OR({
      ERR_MSG: '"variable" or "function"',
      DEF: [
        { GATE: () => this.seesWord('variable'), ALT: () => this.SUBRULE(this.variableSignature) },
        { GATE: () => this.seesWord('function'), ALT: () => this.SUBRULE(this.functionSignature) },
        {
          GATE: () => this.seesWord('context') && annotations.length === 0,
          ALT: () => this.SUBRULE(this.contextSignature),
        },
      ],
    });
    const external = this.OPTION({ GATE: () => this.seesWord('external'), DEF: () => this.CONSUME1(T.Name) });
    return { ...signature, annotations, isExternal: external !== undefined };
  });

  private readonly variableSignature: Production<Signature> = this.RULE('variableSignature', (): Signature => {
    this.keyword(0, 'variable');
    this.CONSUME(T.Dollar);
    const name = this.CONSUME1(T.Name);
    const type = this.OPTION({ GATE: () => this.seesWord('as'), DEF: () => this.SUBRULE(this.typeDeclaration) });
    return { kind: 'variable', name, parameters: [], type };
  });

  private readonly functionSignature: Production<Signature> = this.RULE('functionSignature', (): Signature => {
    this.keyword(0, 'function');
    const name = this.CONSUME1(T.Name);
    this.build.calls.checkUnreserved(name);
    const parameters: LocalBinding[] = [];
    this.CONSUME(T.OpenParen);
    this.list(T.CloseParen, () => {
      this.CONSUME(T.Dollar);
      const parameter = this.CONSUME2(T.Name);
      const type = this.OPTION(() => this.SUBRULE(this.typeDeclaration));
      parameters.push(this.build.calls.parameter(parameter, type, parameters));
    });
    const type = this.OPTION1({ GATE: () => this.seesWord('as'), DEF: () => this.SUBRULE1(this.typeDeclaration) });
    return { kind: 'function', name, parameters, type };
  });

  private readonly contextSignature: Production<Signature> = this.RULE('contextSignature', (): Signature => {
    this.keyword(0, 'context');
    const name = this.LA(1);
    this.keyword(1, 'item');
    const type = this.OPTION({
      GATE: () => this.seesWord('as'),
      DEF: () => {
        this.keyword(2, 'as');
        return this.build.types.sequence(this.SUBRULE(this.itemType), undefined);
      },
    });
    return { kind: 'context', name, parameters: [], type };
  });

  readonly initializer: Production<Expression> = this.RULE('initializer', () => {
    this.CONSUME(T.Assign);
    return this.SUBRULE(this.exprSingle);
  });
}

type Signature = Omit<Head, 'annotations' | 'isExternal'>;
