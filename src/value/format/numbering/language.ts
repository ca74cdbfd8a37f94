/** The words for numbers in one language. The numbers are below WORDS_LIMIT, and the words in lower case. */
export interface Language {
  cardinal(n: number): string;
  /** @param variant an ending such as `-er`, the name of a CLDR rule set, or '' */
  ordinal(n: number, variant: string): string;
  /** What follows the digits of an ordinal number. */
  ordinalSuffix(n: number, variant: string): string;
}

export const WORDS_LIMIT = 1e15;

/** The words for each group of three digits that is not zero, from the highest. Scale 1 is the thousands. */
export function byThousands(n: number, write: (group: number, scale: number) => string): string[] {
  const words: string[] = [];
  for (let scale = 0; n > 0; scale++, n = Math.floor(n / 1000)) if (n % 1000 > 0) words.unshift(write(n % 1000, scale));
  return words;
}

/** The ending that a variant such as `-er` asks for. */
export function endingOf(variant: string): string | undefined {
  return variant.startsWith('-') ? variant.slice(1) : undefined;
}

export function isFeminine(variant: string): boolean {
  return variant.includes('feminine');
}
