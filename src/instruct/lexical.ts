import { isNCName, trimSpace } from '../base/characters.js';
import { XPathError } from '../base/error.js';
import { parseFlag } from '../base/flag.js';
import type { NamespaceMap } from '../tree/namespace-map.js';
import { QName, splitLexicalName } from '../tree/qname.js';

/** The effective value of an attribute value template that must be a boolean. */
export function effectiveFlag(attribute: string, text: string): boolean {
  const flag = parseFlag(text);
  if (flag === undefined) throw new XPathError('XTDE0030', `${attribute} must be yes or no, but is "${text}"`);
  return flag;
}

/** Resolves an EQName. The codes are for a malformed name and for an undeclared prefix. */
export function resolveEQName(
  text: string,
  namespaces: NamespaceMap,
  malformed: string,
  undeclared: string = malformed,
  defaultUri: string = '',
): QName {
  const name = trimSpace(text);
  const braced = name.startsWith('Q{') ? /^Q\{([^{}]*)\}(.*)$/.exec(name) : null;
  if (braced !== null && isNCName(braced[2])) return new QName('', trimSpace(braced[1]), braced[2]);
  const parts = splitLexicalName(name);
  if (parts === undefined) throw new XPathError(malformed, `"${text}" is not a valid name`);
  const uri = parts[0] === '' ? defaultUri : namespaces.get(parts[0]);
  if (uri === undefined) throw new XPathError(undeclared, `the prefix of "${name}" is not declared`);
  return new QName(parts[0], uri, parts[1]);
}
