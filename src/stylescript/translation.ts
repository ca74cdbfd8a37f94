import { type Location, SourceText } from '../base/location.js';

/** Some XML, and the span of the script that it stands for. */
export interface Piece {
  readonly xml: string;
  readonly start: number;
  readonly end: number;
}

/** XML that a script has no text for, and that is placed at `start`. */
export function implied(xml: string, start: number, end: number = start): Piece {
  return { xml, start, end };
}

/** A span of a script as the text of an element or of an attribute. Each reference is a piece of its own. */
export function escaped(script: string, start: number, end: number): Piece[] {
  return Array.from(script.slice(start, end).matchAll(/([&<>"])|[^&<>"]+/g), ({ 0: text, 1: markup, index }) => ({
    xml: markup === undefined ? text : `&#${markup.charCodeAt(0)};`,
    start: start + index,
    end: start + index + text.length,
  }));
}

/** The XSLT that a script stands for. Whatever asks for a place in it is given the place in the script. */
export class Translation extends SourceText {
  /** Where each piece starts in the XSLT. */
  private readonly offsets: number[] = [];

  constructor(
    private readonly script: SourceText,
    private readonly pieces: readonly Piece[],
  ) {
    super(pieces.map(({ xml }) => xml).join(''), script.uri);
    let offset = 0;
    for (const { xml } of pieces) {
      this.offsets.push(offset);
      offset += xml.length;
    }
  }

  override locateSpan(start: number, end: number = start): Location {
    const [from] = this.spanOf(start);
    return this.script.locateSpan(from, end > start ? this.spanOf(end - 1)[1] : from);
  }

  /** The span of the script that one unit of the XSLT came from. */
  private spanOf(offset: number): [number, number] {
    let low = 0;
    for (let high = this.pieces.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.offsets[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    const { xml, start, end } = this.pieces[low];
    if (!this.script.text.startsWith(xml, start) || xml.length !== end - start) return [start, end];
    const at = start + offset - this.offsets[low];
    return [at, at + 1];
  }
}
