import type { IOrAlt, IToken } from 'chevrotain';
import { UpdateGrammar } from './update-grammar.js';
import { unexpected } from '../../syntax/syntax-fault.js';
import { didYouMean } from '../../base/suggest.js';
import type { Production } from '../../syntax/grammar/base-grammar.js';
import { T, isNCNameToken } from '../../syntax/tokens.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../value/format/decimal-format.js';

/** What a module begins with, and the first part of its prolog: setters, namespaces and imports (XQuery 3.1 §4). */
export abstract class HeaderGrammar extends UpdateGrammar {
  readonly versionDeclaration: Production<void> = this.RULE('versionDeclaration', () => {
    this.keyword(0, 'xquery');
    this.OPTION({
      GATE: () => !this.seesWord('encoding'),
      DEF: () => {
        this.keyword(1, 'version');
        this.build.header.version(this.CONSUME(T.String));
      },
    });
    this.OPTION1(() => {
      this.keyword(2, 'encoding');
      this.build.header.encoding(this.CONSUME1(T.String));
    });
  });

  readonly moduleDeclaration: Production<void> = this.RULE('moduleDeclaration', () => {
    this.keyword(0, 'module');
    this.build.header.library(this.SUBRULE(this.prefixBinding), this.CONSUME(T.String));
  });

  readonly importDeclaration: Production<void> = this.RULE('importDeclaration', () => {
    this.keyword(0, 'import');
    const isSchema = this.oneOf(1, 'schema', 'module') === 'schema';
    const prefix = this.OPTION({ GATE: () => !this.seesWord('default'), DEF: () => this.SUBRULE(this.prefixBinding) });
    const isDefault = this.OPTION1({
      GATE: () => isSchema && prefix === undefined,
      DEF: () => ['default', 'element', 'namespace'].map((word, i) => this.keyword(2 + i, word)),
    });
    const uri = this.CONSUME(T.String);
    const locations: IToken[] = [];
    this.OPTION2(() => {
      this.keyword(5, 'at');
      locations.push(this.CONSUME1(T.String));
      this.MANY(() => {
        this.CONSUME(T.Comma);
        locations.push(this.CONSUME2(T.String));
      });
    });
    if (isSchema) this.build.header.importSchema(prefix, isDefault !== undefined, uri, locations);
    else this.build.header.importModule(prefix, uri, locations);
  });

  /** `namespace prefix =`. */
  private readonly prefixBinding: Production<IToken> = this.RULE('prefixBinding', () => {
    this.keyword(0, 'namespace');
    const prefix = this.CONSUME1(T.Name);
    if (!this.RECORDING_PHASE && !isNCNameToken(prefix)) throw unexpected(prefix, 'a prefix');
    this.equalsSign();
    return prefix;
  });

  readonly setter: Production<void> = this.RULE('setter', () => {
    this.keyword(0, 'declare');
    this.OR({ ERR_MSG: '"variable", "function", "namespace" or another kind of declaration', DEF: this.setters });
  });

  private readonly setters: IOrAlt<void>[] = [
    {
      GATE: () => this.seesWord('namespace'),
      ALT: () => this.build.header.bind(this.SUBRULE(this.prefixBinding), this.CONSUME(T.String)),
    },
    {
      GATE: () => this.seesWord('decimal-format') || this.seesWords('default', 'decimal-format'),
      ALT: () => this.SUBRULE(this.decimalFormat),
    },
    { GATE: () => this.seesWord('default'), ALT: () => this.SUBRULE(this.defaultSetter) },
    { GATE: () => this.seesWord('copy-namespaces'), ALT: () => this.SUBRULE(this.copyNamespaces) },
    {
      GATE: () => this.seesWord('base-uri'),
      ALT: () => this.build.header.baseUri(this.CONSUME1(T.Name), this.CONSUME1(T.String)),
    },
    {
      GATE: () => this.seesWord('boundary-space'),
      ALT: () =>
        this.build.header.set(this.CONSUME2(T.Name), 'boundary-space', 'XQST0068', {
          preservesBoundarySpace: this.oneOf(3, 'preserve', 'strip') === 'preserve',
        }),
    },
    {
      GATE: () => this.seesWord('construction'),
      ALT: () =>
        this.build.header.set(this.CONSUME4(T.Name), 'construction', 'XQST0067', {
          construction: this.oneOf(5, 'preserve', 'strip'),
        }),
    },
    {
      GATE: () => this.seesWord('revalidation'),
      ALT: () =>
        this.build.header.set(this.CONSUME8(T.Name), 'revalidation', 'XUST0003', {
          revalidation: this.oneOf(9, 'strict', 'lax', 'skip'),
        }),
    },
    {
      GATE: () => this.seesWord('ordering'),
      ALT: () => {
        const word = this.CONSUME6(T.Name);
        // Document order is one of the orders that "unordered" allows.
        this.oneOf(7, 'ordered', 'unordered');
        this.build.header.set(word, 'ordering', 'XQST0065', {});
      },
    },
  ];

  private readonly copyNamespaces: Production<void> = this.RULE('copyNamespaces', () => {
    const word = this.CONSUME(T.Name);
    const preservesNamespaces = this.oneOf(1, 'preserve', 'no-preserve') === 'preserve';
    this.CONSUME(T.Comma);
    const inheritsNamespaces = this.oneOf(2, 'inherit', 'no-inherit') === 'inherit';
    this.build.header.set(word, 'copy-namespaces', 'XQST0055', { preservesNamespaces, inheritsNamespaces });
  });

  private readonly defaultSetter: Production<void> = this.RULE('defaultSetter', () => {
    const word = this.CONSUME(T.Name);
    this.OR([
      {
        GATE: () => this.seesWord('collation'),
        ALT: () => this.build.header.collation(this.CONSUME1(T.Name), this.CONSUME(T.String)),
      },
      {
        GATE: () => this.seesWord('order'),
        ALT: () => {
          this.keyword(2, 'order');
          this.keyword(3, 'empty');
          this.build.header.set(word, 'default order', 'XQST0069', { emptyOrder: this.oneOf(4, 'greatest', 'least') });
        },
      },
      {
        ALT: () => {
          const kind = this.oneOf(5, 'element', 'function');
          this.keyword(6, 'namespace');
          this.build.header.defaultNamespace(kind, this.CONSUME1(T.String));
        },
      },
    ]);
  });

  private readonly decimalFormat: Production<void> = this.RULE('decimalFormat', () => {
    const isDefault = this.CONSUME(T.Name).image === 'default';
    const name = this.CONSUME1(T.Name);
    const properties: [IToken, IToken][] = [];
    this.MANY(() => {
      const property = this.LA(1);
      this.oneOf(2, ...Object.keys(DEFAULT_DECIMAL_FORMAT));
      this.equalsSign();
      properties.push([property, this.CONSUME(T.String)]);
    });
    this.build.header.decimalFormat({ name, isDefault, properties });
  });

  /** @param index tells this Name from the others of its rule */
  protected oneOf<Word extends string>(index: number, ...words: Word[]): Word {
    if (!this.RECORDING_PHASE && !words.includes(this.LA(1).image as Word)) {
      const quoted = words.map((word) => `"${word}"`).join(', ');
      throw unexpected(this.LA(1), quoted.replace(/, (?=[^,]+$)/, ' or '), didYouMean(this.LA(1).image, words));
    }
    return this.consume(index, T.Name).image as Word;
  }

  private equalsSign(): void {
    if (!this.RECORDING_PHASE && !this.seesWord('=')) throw unexpected(this.LA(1), '"="');
    this.CONSUME(T.Operator);
  }
}
