import { XPathError } from '../../base/error.js';

/** Literal text, and the numbers of the groups whose captured substrings go between. */
export type Replacement = readonly (string | number)[];

/** Parses the third argument of fn:replace, for a regular expression with so many groups. */
export function parseReplacement(text: string, groupCount: number): Replacement {
  const parts: (string | number)[] = [];
  for (const [token] of text.matchAll(/[^\\$]+|\\[\\$]?|\$\d*/g)) {
    if (token === '\\' || token === '$') {
      const wanted = token === '$' ? 'a digit' : '"\\" or "$"';
      throw new XPathError(
        'FORX0004',
        `in the replacement string "${text}", "${token}" must be followed by ${wanted}`,
        {
          hint: `for "${token}" itself, write \\${token}`,
        },
      );
    }
    if (token.startsWith('$')) {
      let end = token.length;
      while (Number(token.slice(1, end)) > Math.max(groupCount, 9)) end--;
      const group = Number(token.slice(1, end));
      parts.push(group <= groupCount ? group : '', token.slice(end));
    } else parts.push(token.startsWith('\\') ? token.slice(1) : token);
  }
  return parts;
}

const LAST_NATIVE_GROUP = 99;

/** The replacement as String.replace takes it. */
export function nativeReplacement(parts: Replacement): string | undefined {
  if (parts.some((part) => typeof part === 'number' && part > LAST_NATIVE_GROUP)) return undefined;
  return parts.map(nativePart).join('');
}

function nativePart(part: string | number): string {
  if (typeof part === 'string') return part.replaceAll('$', '$$$$');
  return part === 0 ? '$&' : `$${String(part).padStart(2, '0')}`;
}
