import { hasSurrogates, isHighSurrogate } from '../../base/characters.js';
import { unitAt } from '../../base/string-methods.js';
import { MeasuredText } from './measured-text.js';

// XPath counts characters, where a JavaScript string counts UTF-16 units and has no room for a count of its own. So a
// run remembers the long strings that it last measured, and works out the measures of what it cuts or joins from them.

/** Below this many characters, a loop is quicker than a search for surrogates. */
const SHORT = 16;
/** Below this many units, to measure a string again is as quick as to remember it. */
const LONG = 128;
/** How many strings of about one length are remembered. */
const KEPT = 16;

/** The run, which holds what is remembered so that nothing outlives it. */
export interface Run {
  cached<T>(owner: object, create: () => T): T;
}

const newShelves = (): MeasuredText[][] => [];

/** The strings within a factor of two in length, the last used first. Many short ones cannot push out a long one. */
function shelfFor(run: Run, text: string): MeasuredText[] {
  return (run.cached(newShelves, newShelves)[Math.clz32(text.length)] ??= []);
}

function recall(run: Run, text: string): MeasuredText | undefined {
  if (text.length < LONG) return undefined;
  const shelf = shelfFor(run, text);
  for (let i = 0; i < shelf.length; i++) if (shelf[i].isOf(text)) return putFirst(shelf, shelf[i], i);
  return undefined;
}

function remember(run: Run, text: string, measured: MeasuredText): MeasuredText {
  const shelf = shelfFor(run, text);
  return putFirst(shelf, measured, Math.min(shelf.length, KEPT - 1));
}

function putFirst(shelf: MeasuredText[], measured: MeasuredText, vacated: number): MeasuredText {
  for (let i = vacated; i > 0; i--) shelf[i] = shelf[i - 1];
  return (shelf[0] = measured);
}

function measure(run: Run, text: string): MeasuredText {
  return recall(run, text) ?? remember(run, text, MeasuredText.of(text));
}

/** fn:string-length. */
export function codepointLength(run: Run, text: string): number {
  let length = text.length;
  if (length >= LONG) return measure(run, text).length;
  if (length > SHORT && !hasSurrogates(text)) return length;
  for (let i = text.length - 2; i >= 0; i--) if (isHighSurrogate(unitAt(text, i))) length--;
  return length;
}

/** The offset that lies some characters after another, or else the end. */
function advance(text: string, offset: number, count: number): number {
  const length = text.length;
  if (count >= length - offset) return length;
  if (count > SHORT && !hasSurrogates(text)) return offset + count;
  for (; count > 0 && offset < length; count--) offset += isHighSurrogate(unitAt(text, offset)) ? 2 : 1;
  return offset;
}

/** fn:substring. */
export function substring(run: Run, text: string, start: number, length: number | undefined): string {
  const rounded = Math.round(start);
  const skipped = Math.max(rounded, 1) - 1;
  const count = (length === undefined ? Infinity : rounded + Math.round(length)) - skipped - 1;
  if (!(count > 0)) return '';
  if (text.length < LONG || (skipped <= SHORT && (count <= SHORT || count >= text.length))) {
    const offset = advance(text, 0, skipped);
    return sliceText(run, text, offset, advance(text, offset, count));
  }
  const measured = measure(run, text);
  return sliceText(run, text, measured.offsetOf(skipped), measured.offsetOf(skipped + count));
}

/** The part of a string between two offsets. If the string has been measured, so has the part. */
export function sliceText(run: Run, text: string, start: number, end: number): string {
  if (end - start === text.length) return text;
  const part = text.slice(start, end);
  const whole = part.length < LONG ? undefined : recall(run, text);
  if (whole !== undefined) remember(run, part, whole.part(part, start));
  return part;
}

/** One string and then another. If the longer has been measured, so has the result. */
export function joinTexts(run: Run, front: string, back: string): string {
  const text = front + back;
  if (text.length >= LONG && front !== '' && back !== '') {
    const isFrontLonger = front.length >= back.length;
    const longer = recall(run, isFrontLonger ? front : back);
    if (longer !== undefined) {
      remember(run, text, new MeasuredText(text, longer.length + codepointLength(run, isFrontLonger ? back : front)));
    }
  }
  return text;
}
