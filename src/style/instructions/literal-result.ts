import { XSLT_NS } from '../../base/namespaces.js';
import { Block } from '../../expr/control/block.js';
import type { Expression } from '../../expr/core/expression.js';
import { FixedAttribute } from '../../instruct/nodes/attributes.js';
import { FixedElement } from '../../instruct/nodes/elements.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { QName } from '../../tree/qname.js';
import { attributeSetUses } from '../declarations/attribute-sets.js';
import { checkValidation, isStandard } from '../modules/syntax.js';
import type { Place } from '../place.js';
import { validated } from './validation.js';
import { bindsValue } from './variables.js';

const OWN_ATTRIBUTES = ['use-attribute-sets', 'inherit-namespaces', 'type', 'validation'];

/** XSLT 3.0 §11.1. */
export function compileLiteralResultElement(place: Place): Expression {
  const { element } = place;
  const attributes: Expression[] = [];
  let hasOwnAttributes = false;
  for (const { name } of element.attributes.all) {
    const { key } = name;
    if (name.uri !== XSLT_NS) {
      const value = place.valueTemplate(key) as Expression;
      attributes.push(new FixedAttribute(name.uri === '' ? name : aliased(place, name), value).at(element));
    } else if (OWN_ATTRIBUTES.includes(name.local)) hasOwnAttributes = true;
    else if (!isStandard(name.local) && element.settings.version <= 3) {
      place.compilation.tolerate(
        element.error('XTSE0805', `${name.lexical} is not an attribute that XSLT defines`, key),
      );
    }
  }
  if (hasOwnAttributes) {
    checkValidation(element);
    attributes.unshift(...attributeSetUses(place, element.standard('use-attribute-sets')));
  }
  const inherits = !hasOwnAttributes || element.flag(element.standard('inherit-namespaces'), true);
  const content = place.content();
  const whole = attributes.length === 0 ? content : new Block([...attributes, content]).at(element);
  return validated(
    place,
    new FixedElement(aliased(place, element.name), resultNamespaces(place), inherits, whole, place.baseUri),
  );
}

/** xsltproc changes the namespace of a name, and keeps its prefix. */
function aliased({ owner, compatibility }: Place, name: QName): QName {
  const alias = owner.aliases.get(name.uri);
  if (alias === undefined) return name;
  const keepsPrefix = compatibility.buildsAsLibxslt && name.uri !== '' && alias[1] !== '';
  return QName.interned(keepsPrefix ? name.prefix : alias[0], alias[1], name.local);
}

/** In a result tree fragment, xsltproc copies only the namespaces that are declared in the fragment itself. */
function namespacesToCopy({ element, compatibility }: Place): NamespaceMap {
  const { namespaces } = element;
  let holder = compatibility.buildsAsLibxslt ? element.parent : undefined;
  while (holder !== undefined && !bindsValue(holder)) holder = holder.parent;
  if (holder === undefined) return namespaces;
  const outer = holder.namespaces;
  if (outer === namespaces) return NamespaceMap.EMPTY;
  return NamespaceMap.of(namespaces.entries().filter(([prefix, uri]) => outer.get(prefix) !== uri));
}

/** XSLT 3.0 §11.1.3. Elements with the same namespaces share one map, which the Outputter compares by identity. */
function resultNamespaces(place: Place): NamespaceMap {
  const { owner, element } = place;
  const { buildsAsLibxslt } = place.compatibility;
  const namespaces = namespacesToCopy(place);
  const { excluded } = element.settings;
  const { aliases } = owner;
  let known = owner.resultNamespaces.get(excluded);
  if (known === undefined) owner.resultNamespaces.set(excluded, (known = new Map()));
  let result = known.get(namespaces);
  if (result !== undefined) return result;
  const isTarget = (uri: string): boolean => [...aliases.values()].some(([, target]) => target === uri);
  const kept = namespaces
    .entries()
    .filter(([, uri]) => !aliases.has(uri) && ((!buildsAsLibxslt && isTarget(uri)) || !excluded.includes(uri)));
  known.set(namespaces, (result = NamespaceMap.of(kept)));
  return result;
}
