import type { Location, XPathError } from '../../../src/browser/index.js';
import type { Note, Place, Problem } from './protocol.js';

/** The folder in which the files of a project seem to lie. */
export const FOLDER = 'file:///playground/';
const MAX_FRAMES = 6;
const READING_HINT = 'the playground reads only its own files; Add makes one';

export function uriOf(name: string): string {
  return new URL(name, FOLDER).href;
}

/** The name within the folder, or the whole URI of anything outside it. */
export function nameOf(uri: string): string {
  if (!uri.startsWith(FOLDER)) return uri;
  try {
    return decodeURIComponent(uri.slice(FOLDER.length));
  } catch {
    return uri;
  }
}

export function placeOf(location: Location | undefined): Place | undefined {
  if (location?.uri === undefined) return undefined;
  return { file: nameOf(location.uri), line: location.line, column: location.column, length: location.length };
}

export function problemOf(error: XPathError, severity: Problem['severity']): Problem {
  const notes: Note[] = error.frames
    .slice(0, MAX_FRAMES)
    .map(({ description, location, context, contextLocation }) => ({
      text: `in ${description}${context === undefined ? '' : `, at ${context}`}`,
      place: placeOf(contextLocation ?? location),
    }));
  if (error.frames.length > MAX_FRAMES) notes.push({ text: `and ${error.frames.length - MAX_FRAMES} more` });
  if (error.path !== undefined) notes.push({ text: `at ${error.path}` });
  // The library's advice names options that the playground does not have.
  const hint = error.hint?.includes('option access') ? READING_HINT : error.hint;
  if (hint !== undefined) notes.push({ text: `hint: ${hint}` });
  const message = error.message.replaceAll(FOLDER, '');
  return { severity, code: error.code, message, place: placeOf(error.location), notes };
}
