import type { XPathError } from '../../base/error.js';
import type { Scanner } from './scanner.js';

const HTML_HINT = 'this looks like HTML, which is not XML: read it with --html (the option html)';

/** Advice for a file that is not well-formed and begins as an HTML page does. */
export function htmlHint(text: string): string | undefined {
  const head = text.slice(0, 1000);
  return /<!doctype\s+html|^\s*<(html|head|body)[\s>]/i.test(head) && !/^<\?xml|xmlns/.test(head)
    ? HTML_HINT
    : undefined;
}

/** The error for what stands where the root element should begin. */
export function notADocument(input: Scanner): XPathError {
  const { text, pos } = input;
  const head = text.slice(pos, pos + 300);
  if (input.atEnd) return input.error(pos === 0 ? 'the document is empty' : 'the document has no root element');
  if (/^<!doctype\s+html/i.test(head)) {
    return input.error('expected XML, but found the DOCTYPE of an HTML page', pos, pos + 9, HTML_HINT);
  }
  if (/^<!doctype/i.test(head)) return input.error('"<!DOCTYPE" must be in upper case', pos, pos + 9);
  if (/^(\{\s*["}]|\[\s*[-"{[\]\dtfn])/.test(head)) {
    return input.error('expected XML, but found what looks like JSON', pos, pos, 'read it with --json or parse-json()');
  }
  let hint: string | undefined;
  if (head.startsWith('&lt;')) hint = 'the markup has been escaped once too often';
  else if (head.startsWith('ï»¿')) hint = 'this is a byte-order mark of UTF-8 that was decoded as another encoding';
  else if (/^(\w+:\/\/[^\s<]+|[^<\n]+\.\w{2,5})\s*$/.test(head)) {
    hint = 'this looks like the name of a file, but a string is taken as XML text: pass a URL object to read a file';
  }
  return input.expected('the root element', pos, hint);
}

/** The error for what follows the root element. */
export function afterRoot(input: Scanner): XPathError {
  const start = input.pos;
  const tag = /^<\/?[^\s<>/!]+/.exec(input.text.slice(start, start + 100))?.[0];
  if (tag === undefined) return input.expected('nothing but comments after the root element');
  if (tag[1] === '/') return input.error(`the end tag ${tag}> has no start tag`, start, start + tag.length);
  const message = `a document has only one root element, but ${tag}> is a second`;
  return input.error(message, start, start + tag.length, htmlHint(input.text) ?? 'put them all in one element');
}
