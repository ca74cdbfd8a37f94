import { blockRanges } from './blocks.js';
import { type CharacterSet, propertySet } from './character-set.js';
import { assertion, END, START, type Term } from './term.js';

/** What sets apart the dialects that descend from Perl's. */
export interface Dialect {
  /** Java has nested classes and `&&`, folds case in ASCII alone unless told `(?u)`, and has no bare "{". */
  readonly isJava: boolean;
  /** The members of the classes such as `\d`, by letter. The capital is the complement. */
  readonly classes: Readonly<Record<string, string | undefined>>;
  /** The assertions such as `\b`, by letter. */
  readonly assertions: Readonly<Record<string, Term | undefined>>;
  readonly lineStart: Term;
}

export const LINE_END: Term = assertion('(?![^\\n])');
export const LAST_LINE_END: Term = assertion('(?=\\n?$)');
export const VERTICAL_SPACE = '\\n-\\r\\x85\\u2028\\u2029';

function boundaries(word: string): Record<string, Term> {
  return {
    b: assertion(`(?<=${word})(?!${word})|(?<!${word})(?=${word})`),
    B: assertion(`(?<=${word})(?=${word})|(?<!${word})(?!${word})`),
  };
}

/** java.util.regex as Saxon sets it up, where only a newline ends a line. */
export const JAVA: Dialect = {
  isJava: true,
  classes: { d: '0-9', w: 'A-Za-z0-9_', s: ' \\t-\\r', h: '\\t\\u180e\\p{Zs}', v: VERTICAL_SPACE },
  assertions: { ...boundaries('[\\p{L}\\p{Nd}\\p{Mn}_]'), A: START, Z: LAST_LINE_END, z: END },
  lineStart: assertion('(?<![^\\n])(?!$)'),
};

/** JavaScript's syntax, as EXSLT asks, with what lxml adds to it, and with lxml's meaning where the two differ. */
export const EXSLT: Dialect = {
  isJava: false,
  classes: { d: '\\p{Nd}', w: '\\p{L}\\p{N}_', s: '\\p{White_Space}' },
  assertions: { ...boundaries('[\\p{L}\\p{N}_]'), A: START, Z: END },
  lineStart: assertion('(?<![^\\n])'),
};

const NAMED_CLASSES: Readonly<Record<string, string>> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  ASCII: '\\0-\\x7f',
  Alpha: 'A-Za-z',
  Digit: '0-9',
  Alnum: 'A-Za-z0-9',
  Punct: '!-/:-@\\[-`{-~',
  Graph: '!-~',
  Print: ' -~',
  Blank: ' \\t',
  Cntrl: '\\0-\\x1f\\x7f',
  XDigit: '0-9A-Fa-f',
  Space: ' \\t-\\r',
  javaLowerCase: '\\p{Lowercase}',
  javaUpperCase: '\\p{Uppercase}',
  IsPunctuation: '\\p{P}',
  IsDigit: '\\p{Nd}',
  IsWhiteSpace: '\\p{White_Space}',
};

/** The set of `\p{name}`: a POSIX class, a category, "In" and a block, or "Is" and a script or property. */
export function namedSet(name: string, complement: boolean): CharacterSet | undefined {
  const members = namedMembers(name);
  return members === undefined ? undefined : { members, complement };
}

function namedMembers(name: string): string | undefined {
  if (Object.hasOwn(NAMED_CLASSES, name)) return NAMED_CLASSES[name];
  const block = /^(?:In|block=|blk=)(.*)/.exec(name);
  if (block !== null) return blockRanges(block[1].replace(/[ _]/g, ''));
  if (!name.startsWith('Is') && !name.includes('=')) return propertySet(name, false)?.members;
  const bare = name.replace(/^Is|^script=/, '');
  return [`\\p{${bare}}`, `\\p{sc=${bare}}`].find(isKnownProperty);
}

function isKnownProperty(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}
