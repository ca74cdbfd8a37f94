import { isNCName, splitTokens } from '../../../base/characters.js';
import type { NamespaceMap } from '../../../tree/namespace-map.js';
import { splitLexicalName } from '../../../tree/qname.js';

/** The type of an attribute in a schema document. */
export interface AttributeType {
  /** Completes "it must be …". */
  readonly description: string;
  /** Those that a misspelt value may have been meant as. */
  readonly keywords?: readonly string[];
  readonly keepsSpace?: boolean;
  readonly hasQNames?: boolean;
  accepts(value: string): boolean;
}

const NON_NEGATIVE = /^(\+?\d+|-0+)$/;

function matching(description: string, pattern: RegExp, ...keywords: string[]): AttributeType {
  return { description, keywords, accepts: (value) => pattern.test(value) || keywords.includes(value) };
}

/** "a, b or c" */
export function alternatives(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

export function oneOf(...keywords: string[]): AttributeType {
  return { description: alternatives(keywords), keywords, accepts: (value) => keywords.includes(value) };
}

export function derivationSet(...methods: string[]): AttributeType {
  return {
    description: `#all, or a list of ${alternatives(methods)}`,
    keywords: ['#all', ...methods],
    accepts: (value) => value === '#all' || splitTokens(value).every((token) => methods.includes(token)),
  };
}

export function qNames(...keywords: string[]): AttributeType {
  return {
    description: `a list of ${alternatives(['qualified names', ...keywords])}`,
    keywords,
    hasQNames: true,
    accepts: (value) => splitTokens(value).every((token) => keywords.includes(token) || QNAME.accepts(token)),
  };
}

/** A list of namespaces, or one of some keywords alone. No URI begins with "##". */
export function namespaceList(...alone: string[]): AttributeType {
  const members = ['##targetNamespace', '##local'];
  return {
    description: alternatives([...alone, 'a list of namespaces that may have ##targetNamespace and ##local']),
    keywords: [...alone, ...members],
    accepts: (value) =>
      alone.includes(value) || splitTokens(value).every((token) => !token.startsWith('##') || members.includes(token)),
  };
}

/** The first prefix in a list of names that is not declared. */
export function undeclaredPrefix(names: string, namespaces: NamespaceMap): string | undefined {
  if (!names.includes(':')) return undefined;
  return splitTokens(names)
    .map((name) => name.slice(0, Math.max(0, name.indexOf(':'))))
    .find((prefix) => prefix !== '' && namespaces.get(prefix) === undefined);
}

export const STRING: AttributeType = { description: 'a string', keepsSpace: true, accepts: () => true };
export const TOKEN: AttributeType = { description: 'a string', accepts: () => true };
export const NCNAME: AttributeType = { description: 'an XML name without a colon', accepts: isNCName };
export const QNAME: AttributeType = {
  description: 'a qualified name',
  hasQNames: true,
  accepts: (value) => splitLexicalName(value) !== undefined,
};
export const NAMESPACE: AttributeType = matching('a namespace name; leave the attribute out for no namespace', /./);
export const BOOLEAN: AttributeType = matching('true or false', /^[01]$/, 'true', 'false');
export const DECIMAL: AttributeType = matching('a decimal number', /^[+-]?(\d+(\.\d*)?|\.\d+)$/);
export const LANGUAGE: AttributeType = matching('a language code', /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i);
export const MIN_OCCURS: AttributeType = matching('a whole number, 0 or more', NON_NEGATIVE);
export const MAX_OCCURS: AttributeType = matching('a whole number, 0 or more, or unbounded', NON_NEGATIVE, 'unbounded');
export const ZERO_OR_ONE: AttributeType = matching('0 or 1 on xs:all', /^(\+?0*[01]|-0+)$/);
export const ONE: AttributeType = matching('1 on a group in xs:all', /^\+?0*1$/);
export const XPATH_NAMESPACE: AttributeType = matching(
  'a namespace, ##defaultNamespace, ##targetNamespace or ##local',
  /^(?!##)/,
  '##defaultNamespace',
  '##targetNamespace',
  '##local',
);
