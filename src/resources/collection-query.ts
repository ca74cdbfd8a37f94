import type { Deadline } from '../base/deadline.js';
import { isRecoverable, type WarningListener, XPathError } from '../base/error.js';
import { didYouMean } from '../base/suggest.js';
import { unescapeUri } from '../base/uri.js';
import { compileRegex } from '../value/regex/compile.js';

type Filter = (name: string) => boolean;

const YES_OR_NO: readonly string[] = ['yes', 'no', 'true', 'false'];

/** Saxon's parameters, each with the values that are obeyed, unless any is. */
const PARAMETERS: Readonly<Record<string, readonly string[] | undefined>> = {
  select: undefined,
  match: undefined,
  'content-type': undefined,
  'on-error': ['fail', 'warning', 'ignore'],
  'strip-space': [...YES_OR_NO, 'ignorable'],
  recurse: YES_OR_NO,
  metadata: YES_OR_NO,
  xinclude: YES_OR_NO,
  unparsed: YES_OR_NO,
  // `no` only lets a collection change, so one that is stable obeys both.
  stable: YES_OR_NO,
  validation: ['strip', 'preserve'],
};

/** The query of a collection URI, as in `folder?select=*.xml;recurse=yes`. What it cannot obey is a warning. */
export class CollectionQuery {
  private readonly values = new Map<string, string>();
  private readonly filters: Filter[] = [];

  constructor(query: string, deadline: Deadline, warn: WarningListener) {
    const ignore = (part: string, reason: string, hint: string | undefined): void =>
      warn(new XPathError('FODC0004', `the collection parameter ${part} is ignored, as ${reason}`, { hint }));
    for (const part of query.split(/[;&]/).map(unescapeUri)) {
      if (part === '') continue;
      const [name] = part.split('=', 1);
      const value = part.slice(name.length + 1);
      if (!Object.hasOwn(PARAMETERS, name)) {
        ignore(part, 'it is not supported', didYouMean(name, Object.keys(PARAMETERS)));
      } else if (PARAMETERS[name]?.includes(value) === false) {
        ignore(part, `its value is not one of ${PARAMETERS[name].join(', ')}`, undefined);
      } else if (this.values.has(name)) ignore(part, `${name} is already given`, undefined);
      else this.values.set(name, value);
    }
    const [select, match] = [this.values.get('select'), this.values.get('match')];
    if (select !== undefined) this.filters.push(globFilter(select, deadline));
    if (match !== undefined) this.filters.push(regexFilter(match, deadline) ?? invalid(`match=${match}`));
  }

  get onError(): string {
    return this.values.get('on-error') ?? 'fail';
  }

  get contentType(): string | undefined {
    return this.values.get('content-type') ?? (this.flag('unparsed') ? 'text/plain' : undefined);
  }

  /** Undefined where it is not given. */
  flag(name: 'strip-space' | 'recurse' | 'metadata' | 'xinclude' | 'unparsed'): boolean | undefined {
    const value = this.values.get(name);
    return value === undefined ? undefined : value === 'yes' || value === 'true';
  }

  selects(name: string): boolean {
    return this.filters.every((filter) => filter(name));
  }
}

/**
 * `*` and `?` are wildcards, and `(a|b)` is a choice. Saxon reads `+`, `{2}`, `[^a]` and `\d` as a regular expression
 * does, but a file's name may hold those characters too, so either reading selects.
 */
function globFilter(glob: string, deadline: Deadline): Filter {
  const literal = glob.replace(/[.+^${}\\]/g, '\\$&').replace(/(\[[^\]]*\])|\]/g, (_, set?: string) => set ?? '\\]');
  const readings = [literal, glob.replace(/\\?\./g, '\\.')].flatMap((escaped) => {
    const pattern = escaped.replace(/\*+|\?/g, (wildcard) => (wildcard === '?' ? '.' : '.*'));
    return regexFilter(pattern, deadline) ?? [];
  });
  return readings.length === 0 ? invalid(`select=${glob}`) : (name): boolean => readings.some((test) => test(name));
}

/** Undefined if the pattern is not a regular expression. */
function regexFilter(pattern: string, deadline: Deadline): Filter | undefined {
  try {
    const regex = compileRegex(`^(?:${pattern})$`, 's', deadline.limits);
    return (name) => regex.test(name, deadline);
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
}

function invalid(parameter: string): never {
  throw new XPathError('FODC0004', `${parameter} is not a valid pattern of file names`);
}
