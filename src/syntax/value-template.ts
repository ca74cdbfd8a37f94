import { XPathError } from '../base/error.js';
import type { Origin } from '../base/location.js';
import type { Expression } from '../expr/core/expression.js';
import type { StaticContext } from '../expr/core/static-context.js';
import { parseEnclosed } from './parse.js';

/** The fixed and variable parts of a value template (XSLT 3.0 §5.6). No fixed part is empty or next to another. */
export function parseValueTemplate(text: string, context: StaticContext, origin: Origin): (string | Expression)[] {
  const parts: (string | Expression)[] = [];
  let fixed = '';
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char !== '{' && char !== '}') continue;
    fixed += text.slice(start, at);
    if (text.startsWith(char, at + 1)) {
      fixed += char;
      at++;
    } else if (char === '{') {
      const [expression, close] = parseEnclosed(text, at, context, origin);
      at = close;
      if (expression !== undefined) {
        if (fixed !== '') parts.push(fixed);
        parts.push(expression);
        fixed = '';
      }
    } else {
      throw new XPathError('XTSE0370', 'this "}" has no matching "{"', {
        location: origin.locateSpan(at, at + 1),
        hint: 'write "}}" for a literal curly bracket',
      });
    }
    start = at + 1;
  }
  fixed += text.slice(start);
  if (fixed !== '') parts.push(fixed);
  return parts;
}
