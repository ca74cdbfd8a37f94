import { XPathError } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import type { Clock, Spans } from './matcher.js';
import { after } from './positions.js';
import { childrenOf, type ParsedRegex, type Term } from './term.js';

/** How one regular expression is matched. */
export interface RegexEngine {
  /** The host's global expression, whose `lastIndex` the caller sets; null if `matcher` must do this work. */
  choose(input: string, needsCaptures: boolean): RegExp | null;
  matcher(input: string, needsCaptures: boolean, clock: Clock): Iter<Spans>;
}

/** The host's engine for all work. It may take exponential time, and clears the groups of a loop in each round. */
export class NativeEngine implements RegexEngine {
  private readonly compiled: RegExp;

  constructor(regex: ParsedRegex) {
    const compiled = compileNative(regex);
    if (compiled === null) throw new XPathError('FORX0002', 'the regular expression is too large for this browser');
    this.compiled = compiled;
  }

  choose(): RegExp {
    return this.compiled;
  }

  matcher(input: string): Iter<Spans> {
    return nativeSpans(withIndices(this.compiled), input);
  }
}

/** Null if it is too large for the host. */
export function compileNative({ root, nativeFlags }: ParsedRegex): RegExp | null {
  try {
    const compiled = new RegExp(nativeSource(root), `${nativeFlags}g`);
    // An engine finds that an expression is too large for it only when it first runs it.
    compiled.test('');
    return compiled;
  } catch {
    return null;
  }
}

export function withIndices(native: RegExp): RegExp {
  return new RegExp(native, `${native.flags}d`);
}

export function nativeSpans(indexed: RegExp, input: string): Iter<Spans> {
  return nativeMatches(indexed, input, spansOf);
}

export function nativeMatches<T>(native: RegExp, input: string, convert: (match: RegExpExecArray) => T): Iter<T> {
  let from = 0;
  return {
    next: (): T | undefined => {
      native.lastIndex = from;
      const match = native.exec(input);
      if (match === null) return undefined;
      from = match[0] === '' ? after(input, match.index) : native.lastIndex;
      return convert(match);
    },
  };
}

function spansOf(match: RegExpExecArray): Spans {
  const spans: number[] = [];
  for (const span of match.indices as RegExpIndicesArray) spans.push(span?.[0] ?? -1, span?.[1] ?? -1);
  return spans;
}

/** Of a tree that has no atomic group. */
export function nativeSource(term: Term): string {
  switch (term.kind) {
    case 'character':
      return term.source;
    case 'assertion':
      return `(?:${term.source})`;
    case 'choice':
      return `(?:${term.terms.map(nativeSource).join('|')})`;
    case 'group':
      return `(${nativeSource(term.body)})`;
    case 'look':
      return `(?${term.behind ? '<' : ''}${term.negated ? '!' : '='}${nativeSource(term.body)})`;
    case 'backReference':
      return `(?:\\${term.number})`;
    case 'repeat':
      return `(?:${nativeSource(term.body)}){${term.min},${term.max === Infinity ? '' : term.max}}${term.reluctant ? '?' : ''}`;
    default:
      return childrenOf(term).map(nativeSource).join('');
  }
}
