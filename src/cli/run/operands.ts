import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

/** An operand as a URL. A scheme has at least two letters, where a drive has one. */
export function toUrl(operand: string): URL {
  const isUrl = /^(jar:)?(file:|[a-z][a-z\d+.-]+:\/\/)/i.test(operand) && URL.canParse(operand);
  return isUrl ? new URL(operand) : pathToFileURL(operand);
}

export function statOf(operand: string): ReturnType<typeof statSync> {
  try {
    return statSync(toUrl(operand));
  } catch {
    // Reading it will give the reason.
    return undefined;
  }
}

/** Text that changes when a file does. */
export function stampOf(operand: string): string {
  const stats = statOf(operand);
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : '';
}

/** Whether an operand can be read only once. */
export function isStream(operand: string): boolean {
  if (operand === '-' || operand === '/dev/stdin') return true;
  const stats = statOf(operand);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}
