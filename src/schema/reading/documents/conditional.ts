// Conditional inclusion, XSD 1.1 §4.2.2.
import { splitTokens } from '../../../base/characters.js';
import { XS_NS } from '../../../base/namespaces.js';
import { Axis, Kinds } from '../../../tree/kinds.js';
import { NodeFilter } from '../../../tree/node-filter.js';
import { nameKey, type QName, splitLexicalName } from '../../../tree/qname.js';
import { BUILT_IN_TYPES } from '../../datatypes/built-in.js';
import { DECIMAL, qNames } from './attribute-types.js';
import { validValue } from './check-attributes.js';
import { FACETS } from './grammar.js';
import type { WrittenElement } from './written.js';

const VERSION = 1.1;
const CONDITIONS = new NodeFilter(Kinds.Attribute, 'http://www.w3.org/2007/XMLSchema-versioning');
const NAMES = qNames();
const FACET_KEYS = new Set(FACETS.map((facet) => nameKey(XS_NS, facet)));

export function isIncluded(element: WrittenElement): boolean {
  return element.node
    .select(Axis.Attribute, CONDITIONS, [])
    .every((attribute) => holds(element, attribute.name as QName, attribute.stringValue));
}

function holds(element: WrittenElement, name: QName, text: string): boolean {
  if (name.local === 'minVersion' || name.local === 'maxVersion') {
    const version = validValue(element, name, text, DECIMAL);
    return version === undefined || VERSION >= Number(version) === (name.local === 'minVersion');
  }
  const [, subject, state] = /^(type|facet)(Available|Unavailable)$/.exec(name.local) ?? [];
  const names = subject === undefined ? undefined : validValue(element, name, text, NAMES);
  if (names === undefined) return true;
  const known = subject === 'type' ? BUILT_IN_TYPES : FACET_KEYS;
  const areKnown = splitTokens(names).every((lexical) => {
    const [prefix, local] = splitLexicalName(lexical) as [string, string];
    return known.has(nameKey(element.node.namespaces.get(prefix) ?? '', local));
  });
  return areKnown === (state === 'Available');
}
