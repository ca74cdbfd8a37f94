import { compileXsd } from '../../../src/schema/compile.js';
import { validateTree } from '../../../src/schema/validation/validate.js';
import { parse as parseXml } from '../../xml/support.js';

const parse = (text, name) => parseXml(text, { documentUri: `file:///${name}` });

export function compile(body, attributes = '') {
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
  return compileXsd([parse(text, 's.xsd')], { load: () => undefined, warn() {} });
}

export function faultsOf(body, attributes) {
  try {
    compile(body, attributes);
    return [];
  } catch (error) {
    if (error.errors === undefined) throw error;
    return error.errors;
  }
}

export const findingsOf = (schema, text) => validateTree(schema, parse(text, 'd.xml'));

export const codes = (errors) => errors.map(({ code }) => code);
