import {
  Alternation,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  NonTerminal,
  Option,
  Repetition,
  RepetitionWithSeparator,
  type Rule,
  Terminal,
} from 'chevrotain';

type Production = IProduction & { readonly idx?: number; readonly definition?: Production[] };
type Peeking = BaseParser & { LA_FAST(distance: number): IToken };

/**
 * One token of lookahead. Chevrotain's own strategy works out every decision when the parser is built, and runs every
 * gate of an alternation. This one works a decision out when it is first met, and runs only the gates of the
 * alternatives that can begin with the next token. No alternative may be empty.
 */
export class LazyLookahead implements ILookaheadStrategy {
  private readonly firsts = new Map<Production, readonly number[]>();

  constructor(readonly validate: ILookaheadStrategy['validate'] = () => []) {}

  buildLookaheadForAlternation(options: {
    prodOccurrence: number;
    rule: Rule;
  }): (alts?: IOrAlt<unknown>[]) => number | undefined {
    const build = (): number[][] => {
      const choices: number[][] = [];
      const { definition } = find(options.rule, options.prodOccurrence, Alternation) as Alternation;
      definition.forEach((alternative, choice) => {
        for (const type of this.first(alternative)) (choices[type] ??= []).push(choice);
      });
      return choices;
    };
    let table: (number[] | undefined)[] | undefined;
    return function (this: Peeking, alternatives) {
      const choices = (table ??= build())[this.LA_FAST(1).tokenTypeIdx];
      if (choices === undefined) return undefined;
      for (let i = 0; i < choices.length; i++) {
        const gate = (alternatives as IOrAlt<unknown>[])[choices[i]].GATE;
        if (gate === undefined || gate()) return choices[i];
      }
      return undefined;
    };
  }

  buildLookaheadForOptional(options: { prodOccurrence: number; rule: Rule; prodType: string }): () => boolean {
    const build = (): boolean[] => {
      const { rule, prodOccurrence, prodType } = options;
      const kind = prodType === 'Option' ? Option : prodType === 'Repetition' ? Repetition : RepetitionWithSeparator;
      const starts: boolean[] = [];
      for (const type of this.first(find(rule, prodOccurrence, kind) as Production)) starts[type] = true;
      return starts;
    };
    let table: boolean[] | undefined;
    return function (this: Peeking) {
      return (table ??= build())[this.LA_FAST(1).tokenTypeIdx] === true;
    };
  }

  /** The types of the tokens that a production can begin with. */
  private first(production: Production): readonly number[] {
    if (production instanceof Terminal) return [production.terminalType.tokenTypeIdx as number];
    if (production instanceof NonTerminal) return this.first(production.referencedRule);
    let types = this.firsts.get(production);
    if (types === undefined) {
      types = [];
      for (const part of production.definition as Production[]) {
        types = types.concat(this.first(part));
        if (!(production instanceof Alternation || isOptional(part))) break;
      }
      this.firsts.set(production, types);
    }
    return types;
  }
}

function isOptional(production: Production): boolean {
  return (
    production instanceof Option || production instanceof Repetition || production instanceof RepetitionWithSeparator
  );
}

function find(
  within: Production,
  idx: number,
  kind: abstract new (...args: never[]) => unknown,
): Production | undefined {
  if (within.idx === idx && within.constructor === kind) return within;
  if (within instanceof NonTerminal) return undefined;
  for (const part of within.definition ?? []) {
    const found = find(part, idx, kind);
    if (found !== undefined) return found;
  }
  return undefined;
}
