import { textBetween } from '../base/string-methods.js';

/** The text of the five entities that need no declaration. */
export function predefinedEntity(name: string): string | undefined {
  switch (name) {
    case 'amp':
      return '&';
    case 'lt':
      return '<';
    case 'gt':
      return '>';
    case 'quot':
      return '"';
    case 'apos':
      return "'";
    default:
      return undefined;
  }
}

/**
 * The text of a row. A stop that is complemented marks a span that still holds references to predefined entities:
 * replacing them only when the text is read keeps a large document from holding a string for each such node.
 */
export function rowText(piece: string, start: number, stop: number): string {
  return stop >= 0 ? textBetween(piece, start, stop) : expandReferences(piece.slice(start, ~stop));
}

/** Where the span of a row ends in its piece. */
export function spanEnd(stop: number): number {
  return stop >= 0 ? stop : ~stop;
}

function expandReferences(written: string): string {
  let text = '';
  let done = 0;
  for (let at = written.indexOf('&'); at >= 0; at = written.indexOf('&', done)) {
    const end = written.indexOf(';', at);
    text += written.slice(done, at) + (predefinedEntity(written.slice(at + 1, end)) as string);
    done = end + 1;
  }
  return text + written.slice(done);
}
