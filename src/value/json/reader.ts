import { isSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { DEFAULT_LIMITS, limitExceeded, type Limits } from '../../base/limits.js';
import { SourceText } from '../../base/location.js';
import { unitAt } from '../../base/string-methods.js';
import { quote } from '../describe.js';
import { escapeUnit, findBadEscape, NOT_XML, unescapeJson } from './escapes.js';

/** The options of fn:parse-json and fn:json-to-xml, and what surrounds the text. */
export interface JsonOptions {
  /** Allows a comma before a closing bracket, keys without quotes, leading zeros and unescaped control characters. */
  readonly liberal?: boolean;
  readonly duplicates?: 'reject' | 'use-first' | 'use-last' | 'retain';
  readonly escape?: boolean;
  /** Gives what stands for the escape sequence of a character that XML does not allow. */
  readonly fallback?: (escaped: string) => string;
  readonly limits?: Limits;
  /** Where the text came from. With it, an error is located in that file. */
  readonly uri?: string;
}

export interface JsonHandler {
  open(isObject: boolean): void;
  close(): void;
  /** The key of the value that comes next. Gives false if the object has that key already. */
  key(key: string): boolean;
  /** A string, a boolean or null. */
  scalar(value: string | boolean | null): void;
  number(text: string): void;
}

enum Char {
  Quote = 0x22,
  Comma = 0x2c,
  Colon = 0x3a,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const LIBERAL_NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const BARE_KEY = /[A-Za-z_$][\w$]*/y;
const LITERALS = [true, false, null].map((value) => ({ value, text: String(value) }));
/** With the u flag, only a surrogate that has no partner is in \p{Cs}. */
const SPECIAL = /[\p{Cc}\p{Cs}\uFFFE\uFFFF\\]/gu;

/** Reads a JSON text (RFC 7159) without recursion. */
export class JsonReader {
  private at: number;
  /** The closing bracket of each array or object that is open. */
  private readonly closers: Char[] = [];
  private readonly limits: Limits;

  constructor(
    private readonly text: string,
    private readonly options: JsonOptions,
    private readonly handler: JsonHandler,
  ) {
    this.at = unitAt(text, 0) === 0xfeff ? 1 : 0;
    this.limits = options.limits ?? DEFAULT_LIMITS;
  }

  read(): void {
    const closers = this.closers;
    let opened = this.value();
    while (closers.length > 0) {
      const closer = closers[closers.length - 1];
      if (this.accept(closer) || (!opened && this.endsAfterComma(closer))) {
        closers.pop();
        this.handler.close();
        opened = false;
      } else {
        if (closer === Char.CloseObject) this.key();
        opened = this.value();
      }
    }
    if (!Number.isNaN(this.peek())) throw this.expected('the end of the text');
  }

  /** Skips whitespace, and gives the next unit: NaN at the end. */
  private peek(): number {
    let code = unitAt(this.text, this.at);
    while (isSpace(code)) code = unitAt(this.text, ++this.at);
    return code;
  }

  private accept(char: Char): boolean {
    if (this.peek() !== char) return false;
    this.at++;
    return true;
  }

  private endsAfterComma(closer: Char): boolean {
    if (!this.accept(Char.Comma)) throw this.expected(`"," or "${String.fromCharCode(closer)}"`);
    return this.options.liberal === true && this.accept(closer);
  }

  private key(): void {
    const quoted = this.peek() === Char.Quote;
    const start = this.at;
    const key = quoted ? this.string() : this.options.liberal ? this.match(BARE_KEY) : undefined;
    if (key === undefined) throw this.expected('a key in double quotes');
    if (!this.handler.key(key) && this.options.duplicates === 'reject') {
      throw this.error('FOJS0003', `the key ${quote(key)} occurs twice in one object`, start);
    }
    if (!this.accept(Char.Colon)) throw this.expected('":"');
  }

  /** Reads a scalar, or the opening bracket of an array or object, and says whether it was a bracket. */
  private value(): boolean {
    const code = this.peek();
    if (code === Char.OpenArray || code === Char.OpenObject) {
      const depth = this.closers.push(code === Char.OpenArray ? Char.CloseArray : Char.CloseObject);
      if (depth > this.limits.jsonDepth) throw limitExceeded('jsonDepth', this.limits, 'the nesting of the JSON text');
      this.at++;
      this.handler.open(code === Char.OpenObject);
      return true;
    }
    if (code === Char.Quote) this.handler.scalar(this.string());
    else {
      const number = this.match(this.options.liberal ? LIBERAL_NUMBER : NUMBER);
      if (number === undefined) this.literal();
      else this.handler.number(number);
    }
    return false;
  }

  private literal(): void {
    const literal = LITERALS.find(({ text }) => this.text.startsWith(text, this.at));
    if (literal === undefined) throw this.expected('a value');
    this.at += literal.text.length;
    this.handler.scalar(literal.value);
  }

  private match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    return pattern.test(this.text) ? this.text.slice(start, (this.at = pattern.lastIndex)) : undefined;
  }

  private string(): string {
    const text = this.text;
    const start = this.at + 1;
    let plain = true;
    let end = start;
    for (let code = unitAt(text, end); code !== Char.Quote; code = unitAt(text, ++end)) {
      if (code >= 0x20 && code < 0x7f && code !== Char.Backslash) continue;
      if (end >= text.length) throw this.error('FOJS0001', 'a string has no closing quote', start - 1);
      if (code < 0x20 && !this.options.liberal) {
        throw this.error('FOJS0001', `a control character in a string must be written ${escapeUnit(text[end])}`, end);
      }
      if (code < 0xa0 || code >= 0xd800) plain = false;
      if (code === Char.Backslash) end++;
    }
    this.at = end + 1;
    return plain ? text.slice(start, end) : this.decode(text.slice(start, end), start);
  }

  private decode(raw: string, start: number): string {
    const bad = findBadEscape(raw);
    if (bad >= 0) {
      const sequence = raw.slice(bad, bad + (raw[bad + 1] === 'u' ? 6 : 2));
      throw this.error('FOJS0001', `${sequence} is not an escape sequence`, start + bad);
    }
    const { escape, fallback } = this.options;
    if (escape) return unescapeJson(raw).replace(SPECIAL, escapeUnit);
    return unescapeJson(raw).replace(NOT_XML, (unit) => fallback?.(escapeUnit(unit)) ?? '\uFFFD');
  }

  private expected(what: string): XPathError {
    const found = /^(?:[\w.+-]+|[^])/u.exec(this.text.slice(this.at, this.at + 40));
    return this.error('FOJS0001', `expected ${what}, but found ${found ? quote(found[0]) : 'the end'}`, this.at);
  }

  private error(code: string, message: string, offset: number): XPathError {
    const location = new SourceText(this.text, this.options.uri).locateSpan(offset);
    if (location.uri !== undefined) return new XPathError(code, `invalid JSON: ${message}`, { location });
    return new XPathError(code, `invalid JSON at line ${location.line}, column ${location.column}: ${message}`);
  }
}
