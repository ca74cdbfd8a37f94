import { XPathError } from '../base/error.js';
import { codePointAt, unitAt } from '../base/string-methods.js';
import type { Settings } from './settings.js';

/** Replaces the characters that one context cannot hold as they are. */
export class Escaper {
  private readonly keepsNewline: boolean;
  /** The length up to which `isPlain` is tried. */
  private readonly short: number;

  /**
   * @param special a global pattern for one UTF-16 unit that may need replacing
   * @param replace gives the replacement of a code point, or undefined to leave it
   */
  constructor(
    private readonly special: RegExp,
    private readonly replace: (code: number, text: string, index: number) => string | undefined,
  ) {
    this.keepsNewline = '\n'.search(special) < 0;
    this.short = PLAIN.search(special) < 0 ? SHORT : -1;
  }

  escape(text: string): string {
    if (text.length <= this.short && isPlain(text, this.keepsNewline)) return text;
    const special = this.special;
    special.lastIndex = 0;
    return special.test(text) ? this.escapeFrom(text, special) : text;
  }

  private escapeFrom(text: string, special: RegExp): string {
    let escaped = '';
    let done = 0;
    do {
      const index = special.lastIndex - 1;
      const code = codePointAt(text, index) as number;
      const next = index + (code > 0xffff ? 2 : 1);
      const replacement = this.replace(code, text, index);
      if (replacement !== undefined) {
        escaped += text.slice(done, index) + replacement;
        done = next;
      }
      special.lastIndex = next;
    } while (special.test(text));
    return escaped + text.slice(done);
  }
}

/** Up to this length, a loop costs less than calling a regular expression. */
const SHORT = 16;

const PLAIN = String.fromCharCode(
  ...Array.from({ length: 0x7f }, (_, unit) => unit).filter((unit) => isPlain(String.fromCharCode(unit), false)),
);

/** Whether a text is all printable ASCII that has no meaning in markup. */
function isPlain(text: string, keepsNewline: boolean): boolean {
  for (let i = 0, { length } = text; i < length; i++) {
    const unit = unitAt(text, i);
    if (unit > 0x3e ? unit < 0x7f : unit === 0x20 || (unit > 0x26 && unit < 0x3c) || (unit === 0x0a && keepsNewline))
      continue;
    return false;
  }
  return true;
}

const FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD', 'fully-normalized'];

/** Character maps and Unicode normalization, which come before escaping (Serialization 3.1 §4). */
export class Expansion {
  private readonly mapped: RegExp | undefined;

  private constructor(
    private readonly settings: Settings,
    private readonly map: ReadonlyMap<string, string>,
    private readonly form: string | undefined,
  ) {
    const escapes = Array.from(map.keys(), (character) => `\\u{${codePointAt(character, 0)?.toString(16)}}`);
    this.mapped = map.size === 0 ? undefined : new RegExp(`([${escapes.join('')}])`, 'u');
  }

  /** Undefined where the parameters ask for neither. */
  static of(settings: Settings): Expansion | undefined {
    const { 'use-character-maps': map, 'normalization-form': form = 'none' } = settings.parameters;
    if (form === 'none') return map?.size ? new Expansion(settings, map, undefined) : undefined;
    if (FORMS.includes(form)) return new Expansion(settings, map ?? new Map(), form);
    throw new XPathError('SESU0011', `normalization-form must be none or one of ${FORMS.join(', ')}, but is ${form}`);
  }

  /** `escape` sees only the characters that are not mapped. */
  expand(text: string, escape: (text: string) => string): string {
    if (this.mapped === undefined || !this.mapped.test(text)) return escape(this.normalize(text));
    let expanded = '';
    text.split(this.mapped).forEach((part, i) => {
      if (i % 2 === 0) expanded += escape(this.normalize(part, i === 0));
      else expanded += this.settings.encodable(this.map.get(part) as string, 'a character map');
    });
    return expanded;
  }

  normalize(text: string, isStart: boolean = true): string {
    if (this.form !== 'fully-normalized') return this.form === undefined ? text : text.normalize(this.form);
    if (isStart && /^\p{M}/u.test(text)) {
      throw new XPathError('SERE0012', 'fully normalized text cannot begin with a combining character');
    }
    return text.normalize('NFC');
  }
}
