import { normalizeSpace } from '../../../base/characters.js';
import { XS_NS } from '../../../base/namespaces.js';
import { didYouMean } from '../../../base/suggest.js';
import { Axis } from '../../../tree/kinds.js';
import { NodeFilter } from '../../../tree/node-filter.js';
import { XML_LANG } from '../../../tree/node.js';
import type { QName } from '../../../tree/qname.js';
import { type AttributeType, LANGUAGE, undeclaredPrefix } from './attribute-types.js';
import { type ElementRule, RULES } from './grammar.js';
import type { WrittenElement } from './written.js';

/** Gives an element those of its attributes that its rule allows. */
export function readAttributes(element: WrittenElement, rule: ElementRule): void {
  const strays: QName[] = [];
  for (const attribute of element.node.select(Axis.Attribute, NodeFilter.ANY, [])) {
    const name = attribute.name as QName;
    const type = rule.attributes.get(name.key);
    if (type !== undefined) element.attributes.set(name.key, validValue(element, name, attribute.stringValue, type));
    else if (name.uri === '' || name.uri === XS_NS) strays.push(name);
    else if (name.key === XML_LANG && attribute.stringValue !== '') {
      validValue(element, name, attribute.stringValue, LANGUAGE);
    }
  }
  for (const name of strays) reportStray(element, name, rule);
  for (const name of rule.required) {
    // A stray attribute may be this one, misspelt.
    if (element.has(name) || strays.some(({ local }) => local === name || didYouMean(local, [name]))) continue;
    element.fault('cvc-complex-type.4', `${element.tag} needs the attribute ${name} here`);
  }
}

/** The normalized value of an attribute, or undefined after a fault. */
export function validValue(
  element: WrittenElement,
  name: QName,
  text: string,
  type: AttributeType,
): string | undefined {
  const value = type.keepsSpace ? text : normalizeSpace(text);
  if (!type.accepts(value)) {
    const message = `${name.lexical}="${value}" is not valid: it must be ${type.description}`;
    element.fault('cvc-attribute.3', message, name.key, didYouMean(value, type.keywords ?? []));
    return undefined;
  }
  const prefix = type.hasQNames ? undeclaredPrefix(value, element.node.namespaces) : undefined;
  if (prefix === undefined) return value;
  const known = element.node.namespaces.prefixOf(XS_NS);
  const hint = known && /^xsd?$/.test(prefix) ? `XML Schema has the prefix ${known} here` : `add xmlns:${prefix}="…"`;
  element.fault('src-qname', `The prefix ${prefix} in ${name.lexical}="${value}" is not declared`, name.key, hint);
  return undefined;
}

function reportStray(element: WrittenElement, name: QName, rule: ElementRule): void {
  const { kind, tag } = element;
  const top = RULES[`${kind}.top`] as ElementRule | undefined;
  let hint: string | undefined;
  if (rule.attributes.has(name.local)) hint = `write ${name.local} without a prefix`;
  else if (top !== undefined && kind !== 'all' && kind !== 'choice' && kind !== 'sequence') {
    if (top.attributes.has(name.key)) hint = `only a top-level ${tag} can have it`;
    else if (RULES[kind].attributes.has(name.key)) hint = `only an ${tag} within a definition can have it`;
  } else if (RULES[kind]?.attributes.has(name.key) && rule === top) hint = 'put it on the reference to the group';
  hint ??= didYouMean(name.local, rule.attributes.keys()) ?? `it can have ${[...rule.attributes.keys()].join(', ')}`;
  element.fault('cvc-complex-type.3.2.2', `${tag} cannot have the attribute ${name.lexical} here`, name.key, hint);
}
