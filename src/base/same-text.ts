type Comparison = (a: Uint8Array, b: Uint8Array) => boolean;

let compare: Comparison = (a, b) => {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
};

/** Lets a host compare bytes natively. They have the same length. */
export function useHostComparison(comparison: Comparison): void {
  compare = comparison;
}

/** Whether two contents are the same string, or the same bytes. */
export function isSameText(a: string | Uint8Array, b: string | Uint8Array): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return a.length === b.length && compare(a, b);
}
