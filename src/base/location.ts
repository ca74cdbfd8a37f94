/** A place in a file. Lines and columns count from 1. */
export interface Location {
  readonly uri: string | undefined;
  readonly line: number;
  readonly column: number;
  /** How many characters of the line are at fault, where that is known. */
  readonly length?: number;
  /** The text of the line, for messages that quote it. */
  readonly lineText?: string;
}

/** A place whose line and column are worked out only when a message needs them. */
export interface Site {
  locate(): Location | undefined;
  /** Whether it is an element that is processed with XSLT 1.0 behavior. */
  readonly backwardsCompatible?: boolean;
}

/** Text that holds an expression (an attribute, or a bare XPath), and can say where a span of it lies. */
export interface Origin {
  locateSpan(start: number, end: number): Location | undefined;
}

/** A span of an expression's text. */
export class Span implements Site {
  constructor(
    readonly origin: Origin,
    readonly start: number,
    readonly end: number,
  ) {}

  locate(): Location | undefined {
    return this.origin.locateSpan(this.start, this.end);
  }
}

/** A file, or a chunk of one that begins at the given line and column. Its lines end in a line feed. */
export class SourceText implements Origin {
  private lineStarts: number[] | undefined = undefined;

  constructor(
    readonly text: string,
    readonly uri: string | undefined,
    readonly firstLine: number = 1,
    readonly firstColumn: number = 1,
  ) {}

  locateSpan(start: number, end: number = start): Location {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= start) low = middle;
      else high = middle - 1;
    }
    const lineEnd = low + 1 < starts.length ? starts[low + 1] - 1 : this.text.length;
    const indent = low === 0 ? this.firstColumn - 1 : 0;
    return {
      uri: this.uri,
      line: this.firstLine + low,
      column: indent + start - starts[low] + 1,
      length: Math.max(1, Math.min(end, lineEnd) - start),
      // A line that began in an earlier chunk cannot be quoted.
      lineText: indent === 0 ? this.text.slice(starts[low], lineEnd) : undefined,
    };
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
