/** Where a document, an element, a comment or a processing instruction stands in the text of its file. */
export interface Markup {
  readonly start: number;
  /** The end of the start tag. */
  readonly contentStart: number;
  /** The start of the end tag. */
  contentEnd: number;
  end: number;
  /** All but text, which lies between them. */
  readonly children: Markup[];
}

/** Finds the markup of a document that is known to be well-formed. Its XML declaration and doctype count as text. */
export function scanMarkup(text: string): Markup {
  const open: Markup[] = [{ start: 0, contentStart: 0, contentEnd: text.length, end: text.length, children: [] }];
  for (let start = text.indexOf('<'), end; start >= 0; start = text.indexOf('<', end)) {
    end = endOf(text, start);
    const parent = open[open.length - 1];
    const mark = text[start + 1];
    if (mark === '/') Object.assign(open.pop() as Markup, { contentEnd: start, end });
    else if (mark === '!' ? text[start + 2] === '-' : start > 0 || !/^<\?xml\s/.test(text)) {
      const markup = { start, contentStart: end, contentEnd: end, end, children: [] };
      parent.children.push(markup);
      if (mark !== '!' && mark !== '?' && text[end - 2] !== '/') open.push(markup);
    }
  }
  return open[0];
}

/** The text before the child at a position, or before the end tag. */
export function gapOf(text: string, { children, contentStart, contentEnd }: Markup, position: number): string {
  return text.slice(children[position - 1]?.end ?? contentStart, children[position]?.start ?? contentEnd);
}

/** The end of what begins with the "<" at `start`. */
function endOf(text: string, start: number): number {
  const past = (closer: string, from: number): number => {
    const at = text.indexOf(closer, from);
    return at < 0 ? text.length : at + closer.length;
  };
  if (text.startsWith('<!--', start)) return past('-->', start + 4);
  if (text.startsWith('<![', start)) return past(']]>', start);
  if (text[start + 1] === '?') return past('?>', start);
  for (let i = start + 1; i < text.length;) {
    const character = text[i];
    if (character === '>') return i + 1;
    // Only a doctype has markup within it.
    if (character === '<') i = endOf(text, i);
    else i = character === '"' || character === "'" ? past(character, i + 1) : i + 1;
  }
  return text.length;
}
