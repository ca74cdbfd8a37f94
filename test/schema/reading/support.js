import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { compileXsd } from '../../../src/schema/compile.js';
import { ModelGroup } from '../../../src/schema/components/particles.js';
import { parseDocument } from '../../../src/xml/parse.js';

export function xsd(body, attributes = '') {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" ${attributes}>${body}</xs:schema>`;
}

/** Compiles the body of a schema document, or the first of some files by name. */
export function read(input, { given = 1, forNamespace } = {}) {
  const files = typeof input === 'string' ? { 'main.xsd': xsd(input) } : input;
  const parse = (name) => {
    const uri = `file:///${name}`;
    return name in files
      ? parseDocument(files[name], { baseUri: uri, documentUri: uri, limits: DEFAULT_LIMITS })
      : undefined;
  };
  const warnings = [];
  const loader = {
    load: parse,
    forNamespace: (uri) => parse(forNamespace?.[uri]),
    warn: (each) => warnings.push(each),
  };
  try {
    return { schema: compileXsd(Object.keys(files).slice(0, given).map(parse), loader), faults: [], warnings };
  } catch (error) {
    if (error.errors === undefined) throw error;
    return { faults: error.errors, warnings };
  }
}

export function schemaOf(input, options) {
  const { schema, faults } = read(input, options);
  if (schema === undefined) throw faults[0];
  return schema;
}

export const codesOf = (input) => read(input).faults.map(({ code }) => code);

/** The text that an error points at. */
export const marked = ({ location: { lineText, column, length } }) => lineText.slice(column - 1, column - 1 + length);

/** A particle as in a DTD. */
export function show({ minOccurs, maxOccurs, term }) {
  const count = minOccurs === 1 && maxOccurs === 1 ? '' : `{${minOccurs},${maxOccurs}}`;
  if (!(term instanceof ModelGroup)) return (term.name?.key ?? '*') + count;
  return `(${term.particles.map(show).join({ sequence: ',', choice: '|', all: '&' }[term.compositor])})${count}`;
}

export const element = (name) => `<xs:element name="${name}"/>`;
export const sequence = (...names) => `<xs:sequence>${names.map(element).join('')}</xs:sequence>`;
export const complex = (name, body, more = '') => `<xs:complexType name="${name}" ${more}>${body}</xs:complexType>`;
export const group = (name, body) => `<xs:group name="${name}">${body}</xs:group>`;
export const attributeGroup = (name, body) => `<xs:attributeGroup name="${name}">${body}</xs:attributeGroup>`;
export const derived = (name, method, base, body) =>
  complex(name, `<xs:complexContent><xs:${method} base="${base}">${body}</xs:${method}></xs:complexContent>`);
export const simple = (name, base, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
