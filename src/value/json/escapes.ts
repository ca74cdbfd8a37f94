/** The characters that XML 1.0 does not allow. Each is one UTF-16 unit. */
export const NOT_XML: RegExp = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const SHORT_ESCAPES: Readonly<Record<string, string | undefined>> = {
  '"': '\\"',
  '\\': '\\\\',
  '/': '\\/',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** The JSON escape sequence for one UTF-16 unit: of two characters where there is one, or else of six. */
export function escapeUnit(unit: string): string {
  return SHORT_ESCAPES[unit] ?? unicodeEscape(unit);
}

/** The escape sequence of six characters. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** The offset of the first backslash that does not begin a JSON escape sequence, or -1. */
export function findBadEscape(text: string): number {
  for (const match of text.matchAll(/\\(["\\/bfnrt]|u[0-9A-Fa-f]{4})?/g))
    if (match[1] === undefined) return match.index;
  return -1;
}

/** Expands escape sequences, all of which are valid. */
export function unescapeJson(text: string): string {
  return text.replace(/\\(?:u(.{4})|(.))/g, (_, hex: string | undefined, letter: string) =>
    hex === undefined ? ('\b\f\n\r\t'['bfnrt'.indexOf(letter)] ?? letter) : String.fromCharCode(parseInt(hex, 16)),
  );
}
