/** The same text, in a string that does not keep alive the longer one from which it was sliced, as V8's slices do. */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
