import type { Limits } from '../../base/limits.js';
import { type CharacterSet, multiCharacterSet, propertySet } from './character-set.js';
import { Regex } from './regex.js';
import { SafeEngine } from './safe-engine.js';
import { END, START, type ParsedRegex, type Term } from './term.js';
import { XPathRegexParser } from './xpath-parser.js';

const ALL_CHARACTERS: CharacterSet = { members: '', complement: true };

/** A pattern of XML Schema 1.1 (Part 2, appendix G). Throws FORX0002. */
export function parseXsdPattern(pattern: string, limits: Limits): Term {
  return new XsdRegexParser(pattern, '', limits, false).parse().root;
}

/** What matches a text if one of some patterns matches the whole of it. */
export function compileXsdPatterns(terms: readonly Term[]): Regex {
  const body: Term = terms.length === 1 ? terms[0] : { kind: 'choice', terms };
  const parsed: ParsedRegex = { root: { kind: 'sequence', terms: [START, body, END] }, parents: [0], nativeFlags: 'u' };
  return new Regex(parsed, new SafeEngine(parsed));
}

/** The syntax of XPath, without what XPath added: anchors, captures, back-references and reluctant quantifiers. */
class XsdRegexParser extends XPathRegexParser {
  protected override atom(): Term {
    if (this.peek() === '^' || this.peek() === '$') return this.literal(this.next());
    if (this.peek() === '\\') this.checkEscape();
    return super.atom();
  }

  protected override group(): Term {
    if (this.take('?')) this.fail('a pattern of XML Schema has no groups that start with "(?"');
    return this.groupBody();
  }

  protected override quantified(body: Term): Term {
    const bounds = this.quantifier();
    if (bounds === undefined) return body;
    if (this.take('?')) this.fail('a pattern of XML Schema has no reluctant quantifiers');
    return { kind: 'repeat', min: bounds[0], max: bounds[1], reluctant: false, body };
  }

  protected override escape(): string | CharacterSet {
    const letter = this.peek();
    if ('\\|.?*+(){}-[]^nrtpP'.includes(letter) || multiCharacterSet(letter) !== undefined) return super.escape();
    this.next();
    const advice = /[\p{L}\d]/u.test(letter) ? '' : `; write "${letter}" without the backslash`;
    return this.fail(`a pattern of XML Schema has no escape \\${letter}${advice}`);
  }

  /** A block that a later Unicode may have stands for all characters, and so does its complement. */
  protected override namedSet(name: string, complement: boolean): CharacterSet {
    if (!/^Is[a-zA-Z0-9-]+$/.test(name)) return super.namedSet(name, complement);
    return propertySet(name, complement) ?? ALL_CHARACTERS;
  }

  private checkEscape(): void {
    if (!/[1-9]/.test(this.characters[this.position + 1] ?? '')) return;
    this.position += 2;
    this.fail('a pattern of XML Schema has no back-references');
  }
}
