import type { ILookaheadStrategy, IOrAlt, IToken } from 'chevrotain';
import { QueryBaseGrammar } from './base-grammar.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Production } from '../../syntax/grammar/base-grammar.js';
import { unexpected } from '../../syntax/syntax-fault.js';
import { T } from '../../syntax/tokens.js';
import type { OpenElement } from '../build/markup-builder.js';
import type { ConstructorName } from '../build/node-builder.js';
import { Q } from '../lexing/tokens.js';

const NAMED: ReadonlySet<string> = new Set(['element', 'attribute', 'namespace', 'processing-instruction']);
const UNNAMED: ReadonlySet<string> = new Set(['document', 'text', 'comment']);

/** Direct and computed constructors (XQuery 3.1 §3.9). */
export abstract class ConstructorGrammar extends QueryBaseGrammar {
  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate);
    this.addPrimaries(
      { ALT: () => this.SUBRULE(this.directElement, { ARGS: [false] }) },
      { ALT: () => this.SUBRULE(this.directLeaf) },
      { GATE: () => this.seesNamedConstructor(), ALT: () => this.SUBRULE(this.namedConstructor) },
      {
        GATE: () => this.sees(T.OpenBrace, 2) && UNNAMED.has(this.LA(1).image),
        ALT: () => this.SUBRULE(this.unnamedConstructor),
      },
    );
  }

  private readonly directLeaf: Production<Expression> = this.RULE('directLeaf', () => this.OR(this.directLeaves));

  private readonly directLeaves: IOrAlt<Expression>[] = [
    { ALT: () => this.build.markup.comment(this.CONSUME(Q.Comment)) },
    { ALT: () => this.build.markup.processingInstruction(this.CONSUME(Q.ProcessingInstruction)) },
  ];

  private readonly directElement: Production<Expression, [boolean]> = this.RULE('directElement', (isNested) => {
    const { markup } = this.build;
    const tag = this.CONSUME(Q.TagOpen);
    const element = markup.open(tag, isNested);
    this.MANY(() => this.SUBRULE(this.directAttribute, { ARGS: [element] }));
    const endTag = this.OR([
      { ALT: (): undefined => void this.CONSUME(Q.EmptyTagClose) },
      { ALT: (): IToken => this.SUBRULE(this.directContent, { ARGS: [element] }) },
    ]);
    return markup.close(element, endTag, this.from(tag.startOffset));
  });

  private readonly directAttribute: Production<void, [OpenElement]> = this.RULE('directAttribute', (element) => {
    const opener = this.CONSUME(Q.AttributeOpen);
    const parts: (IToken | Expression)[] = [];
    this.MANY(() => parts.push(this.OR(this.attributeParts)));
    this.CONSUME(Q.AttributeClose);
    this.build.markup.attribute(element, opener, parts, this.from(opener.startOffset));
  });

  private readonly attributeParts: IOrAlt<IToken | Expression>[] = [
    { ALT: () => this.CONSUME(Q.Characters) },
    { ALT: () => this.SUBRULE(this.enclosed) },
  ];

  /** Gives the end tag. */
  private readonly directContent: Production<IToken, [OpenElement]> = this.RULE('directContent', (element) => {
    const { markup } = this.build;
    const parts: IOrAlt<void>[] = [
      { ALT: () => markup.characters(element, this.CONSUME(Q.Characters)) },
      { ALT: () => markup.enclosed(element, this.SUBRULE(this.enclosed)) },
      { ALT: () => markup.child(element, this.SUBRULE(this.directElement, { ARGS: [true] })) },
      { ALT: () => markup.child(element, this.SUBRULE(this.directLeaf)) },
    ];
    this.CONSUME(Q.TagClose);
    this.MANY(() => this.OR(parts));
    return this.CONSUME(Q.EndTag);
  });

  private readonly namedConstructor: Production<Expression> = this.RULE('namedConstructor', () => {
    const keyword = this.CONSUME(T.Name);
    // Only a prefix may be an empty expression.
    if (!this.RECORDING_PHASE && keyword.image !== 'namespace' && this.seesWords('{', '}')) {
      throw unexpected(this.LA(2), 'an expression that gives the name');
    }
    const name = this.OR(this.constructorNames);
    const content = this.SUBRULE1(this.enclosed);
    return this.build.nodes.named(keyword.image, name, content, this.from(keyword.startOffset));
  });

  private readonly constructorNames: IOrAlt<ConstructorName>[] = [
    { ALT: () => this.CONSUME1(T.Name) },
    { ALT: () => this.SUBRULE(this.enclosed) },
  ];

  private readonly unnamedConstructor: Production<Expression> = this.RULE('unnamedConstructor', () => {
    const keyword = this.CONSUME(T.Name);
    const content = this.SUBRULE(this.enclosed);
    return this.build.nodes.unnamed(keyword.image, content, this.from(keyword.startOffset));
  });

  private seesNamedConstructor(): boolean {
    return NAMED.has(this.LA(1).image) && this.sees(T.OpenBrace, this.sees(T.Name, 2) ? 3 : 2);
  }
}
