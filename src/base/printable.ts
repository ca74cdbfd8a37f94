/** The control characters, but for tabs and line ends. A piece of a longer text may end between CR and LF. */
const CONTROL = /(?![\t\n]|\r\n|\r$)\p{Cc}/gu;

/** Text that can give no command to a terminal. Controls are written as JSON writes them, so JSON keeps its meaning. */
export function printable(text: string): string {
  return text.replace(CONTROL, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
