import type { SimpleType } from '../components/simple-type.js';

/** Why text is no value of a type. The words are made on demand, as a union drops those of each member that it passes. */
export class Invalid {
  constructor(
    /** The validation rule, such as "cvc-pattern-valid". */
    readonly rule: string,
    private readonly explain: () => string,
    private readonly advise?: () => string | undefined,
  ) {}

  /** A clause that starts with the text found. */
  get message(): string {
    return this.explain();
  }

  get hint(): string | undefined {
    return this.advise?.();
  }
}

/** A type as a message about a value speaks of it. */
export function typePhrase({ name }: SimpleType): string {
  return name === undefined ? 'its type' : `the type ${name.lexical}`;
}

const MOST_LISTED = 10;

/** `a, b or c`, cut short if there are many. */
export function alternatives(words: readonly string[]): string {
  if (words.length > MOST_LISTED + 1) {
    return `${words.slice(0, MOST_LISTED).join(', ')} or one of ${words.length - MOST_LISTED} others`;
  }
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

export function counted(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}
