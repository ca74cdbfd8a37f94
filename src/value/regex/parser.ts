import { XPathError } from '../../base/error.js';
import { limitExceeded, type Limits } from '../../base/limits.js';
import { escapeCharacter } from './character-set.js';
import type { ParsedRegex, Term } from './term.js';

/** No string is as long, so a greater bound means the same. */
const GREATEST_BOUND = 2 ** 31 - 1;

/** What the dialects of regular expressions share: branches, quantifiers, numbered groups and the reading of text. */
export abstract class RegexParser {
  protected readonly parents: number[] = [0];
  protected readonly characters: string[];
  protected position: number = 0;
  protected inClass: boolean = false;
  private readonly openGroups: number[] = [0];
  private depth: number = 0;

  constructor(
    private readonly pattern: string,
    protected readonly flags: string,
    private readonly limits: Limits,
  ) {
    this.characters = Array.from(pattern);
  }

  protected abstract atom(): Term;

  protected abstract literal(text: string): Term;

  protected parseAll(nativeFlags: ParsedRegex['nativeFlags']): ParsedRegex {
    const { parents } = this;
    if (this.flags.includes('q')) return { root: this.literals(this.characters), parents, nativeFlags };
    const root = this.branches();
    if (this.take(')')) this.fail('")" has no "(" before it');
    return { root, parents, nativeFlags };
  }

  protected literals(characters: readonly string[]): Term {
    return { kind: 'sequence', terms: characters.map((text) => this.literal(text)) };
  }

  private branches(): Term {
    const terms = [this.branch()];
    while (this.take('|')) terms.push(this.branch());
    return terms.length === 1 ? terms[0] : { kind: 'choice', terms };
  }

  private branch(): Term {
    const terms: Term[] = [];
    while (!['', '|', ')'].includes(this.peek())) terms.push(this.piece());
    return terms.length === 1 ? terms[0] : { kind: 'sequence', terms };
  }

  protected piece(): Term {
    return this.quantified(this.atom());
  }

  protected quantified(body: Term): Term {
    const bounds = this.quantifier();
    if (bounds === undefined) return body;
    return { kind: 'repeat', min: bounds[0], max: bounds[1], reluctant: this.take('?'), body };
  }

  protected quantifier(): [min: number, max: number] | undefined {
    if (this.take('?')) return [0, 1];
    if (this.take('*')) return [0, Infinity];
    if (this.take('+')) return [1, Infinity];
    if (!this.take('{')) return undefined;
    const min = this.lowerBound();
    const max = this.take(',') ? this.takeWhile(/\d/) : min;
    this.expect('}');
    if (max !== '' && BigInt(max) < BigInt(min)) this.fail(`the bounds of {${min},${max}} are in the wrong order`);
    return [Math.min(Number(min), GREATEST_BOUND), max === '' || Number(max) > GREATEST_BOUND ? Infinity : Number(max)];
  }

  protected lowerBound(): string {
    return this.takeWhile(/\d/) || this.fail('"{" must be followed by a number', '{');
  }

  protected nested<T>(parse: () => T): T {
    if (++this.depth > this.limits.expressionDepth) {
      throw limitExceeded('expressionDepth', this.limits, 'the nesting of a regular expression');
    }
    const parsed = parse();
    this.depth--;
    return parsed;
  }

  /** The rest of a group, with its ")". */
  protected groupBody(): Term {
    const body = this.nested(() => this.branches());
    this.expect(')');
    return body;
  }

  protected capturingGroup(): Term {
    const number = this.parents.push(this.openGroups.at(-1) as number) - 1;
    this.openGroups.push(number);
    const body = this.groupBody();
    this.openGroups.pop();
    return { kind: 'group', number, body };
  }

  /** The digits of a back-reference: as many as name a group. */
  protected groupNumber(): number {
    let group = Number(this.next());
    while (/\d/.test(this.peek()) && group * 10 + Number(this.peek()) < this.parents.length) {
      group = group * 10 + Number(this.next());
    }
    return this.closedGroup(group);
  }

  protected closedGroup(group: number): number {
    if (group < this.parents.length && !this.openGroups.includes(group)) return group;
    return this.fail(`the back-reference \\${group} does not come after the end of a group ${group}`);
  }

  /** A range as the inside of a native class. */
  protected rangeMembers(first: string, last: string): string {
    if ((last.codePointAt(0) as number) < (first.codePointAt(0) as number)) {
      this.fail(`the range ${first}-${last} is in the wrong order`);
    }
    return escapeCharacter(first) + (first === last ? '' : `-${escapeCharacter(last)}`);
  }

  /** The next character that counts, or '' at the end. */
  protected peek(): string {
    this.skipIgnored();
    return this.characters[this.position] ?? '';
  }

  protected skipIgnored(): void {
    if (this.inClass || !this.flags.includes('x')) return;
    while (/[ \t\n\r]/.test(this.characters[this.position] ?? '')) this.position++;
  }

  protected next(): string {
    const character = this.peek();
    if (character !== '') this.position++;
    return character;
  }

  protected take(character: string): boolean {
    return this.peek() === character && this.next() !== '';
  }

  protected takeWhile(test: RegExp): string {
    let taken = '';
    while (test.test(this.peek())) taken += this.next();
    return taken;
  }

  protected lookingAt(text: string): boolean {
    return this.characters.slice(this.position, this.position + text.length).join('') === text;
  }

  protected expect(character: string): void {
    const found = this.next();
    if (found !== character) this.fail(`expected "${character}", but found ${found === '' ? 'the end' : `"${found}"`}`);
  }

  protected fail(problem: string, literal?: string): never {
    throw new XPathError(
      'FORX0002',
      `the regular expression "${this.pattern}" is invalid at character ${this.position}: ${problem}`,
      { hint: literal && `to match "${literal}" itself, write \\${literal}` },
    );
  }
}
