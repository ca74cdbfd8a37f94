import { NodeFilter } from '../../../tree/node-filter.js';
import { Axis } from '../../../tree/kinds.js';
import { NamespaceMap } from '../../../tree/namespace-map.js';
import type { XNode } from '../../../tree/node.js';
import type { QName } from '../../../tree/qname.js';
import type { Spelling } from './spelling.js';

/** An element as it was, and its start tag as it was written. */
export interface OldTag {
  readonly element: XNode;
  readonly text: string;
}

const ATTRIBUTE = /([ \t\r\n]+)([^ \t\r\n=]+)([ \t\r\n]*=[ \t\r\n]*)("[^"]*"|'[^']*')/g;

/** The start tag of an element, up to the space before its ">". What is the same as in the old tag is left as it was. */
export function startTag(element: XNode, old: OldTag | undefined, spelling: Spelling): string {
  const name = (element.name as QName).lexical;
  const values = valuesOf(element);
  const oldValues = old === undefined ? new Map<string, string>() : valuesOf(old.element);
  const [names, oldNames] = [[...values.keys()], [...oldValues.keys()]];
  const renamed = new Map(
    oldNames.flatMap((oldName, i) =>
      names.length === oldNames.length && !values.has(oldName) && !oldValues.has(names[i]) ? [[oldName, names[i]]] : [],
    ),
  );
  const written = new Set<string>();
  let tag = `<${name}`;
  for (const [, space, oldName, equals, literal] of old?.text.matchAll(ATTRIBUTE) ?? []) {
    const key = renamed.get(oldName) ?? oldName;
    const isDeclaration = /^xmlns(:|$)/.test(key);
    const value = isDeclaration ? uriOf(element, key.slice(6)) : values.get(key);
    const oldValue = isDeclaration ? uriOf(old?.element, key.slice(6)) : oldValues.get(oldName);
    if (value === undefined || (value === '' && oldValue !== '' && key.startsWith('xmlns:'))) continue;
    tag += space + key + equals + (value === oldValue ? literal : spelling.attributeValue(value, literal[0]));
    written.add(key);
  }
  const add = (key: string, value: string): void => {
    if (!written.has(key)) tag += ` ${key}=${spelling.attributeValue(value, '"')}`;
  };
  // What the old element had and its tag did not, the DTD gave it, and gives it again under the same name.
  const defaulted = old?.element.name?.lexical === name ? old.element : undefined;
  const outer = element.parent?.namespaces ?? NamespaceMap.EMPTY;
  for (const prefix of element.namespaces.differences(outer)) {
    const uri = uriOf(element, prefix);
    if (uri === (outer.get(prefix) ?? '') || (uri === '' && prefix !== '')) continue;
    if (defaulted !== undefined && uri === uriOf(defaulted, prefix) && uri !== uriOf(defaulted.parent, prefix))
      continue;
    add(prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri);
  }
  for (const [key, value] of values) if (defaulted === undefined || value !== oldValues.get(key)) add(key, value);
  return tag;
}

function valuesOf(element: XNode): Map<string, string> {
  const attributes = element.select(Axis.Attribute, NodeFilter.ANY, []);
  return new Map(attributes.map(({ name, stringValue }) => [(name as QName).lexical, stringValue]));
}

function uriOf(element: XNode | undefined, prefix: string): string {
  return element?.namespaces.get(prefix) ?? '';
}
