/** Prints a row of a table: the first cell on the left of its column, and the others on the right. */
export function printRow([first, ...rest]: readonly string[]): void {
  console.log((first.padEnd(18) + rest.map((cell) => cell.padStart(13)).join('')).trimEnd());
}

export function printHeading(title: string): void {
  console.log(`\n${title}\n`);
}

/** Three significant digits, or a dash for a figure that was not measured. */
export function figure(value: number | undefined): string {
  if (value === undefined) return '-';
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** A result that is wrong or missing makes the figures worthless, so the run fails. */
export function printFault(text: string): void {
  console.log(`  ! ${text}`);
  process.exitCode = 1;
}
