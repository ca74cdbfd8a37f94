import { codeName } from '../../base/characters.js';
import { SourceText } from '../../base/location.js';
import { Plain } from './optional.js';
import { Scanner } from './scanner.js';

const SUSPECT_10 = /[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]/g;
const ILLEGAL_10 = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/g;
const ILLEGAL_11 = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]/g;
const DECLARATION_START = /^<\?xml[ \t\r\n]/;
const VERSION_11 = /^<\?xml\s+version\s*=\s*["']1\.1["']/;

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export function declaresXml11(text: string): boolean {
  return VERSION_11.test(text);
}

/** Normalizes the line ends of a file or chunk (XML §2.11), and checks that XML allows all its characters. */
export function openText(
  raw: string,
  uri: string | undefined,
  isXml11: boolean,
  line: number = 1,
  column: number = 1,
): Scanner {
  // One scan clears most files of carriage returns, surrogates and illegal characters alike.
  SUSPECT_10.lastIndex = Plain?.clearLength(raw) ?? 0;
  const isPlain = !isXml11 && !SUSPECT_10.test(raw);
  const text = isPlain ? raw : normalizeLineEnds(raw, isXml11, line === 1 && column === 1);
  const input = Scanner.ofFile(new SourceText(text, uri, line, column), isXml11);
  const at = isPlain ? -1 : searchUnpaired(text, isXml11 ? ILLEGAL_11 : ILLEGAL_10);
  if (at < 0) return input;
  const code = text.charCodeAt(at);
  const how = isXml11 && code > 0 && code < 0xa0 ? 'XML 1.1 only as a character reference' : undefined;
  const message = `the character ${codeName(code)} is ${how === undefined ? 'not allowed in XML' : `allowed in ${how}`}`;
  const isWide = code === 0 && text.charCodeAt(at + 2) === 0;
  throw input.error(message, at, at, isWide ? 'the file is probably in UTF-16, with no byte-order mark' : undefined);
}

/** The first match that is not in a surrogate pair. A pattern with the flag u would say, but is far slower. */
function searchUnpaired(text: string, pattern: RegExp): number {
  for (pattern.lastIndex = 0; pattern.test(text); pattern.lastIndex++) {
    const at = pattern.lastIndex - 1;
    if ((text.codePointAt(at) as number) <= 0xffff) return at;
  }
  return -1;
}

function normalizeLineEnds(text: string, isXml11: boolean, isStart: boolean): string {
  if (!isXml11) return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  // The line ends that XML 1.1 adds do not count within the declaration.
  const head = isStart && DECLARATION_START.test(text) ? text.indexOf('>') + 1 : 0;
  return text.slice(0, head).replace(/\r\n?/g, '\n') + text.slice(head).replace(/\r[\n\x85]?|[\x85\u2028]/g, '\n');
}

/**
 * Passes the XML declaration of a document, or the text declaration of an external entity, if there is one.
 * Says whether it has standalone="yes".
 */
export function readDeclaration(input: Scanner, isDocument: boolean): boolean {
  if (!DECLARATION_START.test(input.text)) return false;
  input.pos = 5;
  const version = pseudoAttribute(input, 'version', /^1\.[0-9]+$/, '1.0 or 1.1', isDocument);
  if (version === '1.1' && !input.isXml11) throw input.error('an XML 1.0 document cannot use an XML 1.1 entity', 0, 5);
  pseudoAttribute(input, 'encoding', /^[A-Za-z][\w.-]*$/, 'the name of an encoding', !isDocument);
  const standalone = isDocument ? pseudoAttribute(input, 'standalone', /^(yes|no)$/, 'yes or no', false) : undefined;
  input.skipSpace();
  input.expect('?>', `to end the ${isDocument ? 'XML' : 'text'} declaration`);
  return standalone === 'yes';
}

function pseudoAttribute(
  input: Scanner,
  name: string,
  form: RegExp,
  formName: string,
  isRequired: boolean,
): string | undefined {
  const start = input.pos;
  if (!input.skipSpace() || !input.accept(name)) {
    if (isRequired) throw input.expected(`"${name}" in the declaration`);
    input.pos = start;
    return undefined;
  }
  input.skipSpace();
  input.expect('=', `after "${name}"`);
  input.skipSpace();
  const at = input.pos;
  const value = input.quoted(`the ${name}`);
  if (!form.test(value))
    throw input.error(`${name} must be ${formName}, but is "${value.slice(0, 40)}"`, at, input.pos);
  return value;
}
