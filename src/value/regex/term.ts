/**
 * A regular expression as a tree, whichever dialect it was written in. The leaves are written in the syntax of a native
 * one with the flag u, so the host's tables of Unicode serve both engines.
 */
export type Term =
  | { readonly kind: 'character'; readonly source: string }
  | { readonly kind: 'assertion'; readonly source: string }
  | { readonly kind: 'sequence'; readonly terms: readonly Term[] }
  | { readonly kind: 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'group'; readonly number: number; readonly body: Term }
  | { readonly kind: 'atomic'; readonly body: Term }
  | Look
  | Repeat
  | BackReference;

export interface Look {
  readonly kind: 'look';
  readonly behind: boolean;
  readonly negated: boolean;
  readonly body: Term;
}

/** Beyond `min`, a round that matches nothing fails. */
export interface Repeat {
  readonly kind: 'repeat';
  readonly min: number;
  readonly max: number;
  readonly reluctant: boolean;
  readonly body: Term;
}

export interface BackReference {
  readonly kind: 'backReference';
  readonly number: number;
  readonly ignoresCase: boolean;
  /** Whether it fails where the group has captured nothing, rather than matching a zero-length string. */
  readonly needsCapture: boolean;
}

export interface ParsedRegex {
  readonly root: Term;
  /** The group that encloses each group, by number; group 0 is the whole match. */
  readonly parents: readonly number[];
  /** The native flags under which the leaves are read. */
  readonly nativeFlags: 'u' | 'iu';
}

export const START: Term = assertion('^');
export const END: Term = assertion('$');

export function character(source: string): Term {
  return { kind: 'character', source };
}

export function assertion(source: string): Term {
  return { kind: 'assertion', source };
}

export function childrenOf(term: Term): readonly Term[] {
  if ('terms' in term) return term.terms;
  return 'body' in term ? [term.body] : [];
}

export function contains(term: Term, kind: Term['kind']): boolean {
  return term.kind === kind || childrenOf(term).some((child) => contains(child, kind));
}

/** Whether it might match without consuming a character. */
export function isNullable(term: Term): boolean {
  switch (term.kind) {
    case 'character':
      return false;
    case 'choice':
      return term.terms.some(isNullable);
    case 'repeat':
      return term.min === 0 || isNullable(term.body);
    case 'look':
      return true;
    default:
      return childrenOf(term).every(isNullable);
  }
}

/** Whether it can match only at the start of the input. */
export function isAnchored(term: Term): boolean {
  switch (term.kind) {
    case 'sequence':
      return term.terms.length > 0 && isAnchored(term.terms[0]);
    case 'choice':
      return term.terms.every(isAnchored);
    case 'group':
      return isAnchored(term.body);
    default:
      return term === START;
  }
}
