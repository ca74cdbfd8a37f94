import { XPathError } from '../../base/error.js';
import { limitExceeded, type Limits } from '../../base/limits.js';
import {
  type CharacterSet,
  escapeCharacter,
  multiCharacterSet,
  propertySet,
  unionOf,
  withCaseVariants,
} from './character-set.js';

const CONTROL_ESCAPES: Readonly<Record<string, string | undefined>> = { n: '\n', r: '\r', t: '\t' };
const LINE_START = '(?:^|(?<=\\n)(?!$))';
const LINE_END = '(?:(?=\\n)|$(?<!\\n))';

/**
 * Checks a regular expression against the grammar of XML Schema 1.1 and F&O 3.1 §5.6.1, and writes it as the source of
 * a native one for the u flag. The flags m, s, x and q are worked into that source.
 */
export class Translator {
  /** The group that encloses each group, by number; group 0 is the whole match. */
  readonly parents: number[] = [0];
  /** Whether it has a category or block that the native i flag would wrongly widen. */
  hasCasedProperty: boolean = false;
  private readonly characters: string[];
  private readonly openGroups: number[] = [0];
  private readonly skipsSpace: boolean;
  private position: number = 0;
  private depth: number = 0;
  private inClass: boolean = false;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
    private readonly limits: Limits,
    /** Whether to spell out case variants, in place of the native i flag. */
    private readonly expandsCase: boolean,
  ) {
    this.characters = Array.from(pattern);
    this.skipsSpace = flags.includes('x');
  }

  translate(): string {
    if (this.flags.includes('q')) return this.characters.map(escapeCharacter).join('');
    const source = this.branches();
    if (this.take(')')) this.fail('")" has no "(" before it');
    return source;
  }

  private branches(): string {
    let source = '';
    for (let next = this.peek(); next !== '' && next !== ')'; next = this.peek()) {
      source += this.take('|') ? '|' : this.atom() + this.quantifier();
    }
    return source;
  }

  private atom(): string {
    const character = this.next();
    switch (character) {
      case '(':
        return this.nested(() => this.group());
      case '[':
        return this.nested(() => this.classExpression());
      case '.':
        return this.flags.includes('s') ? '[^]' : '[^\\n\\r]';
      case '^':
        return this.flags.includes('m') ? LINE_START : '(?:^)';
      case '$':
        return this.flags.includes('m') ? LINE_END : '(?:$)';
      case '\\': {
        if (/[1-9]/.test(this.peek())) return this.backReference();
        const escaped = this.escape();
        return typeof escaped === 'string' ? escapeCharacter(escaped) : unionOf([escaped], false);
      }
    }
    if ('?*+{'.includes(character)) this.fail(`"${character}" has nothing before it to repeat`, character);
    if (']}'.includes(character)) this.fail(`"${character}" closes nothing`, character);
    return this.expandsCase ? unionOf([this.range(character, character)], false) : escapeCharacter(character);
  }

  private nested(parse: () => string): string {
    if (++this.depth > this.limits.expressionDepth) {
      throw limitExceeded('expressionDepth', this.limits, 'the nesting of a regular expression');
    }
    const source = parse();
    this.depth--;
    return source;
  }

  private group(): string {
    const captures = !this.take('?');
    if (captures) this.openGroups.push(this.parents.push(this.openGroups.at(-1) as number) - 1);
    else if (!this.take(':')) this.fail('"(?" must be followed by ":"; XPath has no lookaround or named groups');
    const source = this.branches();
    this.expect(')');
    if (captures) this.openGroups.pop();
    return `(${captures ? '' : '?:'}${source})`;
  }

  private quantifier(): string {
    const next = this.peek();
    if (next === '' || !'?*+{'.includes(next)) return '';
    return (this.next() === '{' ? this.quantity() : next) + (this.take('?') ? '?' : '');
  }

  private quantity(): string {
    const min = this.takeWhile(/\d/);
    if (min === '') this.fail('"{" must be followed by a number', '{');
    const max = this.take(',') ? this.takeWhile(/\d/) : min;
    this.expect('}');
    if (max !== '' && BigInt(max) < BigInt(min)) this.fail(`the bounds of {${min},${max}} are in the wrong order`);
    return `{${min},${max}}`;
  }

  private backReference(): string {
    let group = Number(this.next());
    while (/\d/.test(this.peek()) && group * 10 + Number(this.peek()) < this.parents.length) {
      group = group * 10 + Number(this.next());
    }
    if (group >= this.parents.length || this.openGroups.includes(group)) {
      this.fail(`the back-reference \\${group} does not come after the end of a group ${group}`);
    }
    return `(?${this.expandsCase ? 'i' : ''}:\\${group})`;
  }

  /** After a backslash: one character, or a set. */
  private escape(): string | CharacterSet {
    const letter = this.next();
    if (letter === '') this.fail('it ends with a backslash', '\\');
    if ('\\|.?*+(){}$-[]^'.includes(letter)) return letter;
    if (letter === 'p' || letter === 'P') return this.property(letter === 'P');
    return CONTROL_ESCAPES[letter] ?? multiCharacterSet(letter) ?? this.fail(`XPath has no escape \\${letter}`);
  }

  private property(complement: boolean): CharacterSet {
    this.expect('{');
    const name = this.takeWhile(/[^}]/);
    this.expect('}');
    this.hasCasedProperty ||= /^(Is|L[ult])/.test(name);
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
    if ((last.codePointAt(0) as number) < (first.codePointAt(0) as number)) {
      this.fail(`the range ${first}-${last} is in the wrong order`);
    }
    return this.range(first, last);
  }

  private classCharacter(): string | CharacterSet {
    const character = this.next();
    if (character === '') this.fail('a character class has no closing "]"');
    if ('[]'.includes(character)) this.fail(`expected a member of the class, but found "${character}"`, character);
    return character === '\\' ? this.escape() : character;
  }

  private range(first: string, last: string): CharacterSet {
    const members = escapeCharacter(first) + (first === last ? '' : `-${escapeCharacter(last)}`);
    return { members: this.expandsCase ? withCaseVariants(members) : members, complement: false };
  }

  /** The next character that counts, or '' at the end. */
  private peek(): string {
    while (this.skipsSpace && !this.inClass && /[ \t\n\r]/.test(this.characters[this.position] ?? '')) this.position++;
    return this.characters[this.position] ?? '';
  }

  private next(): string {
    const character = this.peek();
    if (character !== '') this.position++;
    return character;
  }

  private take(character: string): boolean {
    return this.peek() === character && this.next() !== '';
  }

  private takeWhile(test: RegExp): string {
    let taken = '';
    while (test.test(this.peek())) taken += this.next();
    return taken;
  }

  private lookingAt(text: string): boolean {
    return this.characters.slice(this.position, this.position + text.length).join('') === text;
  }

  private expect(character: string): void {
    const found = this.next();
    if (found !== character) this.fail(`expected "${character}", but found ${found === '' ? 'the end' : `"${found}"`}`);
  }

  private fail(problem: string, literal?: string): never {
    throw new XPathError(
      'FORX0002',
      `the regular expression "${this.pattern}" is invalid at character ${this.position}: ${problem}`,
      { hint: literal && `to match "${literal}" itself, write \\${literal}` },
    );
  }
}
