import type { Limits } from '../../base/limits.js';
import {
  type CharacterSet,
  escapeCharacter,
  unionOf,
  withAsciiCaseVariants,
  withCaseVariants,
} from './character-set.js';
import { type Dialect, LAST_LINE_END, LINE_END, namedSet, VERTICAL_SPACE } from './dialects.js';
import { RegexParser } from './parser.js';
import { character, contains, type ParsedRegex, START, type Term } from './term.js';

const CONTROL_ESCAPES: Readonly<Record<string, string | undefined>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  f: '\f',
  v: '\v',
  a: '\x07',
  e: '\x1b',
  b: '\b',
};
const HEX = /[\da-f]/i;
const NOTHING: Term = { kind: 'sequence', terms: [] };
const LINE_BREAK: Term = {
  kind: 'choice',
  terms: [{ kind: 'sequence', terms: [character('\\r'), character('\\n')] }, character(`[${VERTICAL_SPACE}]`)],
};

/** Parses the dialects that descend from Perl's: Java's, and that of EXSLT. */
export class PerlRegexParser extends RegexParser {
  /** The flags in force here, which `(?i)` and the like change until the end of their group. */
  private modes: string;
  private readonly names = new Map<string, number>();

  constructor(
    pattern: string,
    flags: string,
    limits: Limits,
    private readonly dialect: Dialect,
  ) {
    super(pattern, flags, limits);
    this.modes = flags.replaceAll('x', '') + (dialect.isJava ? '' : 'u');
  }

  parse(): ParsedRegex {
    return this.parseAll('u');
  }

  protected override skipIgnored(): void {
    super.skipIgnored();
    if (!this.modes.includes('x') || (this.inClass && !this.dialect.isJava)) return;
    for (let inComment = false; this.position < this.characters.length; this.position++) {
      const next = this.characters[this.position];
      inComment = next === '#' || (inComment && next !== '\n');
      if (!inComment && !/[ \t-\r]/.test(next)) return;
    }
  }

  protected override piece(): Term {
    const quoted = this.peek() === '\\' && this.takeText('\\Q') ? this.quotation() : undefined;
    if (quoted === undefined) return this.repeated(this.atom());
    const last = this.repeated(this.literals(quoted.slice(-1)));
    return { kind: 'sequence', terms: [this.literals(quoted.slice(0, -1)), last] };
  }

  private repeated(atom: Term): Term {
    if (this.atLiteralBrace()) return atom;
    const body = this.quantified(atom);
    return body !== atom && this.take('+') ? { kind: 'atomic', body } : body;
  }

  private atLiteralBrace(): boolean {
    if (this.dialect.isJava || this.peek() !== '{') return false;
    return !/^\{(?:\d+,?\d*|,\d+)\}/.test(this.characters.slice(this.position, this.position + 32).join(''));
  }

  protected override lowerBound(): string {
    return !this.dialect.isJava && this.peek() === ',' ? '0' : super.lowerBound();
  }

  /** After `\Q`. */
  private quotation(): string[] {
    const quoted: string[] = [];
    while (this.position < this.characters.length && !this.takeText('\\E'))
      quoted.push(this.characters[this.position++]);
    return quoted;
  }

  protected atom(): Term {
    const isLiteralBrace = this.atLiteralBrace();
    const next = this.next();
    switch (next) {
      case '(':
        return this.take('?') ? this.specialGroup() : this.capturingGroup();
      case '[':
        return character(this.nested(() => this.classExpression()));
      case '.':
        return character(this.modes.includes('s') ? '[^]' : '[^\\n]');
      case '^':
        return this.modes.includes('m') ? this.dialect.lineStart : START;
      case '$':
        return this.modes.includes('m') ? LINE_END : LAST_LINE_END;
      case '\\':
        return this.escapedAtom();
    }
    if ('?*+{'.includes(next) && !isLiteralBrace) this.fail(`"${next}" has nothing before it to repeat`, next);
    return this.literal(next);
  }

  protected literal(text: string): Term {
    return character(this.modes.includes('i') ? unionOf([this.range(text, text)], false) : escapeCharacter(text));
  }

  protected override groupBody(modes: string = this.modes): Term {
    const outer = this.modes;
    this.modes = modes;
    const body = super.groupBody();
    this.modes = outer;
    return body;
  }

  /** After "(?". */
  private specialGroup(): Term {
    if (this.take('>')) return { kind: 'atomic', body: this.groupBody() };
    for (const opener of ['=', '!', '<=', '<!']) {
      if (this.takeText(opener)) return this.look(opener.startsWith('<'), opener.endsWith('!'));
    }
    if (this.take('<') || this.takeText('P<')) {
      const name = this.name('>');
      if (this.names.has(name)) this.fail(`two groups are named "${name}"`);
      this.names.set(name, this.parents.length);
      return this.capturingGroup();
    }
    return this.takeText('P=') ? this.namedReference(')') : this.modifiers();
  }

  private look(behind: boolean, negated: boolean): Term {
    const body = this.groupBody();
    if (behind && contains(body, 'backReference')) this.fail('a back-reference in a look-behind is not supported');
    return { kind: 'look', behind, negated, body };
  }

  private modifiers(): Term {
    const on = this.takeWhile(/[dimsux]/);
    const off = this.take('-') ? this.takeWhile(/[dimsux]/) : '';
    const modes = [...new Set(this.modes + on)].filter((mode) => !off.includes(mode)).join('');
    if (this.take(':')) return this.groupBody(modes);
    if (!this.take(')')) this.fail(`"(?${on}${this.next()}" is not supported`);
    this.modes = modes;
    return NOTHING;
  }

  private name(closer: string): string {
    const name = this.takeWhile(/\w/) || this.fail('expected the name of a group');
    this.expect(closer);
    return name;
  }

  private namedReference(closer: string): Term {
    const name = this.name(closer);
    return this.backReference(
      this.closedGroup(this.names.get(name) ?? this.fail(`no group before it is named "${name}"`)),
    );
  }

  private backReference(number: number): Term {
    return { kind: 'backReference', number, ignoresCase: this.modes.includes('i'), needsCapture: true };
  }

  private escapedAtom(): Term {
    const letter = this.characters[this.position] ?? '';
    if (/[1-9]/.test(letter)) return this.backReference(this.groupNumber());
    if (this.takeText('k<')) return this.namedReference('>');
    const special = letter === 'R' ? LINE_BREAK : this.dialect.assertions[letter];
    if (special !== undefined && this.take(letter)) return special;
    const escaped = this.escape();
    return typeof escaped === 'string' ? this.literal(escaped) : character(unionOf([escaped], false));
  }

  /** After a backslash: one character, or a set. */
  private escape(): string | CharacterSet {
    const letter = this.characters[this.position++] ?? this.fail('it ends with a backslash', '\\');
    if (!/[A-Za-z\d]/.test(letter)) return letter;
    const members = this.dialect.classes[letter.toLowerCase()];
    if (members !== undefined) return { members, complement: letter < 'a' };
    switch (letter) {
      case 'p':
      case 'P': {
        const name = this.braced() ?? this.next();
        return namedSet(name, letter === 'P') ?? this.fail(`the property "${name}" is not supported`);
      }
      case 'x':
        return this.codePoint(this.braced() ?? this.digits(HEX, 2, 2), 16);
      case 'u':
        return this.unicodeEscape();
      case '0':
        return this.codePoint(`0${this.digits(/[0-7]/, 0, this.dialect.isJava && this.peek() < '4' ? 3 : 2)}`, 8);
      case 'c':
        return String.fromCharCode(this.digits(/[@-z]/, 1, 1).charCodeAt(0) % 32);
    }
    return CONTROL_ESCAPES[letter] ?? this.fail(`the escape \\${letter} is not supported`);
  }

  /** Two escapes that make a surrogate pair are one character. */
  private unicodeEscape(): string {
    const unit = (): string => this.codePoint(this.braced() ?? this.digits(HEX, 4, 4), 16);
    const first = unit();
    return /^[\ud800-\udbff]$/.test(first) && this.takeText('\\u') ? first + unit() : first;
  }

  private braced(): string | undefined {
    if (!this.take('{')) return undefined;
    const text = this.takeWhile(/[^}]/);
    this.expect('}');
    return text;
  }

  private digits(digit: RegExp, min: number, max: number): string {
    let digits = '';
    while (digits.length < max && digit.test(this.peek())) digits += this.next();
    return digits.length < min ? this.fail('an escape is incomplete') : digits;
  }

  private codePoint(digits: string, radix: number): string {
    const code = /^[\da-f]+$/i.test(digits) ? parseInt(digits, radix) : NaN;
    return code <= 0x10ffff ? String.fromCodePoint(code) : this.fail(`"${digits}" is not the code of a character`);
  }

  /** After "[". */
  private classExpression(): string {
    const wasInClass = this.inClass;
    this.inClass = true;
    const negated = this.take('^');
    let source = this.classUnion();
    while (this.takeText('&&')) source = `(?:(?=${source})${this.classUnion()})`;
    this.expect(']');
    this.inClass = wasInClass;
    if (!negated) return source;
    return /^\[[^^]/.test(source) ? `[^${source.slice(1)}` : `(?:(?!${source})[^])`;
  }

  /** A "]" that comes first is a member. */
  private classUnion(): string {
    const { isJava } = this.dialect;
    const sets: CharacterSet[] = [];
    const inner: string[] = [];
    do {
      if (isJava && this.take('[')) inner.push(this.nested(() => this.classExpression()));
      else if (this.takeText('\\Q')) for (const text of this.quotation()) sets.push(this.range(text, text));
      else sets.push(this.classPart());
    } while (this.peek() !== ']' && !(isJava && this.lookingAt('&&')));
    const source = unionOf(sets, false);
    return inner.length === 0 ? source : `(?:(?=${source}|${inner.join('|')})[^])`;
  }

  private classPart(): CharacterSet {
    const first = this.classCharacter();
    if (typeof first !== 'string') return first;
    const endsHere = this.lookingAt('-]') || (this.dialect.isJava && this.lookingAt('-['));
    const last = !endsHere && this.take('-') ? this.classCharacter() : first;
    return typeof last === 'string' ? this.range(first, last) : this.fail('a range must end with a single character');
  }

  private classCharacter(): string | CharacterSet {
    const next = this.next() || this.fail('a character class has no closing "]"');
    return next === '\\' ? this.escape() : next;
  }

  private range(first: string, last: string): CharacterSet {
    const members = this.rangeMembers(first, last);
    if (!this.modes.includes('i')) return { members, complement: false };
    return {
      members: (this.modes.includes('u') ? withCaseVariants : withAsciiCaseVariants)(members),
      complement: false,
    };
  }

  private takeText(text: string): boolean {
    if (!this.lookingAt(text)) return false;
    this.position += text.length;
    return true;
  }
}
