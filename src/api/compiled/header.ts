import type { Location } from '../../base/location.js';
import { type Container, damaged } from '../../export/container.js';
import type { Question } from '../../resources/findings.js';
import type { CompileOptions } from '../options.js';

// The header of format 1, as docs/compiled.md gives it. A member may be added only if a reader can do without it.

export interface SavedText {
  readonly uri?: string;
  readonly section: number;
  /** Whether the section is the UTF-8 of a text that had been decoded, whatever its XML declaration says. */
  readonly decoded?: boolean;
  readonly encoding?: string;
}

export interface SavedError {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  /** The URL that `access` refused. */
  readonly refused?: string;
  readonly location?: Location;
  readonly related?: Location;
}

export interface SavedFinding extends Question {
  readonly text?: SavedText;
  readonly error?: SavedError;
  readonly value?: unknown;
}

export const SAVED_OPTIONS = ['compatibility', 'optimize', 'streamability', 'xincludeModules', 'validation'] as const;

export type SavedOptions = Pick<CompileOptions, (typeof SAVED_OPTIONS)[number]>;

export interface Header {
  readonly principal: SavedText;
  readonly packages: readonly SavedText[];
  readonly schemas?: readonly SavedText[];
  readonly findings: readonly SavedFinding[];
  readonly options: SavedOptions;
  /** For each static parameter, an XPath expression for the value that it was given, or null. */
  readonly staticParams: Readonly<Record<string, string | null>>;
  readonly tree?: {
    readonly build: string;
    readonly section: number;
    readonly functions: string;
    /** The one in force, whether or not the option was given. */
    readonly compatibility: string;
    readonly warnings: readonly SavedError[];
    /** Absent in the cache, whose entries nobody else writes. */
    seal?: number;
  };
  /** In the command's cache, what else the compilation depended on. */
  readonly key?: string;
}

type Test = (value: unknown) => boolean;

const isString: Test = (value) => typeof value === 'string';
const isBoolean: Test = (value) => typeof value === 'boolean';
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const among =
  (...values: unknown[]): Test =>
  (value) =>
    values.includes(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const having =
  (tests: Record<string, Test>): Test =>
  (value) =>
    isObject(value) && Object.entries(tests).every(([name, test]) => test(value[name]));
const isUrlText: Test = (value) => typeof value === 'string' && URL.canParse(value);

const VALUES: Readonly<Record<string, Test>> = {
  map: isUrlText,
  list: listOf(isUrlText),
  'list-all': listOf(isUrlText),
  describe: having({ length: Number.isFinite, modified: Number.isFinite, properties: isObject }),
};

/** A right checksum shows only that nothing went wrong by accident. The member `tree` is its own build's to judge. */
export function headerOf({ header, sections }: Container, name: string): Header {
  const isText = having({
    uri: optional(isString),
    section: (section) => Number.isInteger(section) && sections[section as number] !== undefined,
    decoded: optional(isBoolean),
    encoding: optional(isString),
  });
  const isQuestion = having({
    ask: among('read', ...Object.keys(VALUES)),
    uri: isString,
    publicId: optional(isString),
    bases: optional(listOf(isString)),
  });
  const isError = having({ code: isString, message: isString, hint: optional(isString), refused: optional(isUrlText) });
  const isAnswered = ({ ask, text, error, value }: SavedFinding): boolean =>
    error !== undefined ? isError(error) : ask === 'read' ? isText(text) : optional(VALUES[ask])(value);
  const members: Record<string, Test> = {
    principal: isText,
    packages: listOf(isText),
    schemas: optional(listOf(isText)),
    findings: listOf((finding) => isQuestion(finding) && isAnswered(finding as SavedFinding)),
    options: having({
      compatibility: among(undefined, 'xslt1', 'xslt3'),
      optimize: optional(isBoolean),
      streamability: among(undefined, 'fallback', 'strict'),
      xincludeModules: optional(isBoolean),
      validation: among(undefined, 'strict', 'lax'),
    }),
    staticParams: (params) => isObject(params) && Object.values(params).every((one) => one === null || isString(one)),
  };
  for (const [member, test] of Object.entries(members)) {
    if (!test((header as Record<string, unknown>)[member])) throw damaged(`its header has no proper "${member}"`, name);
  }
  return header as Header;
}
