import { expect } from 'chai';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { serializeValue } from '../../src/serialize/serializer.js';
import { parseDocument } from '../../src/xml/parse.js';

export function parse(xml) {
  return parseDocument(xml, { limits: DEFAULT_LIMITS });
}

/** Parses and serializes again, by default with no XML declaration and no indentation. */
export function write(xml, parameters = {}, options = {}) {
  return serializeValue(parse(xml), { 'omit-xml-declaration': true, indent: false, ...parameters }, options);
}

export function expectCode(action, code) {
  expect(action).to.throw().with.property('code', code);
}
