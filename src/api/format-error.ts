import type { StackFrame, XPathError } from '../base/error.js';
import type { Location } from '../base/location.js';
import { ERR_NS, JUTE_NS } from '../base/namespaces.js';
import { printable } from '../base/printable.js';

export interface FormatOptions {
  /** The first word, if it is not to be the error's own `severity`. */
  readonly severity?: 'error' | 'warning';
  /** The URL of a folder. Files in it and below are named relative to it. */
  readonly relativeTo?: string | URL;
  /** Whether to use the colours of a terminal. */
  readonly color?: boolean;
}

const MAX_QUOTED = 160;
const MAX_FRAMES = 12;

/**
 * An error as the command line prints it: code and message, the line at fault, the templates in progress, a hint.
 * Nothing that it quotes can give a command to a terminal.
 */
export function formatError(error: XPathError, options: FormatOptions = {}): string {
  const { severity = error.severity, color = false } = options;
  const paint = (style: string, text: string): string => (color ? `\x1b[${style}m${text}\x1b[0m` : text);
  const accent = severity === 'error' ? '1;31' : '1;33';
  const place = (location: Location): string => `${fileName(location.uri, options.relativeTo)}${location.line}`;
  const locations = [error.related, error.location].filter((location) => location !== undefined);
  const margin = ' '.repeat(Math.max(2, ...locations.map(({ line }) => String(line).length)));
  const lines = [`${paint(accent, `${severity} ${printable(codeOf(error))}`)}: ${printable(error.message)}`];
  for (const location of locations) {
    lines.push(`${margin}${paint('2', '┌─')} ${printable(place(location))}:${location.column}`);
    const quoted = quote(location);
    if (quoted !== undefined) {
      lines.push(`${paint('2', `${String(location.line).padStart(margin.length)}│`)} ${quoted.text}`);
      lines.push(`${margin}${paint('2', '│')} ${quoted.indent}${paint(accent, quoted.marks)}`);
    }
  }
  const notes = foldRepeats(error.frames.map((frame) => describeFrame(frame, place)));
  if (notes.length > MAX_FRAMES) notes.splice(MAX_FRAMES - 4, notes.length - MAX_FRAMES + 1, '…');
  if (error.path !== undefined) notes.unshift(`at ${error.path}`);
  if (error.hint !== undefined) notes.push(`hint: ${error.hint}`);
  return [...lines, ...notes.map((note) => `${margin}${paint('2', '=')} ${printable(note)}`)].join('\n');
}

function codeOf({ code, namespace, prefix }: XPathError): string {
  if (namespace === ERR_NS || namespace === JUTE_NS || namespace === '') return code;
  return prefix === '' ? `Q{${namespace}}${code}` : `${prefix}:${code}`;
}

/** The name of a file and a colon, or nothing for text that has no URI. */
export function fileName(uri: string | undefined, relativeTo: string | URL | undefined): string {
  if (uri === undefined) return '';
  const folder = relativeTo?.toString().replace(/\/?$/, '/');
  const name =
    folder !== undefined && uri.startsWith(folder) ? uri.slice(folder.length) : uri.replace(/^file:\/\/(?=\/)/, '');
  try {
    return `${uri.startsWith('file:') ? decodeURIComponent(name) : name}:`;
  } catch {
    return `${name}:`;
  }
}

/** The line at fault, cut down to the part around the fault if it is long. */
function quote({
  lineText,
  column,
  length = 1,
}: Location): { text: string; indent: string; marks: string } | undefined {
  if (lineText === undefined) return undefined;
  const start = lineText.length > MAX_QUOTED ? Math.max(0, column - 1 - MAX_QUOTED / 2) : 0;
  const end = start + MAX_QUOTED;
  const before = (start > 0 ? '…' : '') + lineText.slice(start, column - 1);
  const rest = lineText.slice(column - 1, end) + (end < lineText.length ? '…' : '');
  return {
    // A space for each control keeps the marks in line.
    text: (before + rest).replace(/(?!\t)\p{Cc}/gu, ' '),
    indent: before.replace(/[^\t]/gu, ' '),
    marks: '^'.repeat(Math.max(1, [...rest.slice(0, length)].length)),
  };
}

function describeFrame(frame: StackFrame, place: (location: Location) => string): string {
  const where = (location: Location | undefined): string => {
    if (location === undefined) return '';
    return ` (${location.uri === undefined ? 'line ' : ''}${place(location)})`;
  };
  const context = frame.context === undefined ? '' : `, at ${frame.context}${where(frame.contextLocation)}`;
  return `in ${frame.description}${where(frame.location)}${context}`;
}

function foldRepeats(notes: readonly string[]): string[] {
  const folded: string[] = [];
  for (let start = 0, end = 1; start < notes.length; start = end++) {
    while (notes[end] === notes[start]) end++;
    folded.push(end - start > 1 ? `${notes[start]}, ${end - start} times` : notes[start]);
  }
  return folded;
}
