import { isXmlChar } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import type { Origin } from '../../base/location.js';
import { SyntaxFault } from '../../syntax/syntax-fault.js';

const REFERENCE = /&(?:(lt|gt|amp|quot|apos)|#(\d+)|#x([\dA-Fa-f]+));|&/g;
const PREDEFINED: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/**
 * Replaces the entity and character references in a text (XQuery 3.1 §3.1.1).
 * @param offset where it lies in its origin
 */
export function expandReferences(text: string, origin: Origin, offset: number): string {
  if (!text.includes('&')) return text;
  return text.replace(REFERENCE, (whole, name?: string, decimal?: string, hex?: string, ...[at]: number[]) => {
    if (name !== undefined) return PREDEFINED[name];
    const [start, end] = [offset + at, offset + at + whole.length];
    if (whole === '&')
      throw new SyntaxFault('this "&" begins no reference', start, end, 'write "&amp;" for an ampersand');
    const code = hex === undefined ? Number(decimal) : parseInt(hex, 16);
    if (isXmlChar(code)) return String.fromCodePoint(code);
    throw new XPathError('XQST0090', `${whole} is not a character of XML`, { location: origin.locateSpan(start, end) });
  });
}
