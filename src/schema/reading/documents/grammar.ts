// The schema for schema documents (XSD 1.1 Part 1, appendix A), as a table.
import { splitTokens } from '../../../base/characters.js';
import {
  type AttributeType,
  BOOLEAN,
  derivationSet,
  MAX_OCCURS,
  MIN_OCCURS,
  NAMESPACE,
  namespaceList,
  NCNAME,
  ONE,
  oneOf,
  QNAME,
  qNames,
  STRING,
  TOKEN,
  XPATH_NAMESPACE,
  ZERO_OR_ONE,
} from './attribute-types.js';

/** What an element may have, in one kind of place. */
export interface ElementRule {
  readonly attributes: ReadonlyMap<string, AttributeType>;
  readonly required: readonly string[];
  /** The forms that its children may take. Where there is none, it may hold anything. */
  readonly forms: readonly (readonly Slot[])[];
}

/** A place in a sequence of children. */
export interface Slot {
  /** The name of the rule for each element that may stand there. */
  readonly rules: ReadonlyMap<string, string>;
  readonly isRequired: boolean;
  readonly repeats: boolean;
}

/**
 * A required attribute ends in "!". A form is a sequence of slots, each a choice of rules that may end in "?" or "*".
 * The name of a rule begins with that of its element.
 */
function rule(attributes: Record<string, AttributeType>, ...forms: string[]): ElementRule {
  const all = Object.entries(forms.length === 0 ? attributes : { id: NCNAME, ...attributes });
  return {
    attributes: new Map(all.map(([name, type]) => [name.replace('!', ''), type])),
    required: all.filter(([name]) => name.endsWith('!')).map(([name]) => name.slice(0, -1)),
    forms: forms.map((form) => splitTokens(form).map(slot)),
  };
}

function slot(text: string): Slot {
  const names = text.replace(/[?*]$/, '').split('|');
  return {
    rules: new Map(names.map((name) => [name.split('.')[0], name])),
    isRequired: !/[?*]$/.test(text),
    repeats: text.endsWith('*'),
  };
}

const FIXABLE_FACETS = splitTokens(
  'minExclusive minInclusive maxExclusive maxInclusive totalDigits fractionDigits length minLength maxLength ' +
    'whiteSpace explicitTimezone',
);
export const REPEATABLE_FACETS: readonly string[] = ['enumeration', 'pattern', 'assertion'];
export const FACETS: readonly string[] = [...FIXABLE_FACETS, ...REPEATABLE_FACETS];

const form = oneOf('qualified', 'unqualified');
const methods = derivationSet('extension', 'restriction');
const blocks = derivationSet('extension', 'restriction', 'substitution');
const finals = derivationSet('extension', 'restriction', 'list', 'union');

const named = { 'name!': NCNAME };
const local = { name: NCNAME, ref: QNAME, form, targetNamespace: TOKEN };
const occurs = { minOccurs: MIN_OCCURS, maxOccurs: MAX_OCCURS };
const typed = { type: QNAME, default: STRING, fixed: STRING };
const element = { ...typed, nillable: BOOLEAN, block: blocks };
const attribute = { ...typed, inheritable: BOOLEAN };
const complexType = { mixed: BOOLEAN, defaultAttributesApply: BOOLEAN };
const derived = { 'base!': QNAME };
const located = { 'schemaLocation!': TOKEN };
const xpath = { xpathDefaultNamespace: XPATH_NAMESPACE };
const wildcard = {
  namespace: namespaceList('##any', '##other'),
  notNamespace: namespaceList(),
  processContents: oneOf('strict', 'lax', 'skip'),
};

const NOTE = 'annotation?';
const REDEFINABLE = 'simpleType.top|complexType.top|group.top|attributeGroup.top';
const DEFINITIONS = `${REDEFINABLE}|element.top|attribute.top|notation|annotation*`;
const ATTRIBUTES = 'attribute|attributeGroup* anyAttribute?';
const COMPLEX = `${NOTE} openContent? group|all|choice|sequence? ${ATTRIBUTES} assert*`;
const COMPLEX_FORMS = [COMPLEX, `${NOTE} simpleContent|complexContent`];
const SIMPLE = `${NOTE} restriction|list|union`;
const RESTRICTION = `${NOTE} simpleType? ${FACETS.join('|')}*`;
const ELEMENT = `${NOTE} simpleType|complexType? alternative* unique|key|keyref*`;
const PARTICLES = `${NOTE} element|group|choice|sequence|any*`;
const ALL = `${NOTE} element|any|group.all*`;
const IDENTITY = `${NOTE} selector? field*`;

export const RULES: Readonly<Record<string, ElementRule>> = {
  schema: rule(
    {
      ...xpath,
      targetNamespace: NAMESPACE,
      version: TOKEN,
      elementFormDefault: form,
      attributeFormDefault: form,
      blockDefault: blocks,
      finalDefault: finals,
      defaultAttributes: QNAME,
    },
    `include|import|redefine|override|annotation* defaultOpenContent? ${DEFINITIONS}`,
  ),
  include: rule(located, NOTE),
  import: rule({ namespace: NAMESPACE, schemaLocation: TOKEN }, NOTE),
  redefine: rule(located, `${REDEFINABLE}|annotation*`),
  override: rule(located, DEFINITIONS),
  annotation: rule({}, 'appinfo|documentation*'),
  appinfo: rule({ source: TOKEN }),
  documentation: rule({ source: TOKEN }),
  notation: rule({ ...named, public: TOKEN, system: TOKEN }, NOTE),

  'element.top': rule(
    { ...named, ...element, abstract: BOOLEAN, final: methods, substitutionGroup: qNames() },
    ELEMENT,
  ),
  element: rule({ ...local, ...element, ...occurs }, ELEMENT),
  alternative: rule({ ...xpath, test: STRING, type: QNAME }, `${NOTE} simpleType|complexType?`),
  unique: rule({ name: NCNAME, ref: QNAME }, IDENTITY),
  key: rule({ name: NCNAME, ref: QNAME }, IDENTITY),
  keyref: rule({ name: NCNAME, ref: QNAME, refer: QNAME }, IDENTITY),
  selector: rule({ ...xpath, 'xpath!': STRING }, NOTE),
  field: rule({ ...xpath, 'xpath!': STRING }, NOTE),

  'attribute.top': rule({ ...named, ...attribute }, `${NOTE} simpleType?`),
  attribute: rule({ ...local, ...attribute, use: oneOf('optional', 'required', 'prohibited') }, `${NOTE} simpleType?`),
  'attributeGroup.top': rule(named, `${NOTE} ${ATTRIBUTES}`),
  attributeGroup: rule({ 'ref!': QNAME }, NOTE),
  anyAttribute: rule({ ...wildcard, notQName: qNames('##defined') }, NOTE),

  'complexType.top': rule(
    { ...named, ...complexType, abstract: BOOLEAN, block: methods, final: methods },
    ...COMPLEX_FORMS,
  ),
  complexType: rule(complexType, ...COMPLEX_FORMS),
  simpleContent: rule({}, `${NOTE} restriction.simple|extension.simple`),
  'restriction.simple': rule(derived, `${RESTRICTION} ${ATTRIBUTES} assert*`),
  'extension.simple': rule(derived, `${NOTE} ${ATTRIBUTES} assert*`),
  complexContent: rule({ mixed: BOOLEAN }, `${NOTE} restriction.complex|extension.complex`),
  'restriction.complex': rule(derived, COMPLEX),
  'extension.complex': rule(derived, COMPLEX),
  openContent: rule({ mode: oneOf('none', 'interleave', 'suffix') }, `${NOTE} any.open?`),
  defaultOpenContent: rule({ mode: oneOf('interleave', 'suffix'), appliesToEmpty: BOOLEAN }, `${NOTE} any.open`),
  assert: rule({ ...xpath, 'test!': STRING }, NOTE),

  'group.top': rule(named, `${NOTE} all.top|choice.top|sequence.top`),
  group: rule({ 'ref!': QNAME, ...occurs }, NOTE),
  'group.all': rule({ 'ref!': QNAME, minOccurs: ONE, maxOccurs: ONE }, NOTE),
  'all.top': rule({}, ALL),
  'choice.top': rule({}, PARTICLES),
  'sequence.top': rule({}, PARTICLES),
  all: rule({ minOccurs: ZERO_OR_ONE, maxOccurs: ZERO_OR_ONE }, ALL),
  choice: rule(occurs, PARTICLES),
  sequence: rule(occurs, PARTICLES),
  any: rule({ ...wildcard, ...occurs, notQName: qNames('##defined', '##definedSibling') }, NOTE),
  'any.open': rule({ ...wildcard, notQName: qNames('##defined', '##definedSibling') }, NOTE),

  'simpleType.top': rule({ ...named, final: finals }, SIMPLE),
  simpleType: rule({}, SIMPLE),
  restriction: rule({ base: QNAME }, RESTRICTION),
  list: rule({ itemType: QNAME }, `${NOTE} simpleType?`),
  union: rule({ memberTypes: qNames() }, `${NOTE} simpleType*`),
  ...Object.fromEntries(FIXABLE_FACETS.map((name) => [name, rule({ 'value!': STRING, fixed: BOOLEAN }, NOTE)])),
  enumeration: rule({ 'value!': STRING }, NOTE),
  pattern: rule({ 'value!': STRING }, NOTE),
  assertion: rule({ ...xpath, 'test!': STRING }, NOTE),
};
