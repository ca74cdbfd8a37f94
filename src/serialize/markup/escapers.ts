import { XPathError } from '../../base/error.js';
import { Escaper } from '../expansion.js';
import { describeCharacter } from '../charset.js';
import type { Settings } from '../settings.js';

/** The escapers of one markup language. */
export interface Escapers {
  readonly text: Escaper;
  readonly attribute: Escaper;
  /** For disable-output-escaping, which cannot apply to a character that the encoding lacks. */
  readonly disabled: Escaper;
  /** The reference for a character that a CDATA section cannot hold. */
  readonly reference: (code: number) => string | undefined;
}

// Each pair is for an encoding that has all of Unicode, and for one that has not.
const TEXT = [/[&<>\0-\x08\x0b-\x1f\x7f-\x9f\u2028]/g, /[&<>\0-\x08\x0b-\x1f\x7f-\uffff]/g];
const HTML_TEXT = [/[&<>\0-\x08\x0b-\x1f\x7f-\xa0]/g, TEXT[1]];
const ATTRIBUTE = [/[&<>"\0-\x1f\x7f-\xa0\u2028]/g, /[&<>"\0-\x1f\x7f-\uffff]/g];
const STEERING_TAG = /^<(\/?script|\/(style|title|textarea|xmp|iframe|no))/i;
const NOT_ASCII = /[\x80-\uffff]/g;

function markupEntity(code: number, settings: Settings): string | undefined {
  if (code === 0x26) return '&amp;';
  if (code === 0x3c) return '&lt;';
  if (code === 0x3e) return '&gt;';
  if (code === 0x22) return settings.xslt1 ? '&quot;' : '&#34;';
  return undefined;
}

function isControl(code: number): boolean {
  return code < 0x20 ? code !== 0x09 && code !== 0x0a && code !== 0x0d : code >= 0x7f && code <= 0x9f;
}

function disabledEscaper({ charset }: Settings): Escaper {
  return new Escaper(NOT_ASCII, (code) => (charset.has(code) ? undefined : `&#${code};`));
}

export function illegalInXml(code: number, where: string, version: string): XPathError {
  return new XPathError('SERE0006', `${describeCharacter(code)} is not allowed in ${where} in XML ${version}`);
}

export function xmlEscapers(settings: Settings, version: string): Escapers {
  const { charset, xslt1 } = settings;
  const reference = (code: number): string | undefined => {
    if (code < 0x20 && isControl(code) && (version === '1.0' || code === 0)) throw illegalInXml(code, 'text', version);
    if (code >= 0x20 && !isControl(code) && code !== 0x2028 && charset.has(code)) return undefined;
    if (xslt1) return `&#${code};`;
    return `&#x${code < 0x20 ? code.toString(16).toUpperCase() : code.toString(16)};`;
  };
  const replace = (code: number): string | undefined => markupEntity(code, settings) ?? reference(code);
  const range = charset.isUnicode ? 0 : 1;
  return {
    text: new Escaper(TEXT[range], replace),
    attribute: new Escaper(ATTRIBUTE[range], replace),
    disabled: disabledEscaper(settings),
    reference,
  };
}

export function htmlEscapers(settings: Settings, isHtml5: boolean): Escapers {
  const { charset, xslt1 } = settings;
  const reference = (code: number): string | undefined => {
    if (isControl(code)) {
      if (!isHtml5) settings.fail('SERE0014', `${describeCharacter(code)} is not allowed in HTML 4`);
    } else if (code === 0xa0 && !(xslt1 && charset.has(code))) return '&nbsp;';
    else if (code >= 0x20 ? charset.has(code) : xslt1 && code !== 0x0d) return undefined;
    return `&#${code};`;
  };
  const range = charset.isUnicode ? 0 : 1;
  return {
    text: new Escaper(HTML_TEXT[range], (code) => markupEntity(code, settings) ?? reference(code)),
    attribute: new Escaper(ATTRIBUTE[range], (code, text, index) => {
      if (code === 0x26 && text[index + 1] === '{') return undefined;
      // An end tag counts even in an attribute, if that is within an element such as noscript.
      if (code === 0x3c && !xslt1 && !STEERING_TAG.test(text.slice(index, index + 10))) return undefined;
      return markupEntity(code, settings) ?? reference(code);
    }),
    disabled: disabledEscaper(settings),
    reference,
  };
}

/** Text as CDATA sections, broken around "]]>" and around what must be a character reference. */
export function cdataSections(text: string, reference: Escapers['reference']): string {
  const section = (part: string): string =>
    part === '' ? '' : `<![CDATA[${part.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
  let written = '';
  let done = 0;
  for (const match of text.matchAll(/[^\t\n -~]/gu)) {
    const replacement = reference(match[0].codePointAt(0) as number);
    if (replacement === undefined) continue;
    written += section(text.slice(done, match.index)) + replacement;
    done = match.index + match[0].length;
  }
  return written + section(text.slice(done));
}
