import { expect } from 'chai';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { compileXsd } from '../../../src/schema/compile.js';
import { validateStretches, validateTree } from '../../../src/schema/validation/validate.js';
import { chunksOf } from '../../../src/xml/chunks.js';
import { parseDocument } from '../../../src/xml/parse.js';
import { StretchParser } from '../../../src/xml/stretches.js';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export const parse = (xml) => parseDocument(xml, { limits: DEFAULT_LIMITS });

export const stretches = (xml, size) => new StretchParser(chunksOf(xml, size), { limits: DEFAULT_LIMITS });

export function schemaOf(components, attributes = '') {
  const xsd = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${components}</xs:schema>`;
  return compileXsd([parse(xsd)], { load: () => undefined, warn: (warning) => expect.fail(warning.message) });
}

/** A schema whose root, r, has a complex type with this content. */
export const rootWith = (content, others = '', attributes = '') =>
  schemaOf(`<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>${others}`, attributes);

export const outline = (errors) =>
  errors.map(({ code, path, message, hint, location }) => [code, path, message, hint, location.line, location.column]);

/** The findings in a tree, which a stream of tiny chunks must agree with. */
export function findings(schema, xml, options) {
  const errors = validateTree(schema, parse(xml), options);
  expect(outline(validateStretches(schema, stretches(xml, 5), options))).to.deep.equal(outline(errors));
  return errors;
}

export const faults = (schema, xml, options) =>
  findings(schema, xml, options).map(({ code, path }) => `${code} ${path}`);

/** The part of its line that a finding marks. */
export const marked = ({ location: { lineText, column, length } }) => lineText.slice(column - 1, column - 1 + length);
