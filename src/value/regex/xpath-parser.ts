import type { Limits } from '../../base/limits.js';
import {
  type CharacterSet,
  escapeCharacter,
  multiCharacterSet,
  propertySet,
  unionOf,
  withCaseVariants,
} from './character-set.js';
import { RegexParser } from './parser.js';
import { assertion, character, END, type ParsedRegex, START, type Term } from './term.js';

const CONTROL_ESCAPES: Readonly<Record<string, string | undefined>> = { n: '\n', r: '\r', t: '\t' };
const LINE_START = assertion('^|(?<=\\n)(?!$)');
const LINE_END = assertion('(?=\\n)|$(?<!\\n)');
const JAVA_ADVICE = 'the flag ";j" gives the syntax of Java';

/** Parses by the grammar of XML Schema 1.1 and F&O 3.1 §5.6.1. The flags are worked into the tree. */
export function parseXPathRegex(pattern: string, flags: string, limits: Limits): ParsedRegex {
  const parser = new XPathRegexParser(pattern, flags, limits, false);
  const parsed = parser.parse();
  return flags.includes('i') && parser.hasCasedProperty
    ? new XPathRegexParser(pattern, flags, limits, true).parse()
    : parsed;
}

export class XPathRegexParser extends RegexParser {
  /** Whether it has a category or block that the native i flag would wrongly widen. */
  hasCasedProperty: boolean = false;

  constructor(
    pattern: string,
    flags: string,
    limits: Limits,
    /** Whether to spell out case variants, in place of the native i flag. */
    private readonly expandsCase: boolean,
  ) {
    super(pattern, flags, limits);
  }

  parse(): ParsedRegex {
    return this.parseAll(this.flags.includes('i') && !this.expandsCase ? 'iu' : 'u');
  }

  protected atom(): Term {
    const next = this.next();
    switch (next) {
      case '(':
        return this.group();
      case '[':
        return character(this.nested(() => this.classExpression()));
      case '.':
        return character(this.flags.includes('s') ? '[^]' : '[^\\n\\r]');
      case '^':
        return this.flags.includes('m') ? LINE_START : START;
      case '$':
        return this.flags.includes('m') ? LINE_END : END;
      case '\\': {
        if (/[1-9]/.test(this.peek())) return this.backReference();
        const escaped = this.escape();
        return character(typeof escaped === 'string' ? escapeCharacter(escaped) : unionOf([escaped], false));
      }
    }
    if ('?*+{'.includes(next)) this.fail(`"${next}" has nothing before it to repeat`, next);
    if (']}'.includes(next)) this.fail(`"${next}" closes nothing`, next);
    return this.literal(next);
  }

  protected literal(text: string): Term {
    return character(this.expandsCase ? unionOf([this.range(text, text)], false) : escapeCharacter(text));
  }

  protected group(): Term {
    if (!this.take('?')) return this.capturingGroup();
    if (!this.take(':'))
      this.fail(`"(?" must be followed by ":"; XPath has no lookaround or named groups, but ${JAVA_ADVICE}`);
    return this.groupBody();
  }

  private backReference(): Term {
    return {
      kind: 'backReference',
      number: this.groupNumber(),
      ignoresCase: this.flags.includes('i'),
      needsCapture: false,
    };
  }

  /** After a backslash: one character, or a set. */
  protected escape(): string | CharacterSet {
    const letter = this.next();
    if (letter === '') this.fail('it ends with a backslash', '\\');
    if ('\\|.?*+(){}$-[]^'.includes(letter)) return letter;
    if (letter === 'p' || letter === 'P') return this.property(letter === 'P');
    const advice = 'bBAZzQ'.includes(letter) ? `; ${JAVA_ADVICE}` : '';
    return (
      CONTROL_ESCAPES[letter] ?? multiCharacterSet(letter) ?? this.fail(`XPath has no escape \\${letter}${advice}`)
    );
  }

  private property(complement: boolean): CharacterSet {
    this.expect('{');
    const name = this.takeWhile(/[^}]/);
    this.expect('}');
    this.hasCasedProperty ||= /^(Is|L[ult])/.test(name);
    return this.namedSet(name, complement);
  }

  protected namedSet(name: string, complement: boolean): CharacterSet {
    return propertySet(name, complement) ?? this.fail(`"${name}" is neither a Unicode category nor "Is" and a block`);
  }

  /** After "[". */
  private classExpression(): string {
    const wasInClass = this.inClass;
    this.inClass = true;
    const negated = this.take('^');
    const sets = [this.classPart()];
    while (this.peek() !== ']' && !this.lookingAt('-[')) sets.push(this.classPart());
    let source = unionOf(sets, negated);
    if (this.take('-') && this.take('[')) source = `(?:(?!${this.nested(() => this.classExpression())})${source})`;
    this.expect(']');
    this.inClass = wasInClass;
    return source;
  }

  private classPart(): CharacterSet {
    const startsWithHyphen = this.peek() === '-';
    const first = this.classCharacter();
    if (typeof first !== 'string') return first;
    if (this.peek() !== '-' || this.lookingAt('-]') || this.lookingAt('-[') || this.lookingAt('--[')) {
      return this.range(first, first);
    }
    this.position++;
    if (startsWithHyphen || this.peek() === '-') this.fail('a range cannot start or end with a bare hyphen', '-');
    const last = this.classCharacter();
    if (typeof last !== 'string') return this.fail('a range must end with a single character');
    return this.range(first, last);
  }

  private classCharacter(): string | CharacterSet {
    const character = this.next();
    if (character === '') this.fail('a character class has no closing "]"');
    if ('[]'.includes(character)) this.fail(`expected a member of the class, but found "${character}"`, character);
    return character === '\\' ? this.escape() : character;
  }

  private range(first: string, last: string): CharacterSet {
    const members = this.rangeMembers(first, last);
    return { members: this.expandsCase ? withCaseVariants(members) : members, complement: false };
  }
}
