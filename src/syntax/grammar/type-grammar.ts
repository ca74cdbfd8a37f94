import type { IToken, OrMethodOpts } from 'chevrotain';
import { type Axis, Kinds } from '../../tree/kinds.js';
import { ANY_ARRAY, ANY_FUNCTION, ANY_MAP } from '../../value/types/function-types.js';
import { ANY_ITEM, type ItemType, type NodeType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { KIND_TESTS } from '../build/type-builder.js';
import { T } from '../tokens.js';
import { BaseGrammar, type Production } from './base-grammar.js';

/** Sequence types (XPath 3.1 §2.5.4) and node tests (§3.3.2.2). */
export abstract class TypeGrammar extends BaseGrammar {
  readonly sequenceType: Production<SequenceType> = this.RULE('sequenceType', () =>
    this.OR({
      ERR_MSG: 'a sequence type',
      DEF: [
        {
          GATE: () => this.seesWord('empty-sequence', T.OpenParen),
          ALT: () => this.bareType(0, SequenceType.EMPTY),
        },
        {
          ALT: () => {
            const itemType = this.SUBRULE(this.itemType);
            const indicator = this.OPTION({ GATE: () => !this.seesWord('-'), DEF: () => this.OR1(this.indicators) });
            return this.build.types.sequence(itemType, indicator);
          },
        },
      ],
    }),
  );

  private readonly indicators: OrMethodOpts<IToken> = {
    DEF: [T.Question, T.Star, T.Sign].map((type) => ({ ALT: () => this.CONSUME(type) })),
  };

  readonly itemType: Production<ItemType> = this.RULE('itemType', () => {
    this.build.state.enter(this.LA(1));
    const type = this.OR(this.itemTypes);
    this.build.state.leave();
    return type;
  });

  protected readonly itemTypes: OrMethodOpts<ItemType> = {
    ERR_MSG: 'an item type',
    DEF: [
      { GATE: () => !this.sees(T.OpenParen, 2), ALT: () => this.build.types.atomic(this.CONSUME(T.Name)) },
      { GATE: () => this.seesKindTest(), ALT: () => this.SUBRULE(this.kindTest) },
      { GATE: () => this.seesWord('item'), ALT: () => this.bareType(1, ANY_ITEM) },
      { GATE: () => /^(function|map|array)$/.test(this.LA(1).image), ALT: () => this.SUBRULE(this.functionTest) },
      {
        ALT: () => {
          this.CONSUME(T.OpenParen);
          const type = this.SUBRULE(this.itemType);
          this.CONSUME(T.CloseParen);
          return type;
        },
      },
    ],
  };

  /** FunctionTest, MapTest or ArrayTest. */
  protected readonly functionTest: Production<ItemType> = this.RULE('functionTest', () => {
    const word = this.CONSUME(T.Name);
    this.CONSUME(T.OpenParen);
    const star = this.OPTION(() => this.CONSUME(T.Star));
    const types: SequenceType[] = [];
    this.OPTION1({
      GATE: () => star === undefined,
      DEF: () => {
        types.push(this.SUBRULE(this.sequenceType));
        this.MANY(() => {
          this.CONSUME(T.Comma);
          types.push(this.SUBRULE1(this.sequenceType));
        });
      },
    });
    this.CONSUME(T.CloseParen);
    const result = this.OPTION2({
      GATE: () => word.image === 'function' && star === undefined,
      DEF: () => this.SUBRULE(this.typeDeclaration),
    });
    if (star === undefined) return this.build.types.functionTest(word, types, result, this.LA(1));
    return word.image === 'map' ? ANY_MAP : word.image === 'array' ? ANY_ARRAY : ANY_FUNCTION;
  });

  protected readonly typeDeclaration: Production<SequenceType> = this.RULE('typeDeclaration', () => {
    this.keyword(0, 'as');
    return this.SUBRULE(this.sequenceType);
  });

  /** All the kind tests have one shape here, and the builder checks the arguments of each. */
  private readonly kindTest: Production<NodeType> = this.RULE('kindTest', () => {
    const word = this.CONSUME(T.Name);
    this.CONSUME(T.OpenParen);
    const element = this.OPTION({
      GATE: () => word.image === 'document-node' && (this.seesWord('element') || this.seesWord('schema-element')),
      DEF: () => this.SUBRULE(this.kindTest),
    });
    const name = this.OPTION1({
      GATE: () => KIND_TESTS.get(word.image) !== Kinds.Document,
      DEF: () => this.OR(this.testedNames),
    });
    const annotation = this.OPTION2({
      GATE: () => name !== undefined && (word.image === 'element' || word.image === 'attribute'),
      DEF: () => {
        this.CONSUME(T.Comma);
        const type = this.CONSUME1(T.Name);
        const nillable = this.OPTION3({ GATE: () => word.image === 'element', DEF: () => this.CONSUME(T.Question) });
        return this.build.types.annotation(type, nillable !== undefined);
      },
    });
    const close = this.CONSUME(T.CloseParen);
    return this.build.types.kindTest(word, name ?? close, annotation, element);
  });

  private readonly testedNames: OrMethodOpts<IToken> = {
    DEF: [T.Name, T.Star, T.String].map((type) => ({ ALT: () => this.CONSUME2(type) })),
  };

  protected readonly nodeTest: Production<NodeType, [Axis | undefined]> = this.RULE('nodeTest', (axis) => {
    const test = this.OR(this.nodeTests);
    return 'image' in test ? this.build.types.nameTest(test, axis) : test;
  });

  private readonly nodeTests: OrMethodOpts<NodeType | IToken> = {
    ERR_MSG: 'a name or a node test',
    DEF: [
      { GATE: () => this.seesKindTest(), ALT: () => this.SUBRULE(this.kindTest) },
      ...[T.Name, T.Star, T.Wildcard].map((type) => ({ ALT: () => this.CONSUME(type) })),
    ],
  };

  /** An axis, or its abbreviation "@". */
  protected readonly axes: OrMethodOpts<Axis> = {
    DEF: [
      { ALT: () => this.build.types.axis(this.CONSUME(T.At)) },
      {
        ALT: () => {
          const name = this.CONSUME(T.Name);
          this.CONSUME(T.Colons);
          return this.build.types.axis(name);
        },
      },
    ],
  };

  protected seesAxis(): boolean {
    return this.sees(T.At) || this.sees(T.Colons, 2);
  }

  protected seesKindTest(): boolean {
    return this.sees(T.OpenParen, 2) && KIND_TESTS.has(this.LA(1).image);
  }

  /** A type that is written as a word and empty parentheses. */
  private bareType<Type>(index: number, type: Type): Type {
    this.consume(index, T.Name);
    this.consume(index, T.OpenParen);
    this.consume(index, T.CloseParen);
    return type;
  }
}
