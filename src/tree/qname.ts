import { isNCName } from '../base/characters.js';

/** The name of a node, variable, function or other component. */
export class QName {
  /** `local` or `Q{uri}local`. Two names are equal when their keys are. */
  readonly key: string;
  /** `local` or `prefix:local`. */
  readonly lexical: string;
  /** The last NameTable that coded this name, and its code there. */
  tableId: number = 0;
  code: number = 0;
  /** The serializer's ready-made tags for this name. */
  tags: object | undefined = undefined;
  /** The last index of template rules that was asked about this name, and its answer. */
  ruleIndex: object | undefined = undefined;
  candidates: object | undefined = undefined;

  constructor(
    readonly prefix: string,
    readonly uri: string,
    readonly local: string,
  ) {
    this.key = nameKey(uri, local);
    this.lexical = prefix === '' ? local : `${prefix}:${local}`;
  }

  /** A name that will be compared often: one in a stylesheet or in a tree. */
  static interned(prefix: string, uri: string, local: string): QName {
    return new QName(prefix, uri, intern(local)).intern();
  }

  /** The name written `local` or `Q{uri}local`. */
  static fromKey(key: string): QName {
    const close = key.startsWith('Q{') ? key.lastIndexOf('}') : -1;
    return QName.interned('', close < 0 ? '' : key.slice(2, close), key.slice(close + 1));
  }

  intern(): this {
    (this as { key: string }).key = intern(this.key);
    return this;
  }

  withPrefix(prefix: string): QName {
    return new QName(prefix, this.uri, this.local);
  }

  /** The form for messages. */
  toString(): string {
    return this.prefix === '' ? this.key : this.lexical;
  }
}

const RECENT = 2048;
const recentlyInterned = new Map<string, string>();

export function nameKey(uri: string, local: string): string {
  return uri === '' ? local : `Q{${uri}}${local}`;
}

/**
 * The JavaScript engine's own copy of a string. Property keys are kept in a weak table and compared by address,
 * which gives us a name pool that never needs emptying.
 */
export function intern(text: string): string {
  let interned = recentlyInterned.get(text);
  if (interned !== undefined) return interned;
  const holder = Object.create(null) as Record<string, boolean>;
  holder[text] = true;
  [interned] = Object.keys(holder);
  if (recentlyInterned.size === RECENT) recentlyInterned.clear();
  if (text.length < 200) recentlyInterned.set(interned, interned);
  return interned;
}

/** The prefix and local part of a lexical QName, or undefined if it is not one. */
export function splitLexicalName(lexical: string): [string, string] | undefined {
  const colon = lexical.indexOf(':');
  if (colon < 0) return isNCName(lexical) ? ['', lexical] : undefined;
  const parts: [string, string] = [lexical.slice(0, colon), lexical.slice(colon + 1)];
  return parts.every(isNCName) ? parts : undefined;
}
