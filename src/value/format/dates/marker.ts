import { XPathError } from '../../../base/error.js';

/** A variable marker of a date picture (F&O 3.1 §9.8.4.1). */
export interface Marker {
  readonly component: string;
  /** The first presentation modifier, or ''. */
  readonly token: string;
  /** The second presentation modifier, or ''. */
  readonly modifier: string;
  readonly hasWidth: boolean;
  /** 0 where there is no minimum. */
  readonly minWidth: number;
  /** Infinity where there is no maximum. */
  readonly maxWidth: number;
}

/** Far above any real use, and far below the length at which padding would exhaust memory. */
const WIDTH_LIMIT = 10_000;

/** The literal substrings and variable markers of a picture. Throws FOFD1340. */
export function parseDatePicture(picture: string): (string | Marker)[] {
  const fail = (problem: string): never => {
    throw new XPathError('FOFD1340', `the picture "${picture}" is invalid: ${problem}`);
  };
  return Array.from(picture.matchAll(/[^[\]]+|\[\[|\]\]|\[([^\]]*)\]|[^]/g), ([text, marker]) => {
    if (marker !== undefined) return parseMarker(marker.replace(/[ \t\n\r]/g, ''), fail);
    if (text === '[' || text === ']') fail(`a "${text}" has no partner; for the bracket itself, write it twice`);
    return text === '[[' || text === ']]' ? text[0] : text;
  });
}

function parseMarker(text: string, fail: (problem: string) => never): Marker {
  if (!/^[YMDdFWwHhPmsfZzCE]/.test(text)) fail(`[${text}] must start with one of Y M D d F W w H h P m s f Z z C E`);
  const comma = text.lastIndexOf(',');
  const modifiers = text.slice(1, comma < 0 ? undefined : comma);
  const modifier = /.([atco])$/.exec(modifiers)?.[1] ?? '';
  const width = /^(\d+|\*)(?:-(\d+|\*))?$/.exec(comma < 0 ? '*' : text.slice(comma + 1));
  const [, min, max = '*'] = width ?? fail(`the width in [${text}] must be like 2, 2-4, *-4 or 2-*`);
  const minWidth = min === '*' ? 0 : Number(min);
  const maxWidth = max === '*' ? Infinity : Number(max);
  if ((min !== '*' && minWidth < 1) || maxWidth < Math.max(minWidth, 1) || minWidth > WIDTH_LIMIT) {
    fail(`the minimum width in [${text}] must be from 1 to ${WIDTH_LIMIT}, and the maximum no less`);
  }
  const token = modifiers.slice(0, modifiers.length - modifier.length);
  return { component: text[0], token, modifier, hasWidth: comma >= 0, minWidth, maxWidth };
}

/** Pads with spaces to the minimum width. */
export function padToWidth(text: string, { minWidth }: Marker): string {
  return minWidth === 0 ? text : text + ' '.repeat(Math.max(0, minWidth - Array.from(text).length));
}
