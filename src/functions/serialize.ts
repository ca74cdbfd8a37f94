import { XPathError } from '../base/error.js';
import { OUTPUT_NS } from '../base/namespaces.js';
import { Role } from '../expr/core/operand.js';
import type { Host } from '../expr/core/runtime.js';
import {
  INDENT_SPACES,
  INDENT_SPACES_KEYS,
  type OutputParameters,
  PARAMETER_NAMES,
  parametersFromElement,
  parseParameter,
} from '../serialize/parameters.js';
import { type SerializerOptions, serializeValue } from '../serialize/serializer.js';
import { NodeKind } from '../tree/kinds.js';
import { NamespaceMap } from '../tree/namespace-map.js';
import { XNode } from '../tree/node.js';
import { nameKey, QName } from '../tree/qname.js';
import { type Atomic, QNameValue, typeOf } from '../value/atomic/atomic.js';
import { convertValue } from '../value/coercion.js';
import { describeItem, describeValue } from '../value/describe.js';
import { isAtomic, type Item } from '../value/item.js';
import { XMap } from '../value/map.js';
import { firstOf, lengthOf, toItems, type Value } from '../value/sequence.js';
import { AtomicType, derivesFrom } from '../value/types/atomic-type.js';
import { Cardinality } from '../value/types/cardinality.js';
import { atomicItemType } from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';
import { type Declaration, definePrepared } from './define.js';

export const SERIALIZE_FUNCTIONS: readonly Declaration[] = [
  definePrepared(
    'fn:serialize($arg as item()*, $params as item()? := absent) as xs:string',
    () =>
      (context, value: Value, params: Item | undefined): string =>
        serializeValue(
          value,
          { method: 'xml', indent: false, 'omit-xml-declaration': true, ...readParameters(params) },
          optionsOf(context.runtime.host),
        ),
    { values: [0], usages: [Role.Absorption, Role.Absorption] },
  ),
];

function optionsOf({ limits, deadline, warn }: Host): SerializerOptions {
  return { limits, deadline, warn };
}

function readParameters(params: Item | undefined): OutputParameters {
  if (params === undefined) return {};
  if (params instanceof XMap) return { 'html-version': '5', ...parametersFromMap(params) };
  const isElement = params instanceof XNode && params.kind === NodeKind.Element;
  if (isElement && params.name?.key === nameKey(OUTPUT_NS, 'serialization-parameters')) {
    return parametersFromElement(params);
  }
  throw new XPathError(
    'XPTY0004',
    'serialize() wants a map or an output:serialization-parameters element as its second argument, ' +
      `but got ${describeItem(params)}`,
  );
}

/** Serialization parameters in the form of a map (F&O 3.1 §14.7.3). */
export function parametersFromMap(map: XMap): OutputParameters {
  const parameters: OutputParameters = {};
  for (const name of PARAMETER_NAMES) {
    const value = map.get(name);
    if (value === undefined || lengthOf(value) === 0) continue;
    if (name === 'use-character-maps') parameters[name] = toCharacterMap(value);
    else Object.assign(parameters, parseParameter(name, lexicalForm(name, value), NamespaceMap.EMPTY));
  }
  for (const key of INDENT_SPACES_KEYS) {
    const items = toItems(map.get(new QNameValue(QName.fromKey(key))) ?? []);
    if (items.length > 0) parameters[INDENT_SPACES] = items.map(extensionText).join(' ');
  }
  return parameters;
}

function extensionText(item: Item): string {
  if (item instanceof XNode) return item.stringValue;
  return isAtomic(item) ? item.toString() : describeItem(item);
}

function lexicalForm(name: string, value: Value): string {
  const convert = (type: AtomicType, cardinality: Cardinality = Cardinality.Optional): readonly Atomic[] => {
    const required = new SequenceType(atomicItemType(type), cardinality);
    return toItems(convertValue(value, required, () => `the serialization parameter ${name}`)) as readonly Atomic[];
  };
  switch (name) {
    case 'cdata-section-elements':
    case 'suppress-indentation':
      return (convert(AtomicType.QName, Cardinality.Any) as readonly QNameValue[])
        .map((qname) => qname.value.key)
        .join(' ');
    case 'method':
    case 'json-node-output-method': {
      const [method] = convert(AtomicType.AnyAtomic);
      return method instanceof QNameValue ? method.value.key : convert(AtomicType.String).join();
    }
    case 'html-version':
      return convert(AtomicType.Decimal).join();
    case 'doctype-public':
    case 'doctype-system':
    case 'encoding':
    case 'item-separator':
    case 'media-type':
    case 'normalization-form':
    case 'version':
      return convert(AtomicType.String).join();
    default:
      return convert(AtomicType.Boolean).join();
  }
}

function toCharacterMap(value: Value): Map<string, string> {
  const map = firstOf(value);
  if (!(map instanceof XMap) || lengthOf(value) > 1) throw notCharacterMap(value);
  const characters = new Map<string, string>();
  for (const [key, entry] of map.entries()) {
    const [character, replacement] = [stringIn(key), stringIn(entry)];
    if ([...character].length !== 1) {
      throw new XPathError('SEPM0016', `a key of use-character-maps must be one character, but is "${character}"`);
    }
    characters.set(character, replacement);
  }
  return characters;
}

function stringIn(value: Value): string {
  const item = firstOf(value) as Item;
  if (lengthOf(value) === 1 && isAtomic(item) && derivesFrom(typeOf(item), AtomicType.String)) return item.toString();
  throw notCharacterMap(value);
}

function notCharacterMap(found: Value): XPathError {
  const message = `use-character-maps must be a map from strings to strings, but there is ${describeValue(found)}`;
  return new XPathError('XPTY0004', message);
}
