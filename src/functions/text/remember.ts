/**
 * Keeps what was prepared from the last arguments of one call. So a pattern, picture or map is prepared once whether
 * it is a constant or a variable that does not change, and its errors arise only if the call is evaluated.
 */
export function rememberLast<T, A = string, B = void, C = void>(
  prepare: (a: A, b: B, c: C) => T,
): (a: A, b: B, c: C) => T {
  let last: { readonly a: A; readonly b: B; readonly c: C; readonly prepared: T } | undefined;
  return (a, b, c) => {
    if (last === undefined || last.a !== a || last.b !== b || last.c !== c) {
      last = { a, b, c, prepared: prepare(a, b, c) };
    }
    return last.prepared;
  };
}
