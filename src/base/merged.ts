/**
 * `{ ...first, ...second }`, for code that runs often. In V8 a spread that more members follow gives each object a hidden
 * class of its own, so that every read of it is slow.
 */
export function merged<A extends object, B extends object>(first: A, second: B): Omit<A, keyof B> & B {
  return Object.assign({}, first, second);
}
