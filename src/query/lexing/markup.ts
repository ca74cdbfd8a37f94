// The lexical states of direct constructors (XQuery 3.1 §3.9.1).
import { faultAt } from '../../syntax/syntax-fault.js';
import type { Token } from '../../syntax/tokens.js';
import { endOf } from '../../syntax/tokens.js';
import { expandReferences } from './references.js';
import type { Scanner, LexicalState } from './scanner.js';
import type { NamespaceAttribute } from './tokens.js';
import { TagToken, Q, TextToken, NamedToken, isNamespaceAttribute } from './tokens.js';

/** Takes the "{" of an enclosed expression. The state of expressions lies above these, so it is handed to them. */
export type Enclose = (scanner: Scanner) => void;

const BRACE_HINT = 'write "}}" for a curly bracket';

/** Reads the direct constructor that a "<" begins, or the start of it. */
export function openMarkup(scanner: Scanner, enclose: Enclose): void {
  if (scanner.sees('<!--')) return readComment(scanner);
  if (scanner.sees('<?')) return readProcessingInstruction(scanner);
  const name = scanner.nameAt(scanner.at + 1);
  if (name === undefined)
    throw scanner.fault('expected a name after "<"', scanner.at, 'write "&lt;" for the character');
  const tag = scanner.add(new TagToken(Q.TagOpen, `<${name.image}`, scanner.at, name));
  scanner.states.push(new StartTag(tag, enclose));
}

function readComment(scanner: Scanner): void {
  const { at, text } = scanner;
  const end = scanner.find('-->', at + 4, 'comment');
  const hyphens = text.indexOf('--', at + 4);
  if (hyphens < end) throw scanner.fault('a comment cannot hold "--", or end in "-"', hyphens);
  scanner.add(new TextToken(Q.Comment, scanner.upTo(end + 3), at, text.slice(at + 4, end)));
}

function readProcessingInstruction(scanner: Scanner): void {
  const { at, text } = scanner;
  const name = scanner.nameAt(at + 2);
  if (name === undefined || /^xml$|:/i.test(name.image)) {
    throw scanner.fault('expected a target after "<?", which has no colon and is not "xml"', at + 2);
  }
  const end = scanner.find('?>', endOf(name), 'processing instruction');
  const data = scanner.spaceEnd(endOf(name));
  if (data === endOf(name) && data < end) throw scanner.fault('expected a space after the target', data);
  scanner.add(new NamedToken(Q.ProcessingInstruction, scanner.upTo(end + 2), at, name, text.slice(data, end)));
}

class StartTag implements LexicalState {
  constructor(
    readonly opener: TagToken,
    private readonly enclose: Enclose,
  ) {}

  step(scanner: Scanner): void {
    const before = scanner.at;
    scanner.at = scanner.spaceEnd(before);
    if (scanner.sees('/>') || scanner.sees('>')) return this.close(scanner);
    const name = scanner.at > before ? scanner.nameAt(scanner.at) : undefined;
    if (name === undefined) throw scanner.fault('expected a space and an attribute, or ">" or "/>"');
    const equals = scanner.spaceEnd(endOf(name));
    if (scanner.text[equals] !== '=') throw scanner.fault(`expected "=" after the attribute ${name.image}`, equals);
    const quote = scanner.spaceEnd(equals + 1);
    if (!/["']/.test(scanner.text[quote] ?? '')) {
      const hint = scanner.text[quote] === '{' ? `write ${name.image}="{...}"` : undefined;
      throw scanner.fault('expected a value in quotes', quote, hint);
    }
    const opener = scanner.add(new NamedToken(Q.AttributeOpen, scanner.upTo(quote + 1), scanner.at, name));
    const declaration = isNamespaceAttribute(name.image) ? { name, uri: '' } : undefined;
    if (declaration !== undefined) this.opener.declarations.push(declaration);
    scanner.states.push(new AttributeValue(opener, scanner.text[quote], declaration, this.enclose));
  }

  private close(scanner: Scanner): void {
    scanner.states.pop();
    if (scanner.sees('/>')) return void scanner.take(Q.EmptyTagClose, 2);
    scanner.take(Q.TagClose, 1);
    scanner.states.push(new ElementContent(this.opener, this.enclose));
  }
}

const IN_QUOTES = /(?:[^"{}<]+|""|\{\{|\}\})/y;
const IN_APOSTROPHES = /(?:[^'{}<]+|''|\{\{|\}\})/y;
const IN_CONTENT = /(?:[^{}<]+|\{\{|\}\}|<!\[CDATA\[)/y;

/** Reads as many pieces as a pattern matches, into one token. */
function readCharacters(scanner: Scanner, pattern: RegExp, isAttribute: boolean): TextToken | undefined {
  const { text, at: start, source } = scanner;
  let value = '';
  let end = start;
  for (;;) {
    pattern.lastIndex = end;
    const [piece] = pattern.exec(text) ?? [];
    if (piece === undefined) break;
    if (piece === '<![CDATA[') {
      const close = scanner.find(']]>', end + piece.length, 'CDATA section');
      value += text.slice(end + piece.length, close);
      end = close + 3;
      continue;
    }
    pattern.lastIndex = 0;
    // A doubled delimiter is the one piece whose first character is no piece by itself.
    if (!pattern.test(piece[0])) value += piece[0];
    else value += expandReferences(isAttribute ? piece.replace(/[\t\n]/g, ' ') : piece, source, end);
    end += piece.length;
  }
  return end === start ? undefined : scanner.add(new TextToken(Q.Characters, scanner.upTo(end), start, value));
}

class AttributeValue implements LexicalState {
  constructor(
    readonly opener: Token,
    private readonly quote: string,
    private readonly declaration: NamespaceAttribute | undefined,
    private readonly enclose: Enclose,
  ) {}

  step(scanner: Scanner): void {
    const { quote, declaration } = this;
    const characters = readCharacters(scanner, quote === '"' ? IN_QUOTES : IN_APOSTROPHES, true);
    if (characters !== undefined) {
      if (declaration?.uri !== undefined) declaration.uri = characters.payload;
    } else if (scanner.sees(quote)) {
      scanner.take(Q.AttributeClose, 1);
      scanner.states.pop();
    } else if (scanner.sees('{')) {
      if (declaration !== undefined) declaration.uri = undefined;
      this.enclose(scanner);
    } else if (scanner.sees('}')) throw scanner.fault('this "}" closes nothing', scanner.at, BRACE_HINT);
    else throw scanner.fault('an attribute value cannot hold "<"', scanner.at, 'write "&lt;"');
  }
}

class ElementContent implements LexicalState {
  constructor(
    readonly opener: Token,
    private readonly enclose: Enclose,
  ) {}

  step(scanner: Scanner): void {
    if (readCharacters(scanner, IN_CONTENT, false) !== undefined) return;
    if (scanner.sees('{')) return this.enclose(scanner);
    if (scanner.sees('}')) {
      const hint = `close ${this.opener.image}> first, or ${BRACE_HINT}`;
      throw scanner.mismatch ?? scanner.fault('this "}" closes nothing', scanner.at, hint);
    }
    if (!scanner.sees('</')) return openMarkup(scanner, this.enclose);
    const name = scanner.nameAt(scanner.at + 2);
    if (name === undefined) throw scanner.fault('expected a name after "</"', scanner.at + 2);
    const end = scanner.spaceEnd(endOf(name));
    if (scanner.text[end] !== '>') throw scanner.fault('expected ">" at the end of the end tag', end);
    if (`<${name.image}` !== this.opener.image) {
      scanner.mismatch ??= faultAt(this.opener, `${this.opener.image}> is not closed before </${name.image}>`);
    }
    scanner.add(new NamedToken(Q.EndTag, scanner.upTo(end + 1), scanner.at, name));
    scanner.states.pop();
  }
}
