// As much of Chevrotain as the grammar uses. The command has this in its place to start sooner, and the polyfill
// to stay within its size.
// The grammar brings its own tokens, lookahead and messages, throws at the first fault, and is validated in tests.

class Production {
  definition = [];

  constructor(idx) {
    this.idx = idx;
  }
}

export class Option extends Production {}
export class Repetition extends Production {}
export class RepetitionWithSeparator extends Production {}
export class Alternation extends Production {}

export class Terminal {
  constructor(terminalType) {
    this.terminalType = terminalType;
  }
}

export class NonTerminal {
  constructor(referencedRule) {
    this.referencedRule = referencedRule;
  }
}

export const defaultParserErrorProvider = {};

const KINDS = [Option, Repetition, RepetitionWithSeparator, Alternation];
const KIND_NAMES = ['Option', 'Repetition', 'RepetitionWithSeparator'];
const [OPTION, MANY, MANY_SEP, OR] = KINDS.keys();

/** What lies past the end of the input, and what is consumed while the rules are recorded. */
const NO_TOKEN = Object.freeze({ tokenType: {}, tokenTypeIdx: 0, image: '', startOffset: -1 });
const NO_RESULT = Object.freeze({});

export class EmbeddedActionsParser {
  RECORDING_PHASE = false;
  tokVector = [];
  tokVectorLength = 0;
  currIdx = -1;
  #config;
  #rules = [];
  /** The rule that is running, or the production that is being recorded. */
  #current;

  constructor(tokenTypes, config) {
    tokenTypes.forEach((type, i) => (type.tokenTypeIdx = i + 1));
    this.#config = config;
  }

  RULE(_name, body) {
    const rule = { body, definition: [], decisions: [] };
    this.#rules.push(rule);
    return rule;
  }

  /** Runs each rule once on no input, to record its shape. */
  performSelfAnalysis() {
    this.RECORDING_PHASE = true;
    for (const rule of this.#rules) this.#within(rule, rule.body);
    this.RECORDING_PHASE = false;
  }

  LA(distance) {
    return this.tokVector[this.currIdx + distance] ?? NO_TOKEN;
  }

  LA_FAST(distance) {
    return this.tokVector[this.currIdx + distance];
  }

  consume(_idx, expected) {
    if (this.RECORDING_PHASE) return this.#record(new Terminal(expected)) && NO_TOKEN;
    const actual = this.LA(1);
    if (actual.tokenType !== expected)
      this.#config.errorMessageProvider.buildMismatchTokenMessage({ actual, expected });
    this.currIdx++;
    return actual;
  }

  subrule(_idx, rule, options) {
    return this.RECORDING_PHASE ? this.#record(new NonTerminal(rule)) : this.#within(rule, rule.body, options?.ARGS);
  }

  option(idx, part) {
    if (this.RECORDING_PHASE) return this.#record(new Option(idx), part);
    return this.#enters(OPTION, idx, part) ? (part.DEF ?? part).call(this) : undefined;
  }

  many(idx, part) {
    if (this.RECORDING_PHASE) return this.#record(new Repetition(idx), part);
    for (let before = -2; this.currIdx > before && this.#enters(MANY, idx, part);) {
      before = this.currIdx;
      (part.DEF ?? part).call(this);
    }
  }

  many_sep(idx, part) {
    if (this.RECORDING_PHASE) return this.#record(new RepetitionWithSeparator(idx), part);
    if (!this.#enters(MANY_SEP, idx, part)) return;
    do part.DEF.call(this);
    while (this.LA(1).tokenType === part.SEP && this.consume(0, part.SEP));
  }

  or(idx, choice) {
    const alternatives = choice.DEF ?? choice;
    if (this.RECORDING_PHASE) {
      const recordAll = () => alternatives.forEach(({ ALT }) => this.#record(new Production(), ALT));
      return this.#record(new Alternation(idx), recordAll);
    }
    const chosen = this.#decision(OR, idx).call(this, alternatives);
    if (chosen !== undefined) return alternatives[chosen].ALT.call(this);
    const fault = { actual: [this.LA(1)], customUserDescription: choice.ERR_MSG };
    return this.#config.errorMessageProvider.buildNoViableAltMessage(fault);
  }

  #record(production, part) {
    this.#current.definition.push(production);
    if (part !== undefined) this.#within(production, part.DEF ?? part);
    return NO_RESULT;
  }

  #within(production, body, args) {
    const outer = this.#current;
    this.#current = production;
    try {
      return body.apply(this, args);
    } finally {
      this.#current = outer;
    }
  }

  #enters(kind, idx, { GATE }) {
    return (GATE === undefined || GATE.call(this)) && this.#decision(kind, idx).call(this);
  }

  #decision(kind, prodOccurrence) {
    const rule = this.#current;
    const strategy = this.#config.lookaheadStrategy;
    return (rule.decisions[prodOccurrence * KINDS.length + kind] ??=
      kind === OR
        ? strategy.buildLookaheadForAlternation({ rule, prodOccurrence })
        : strategy.buildLookaheadForOptional({ rule, prodOccurrence, prodType: KIND_NAMES[kind] }));
  }
}

// CONSUME, CONSUME1 and so on.
for (const name of ['consume', 'subrule', 'option', 'many', 'many_sep', 'or']) {
  const method = EmbeddedActionsParser.prototype[name];
  for (let idx = 0; idx < 10; idx++) {
    EmbeddedActionsParser.prototype[name.toUpperCase() + (idx || '')] = function (first, second) {
      return method.call(this, idx, first, second);
    };
  }
}
