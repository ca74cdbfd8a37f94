// The schema for the results of fn:analyze-string and fn:json-to-xml (F&O 3.1 appendix C), which share a namespace.
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { FN_NS, XS_NS } from '../../base/namespaces.js';
import type { XNode } from '../../tree/node.js';
import { parseDocument } from '../../xml/parse.js';
import { compileXsd } from '../compile.js';
import type { Schema } from '../components/schema.js';

const JSON_KINDS = ['map', 'array', 'string', 'number', 'boolean', 'null'];
const FOREIGN = '<anyAttribute namespace="##other" processContents="skip"/>';
const KEYED = '<attributeGroup ref="f:key-group"/>';

let document: XNode | undefined;
let schema: Schema | undefined;

export function functionsDocument(): XNode {
  return (document ??= parseDocument(
    `<schema xmlns="${XS_NS}" xmlns:f="${FN_NS}" targetNamespace="${FN_NS}" elementFormDefault="qualified">` +
      `${analyzeStringComponents()}${jsonComponents()}</schema>`,
    { limits: DEFAULT_LIMITS },
  ));
}

/** For the functions themselves, which type their results whether or not the program imports it. */
export function functionsSchema(): Schema {
  return (schema ??= compileXsd([functionsDocument()], { load: () => undefined, warn: () => {} }));
}

function analyzeStringComponents(): string {
  const groups = '<sequence><element ref="f:group" minOccurs="0" maxOccurs="unbounded"/></sequence>';
  const mixed = (name: string, content: string): string =>
    `${element(name, `f:${name}-type`)}<complexType name="${name}-type" mixed="true">${content}</complexType>`;
  return [
    mixed('analyze-string-result', anyOf(['match', 'non-match'].map(reference))),
    mixed('match', groups),
    mixed('group', `${groups}<attribute name="nr" type="positiveInteger"/>`),
    element('non-match', 'string'),
  ].join('');
}

function jsonComponents(): string {
  const uniqueIn = (kind: string, name: string, ...fields: string[]): string =>
    kind === 'map'
      ? `<unique name="${name}"><selector xpath="*"/>${fields.map((field) => `<field xpath="@${field}"/>`).join('')}</unique>`
      : '';
  const entries = JSON_KINDS.map((kind) =>
    element(kind, `f:${kind}WithinMapType`, uniqueIn(kind, 'unique-key-2', 'key')),
  );
  return [
    ...JSON_KINDS.map((kind) => element(kind, `f:${kind}Type`, uniqueIn(kind, 'unique-key', 'key', 'escaped-key'))),
    complexType('mapType', anyOf(entries) + FOREIGN),
    complexType('arrayType', anyOf(JSON_KINDS.map(reference)) + FOREIGN),
    extension('stringType', 'simple', 'string', flag('escaped') + FOREIGN),
    extension('numberType', 'simple', 'f:finiteNumberType', FOREIGN),
    extension('booleanType', 'simple', 'boolean', FOREIGN),
    complexType('nullType', FOREIGN),
    ...['map', 'array'].map((kind) => extension(`${kind}WithinMapType`, 'complex', `f:${kind}Type`, KEYED)),
    ...['string', 'number', 'boolean'].map((kind) =>
      extension(`${kind}WithinMapType`, 'simple', `f:${kind}Type`, KEYED),
    ),
    complexType('nullWithinMapType', KEYED),
    '<simpleType name="finiteNumberType"><restriction base="double">',
    '<minExclusive value="-INF"/><maxExclusive value="INF"/></restriction></simpleType>',
    `<attributeGroup name="key-group"><attribute name="key" type="string" use="required"/>${flag('escaped-key')}`,
    '</attributeGroup>',
  ].join('');
}

function element(name: string, type: string, content: string = ''): string {
  return `<element name="${name}" type="${type}">${content}</element>`;
}

function reference(name: string): string {
  return `<element ref="f:${name}"/>`;
}

function flag(name: string): string {
  return `<attribute name="${name}" type="boolean" default="false"/>`;
}

function anyOf(elements: readonly string[]): string {
  return `<choice minOccurs="0" maxOccurs="unbounded">${elements.join('')}</choice>`;
}

function complexType(name: string, content: string): string {
  return `<complexType name="${name}">${content}</complexType>`;
}

function extension(name: string, content: 'simple' | 'complex', base: string, attributes: string): string {
  return complexType(
    name,
    `<${content}Content><extension base="${base}">${attributes}</extension></${content}Content>`,
  );
}
