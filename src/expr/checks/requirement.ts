/** Who asks for a type, and under which rules. */
export interface Requirement {
  /** Reads like "the first argument of substring()". */
  readonly what: string;
  /** The error code, where it is not XPTY0004. */
  readonly code?: string;
  /** XPath 1.0 compatibility mode. */
  readonly backwardsCompatible?: boolean;
  /** In that mode, numbers and strings convert as in XPath 1.0 itself. */
  readonly xslt1?: boolean;
}

export function codeOf(requirement: Requirement): string {
  return requirement.code ?? 'XPTY0004';
}
