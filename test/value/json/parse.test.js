import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { TreeBuilder } from '../../../src/tree/builder.js';
import { XArray } from '../../../src/value/array.js';
import { CODEPOINT } from '../../../src/value/collation/collation.js';
import { deepEqual } from '../../../src/value/deep-equal.js';
import { jsonToXml } from '../../../src/value/json/json-to-xml.js';
import { parseJson } from '../../../src/value/json/parse.js';
import { xmlToJson } from '../../../src/value/json/xml-to-json.js';
import { XMap } from '../../../src/value/map.js';

function toJs(value) {
  if (value instanceof XMap) return Object.fromEntries([...value.entries()].map(([key, inner]) => [key, toJs(inner)]));
  if (value instanceof XArray) return value.members().map(toJs);
  if (Array.isArray(value)) return null;
  return typeof value === 'object' ? value.value : value;
}

function toXml(text, options = {}) {
  const builder = new TreeBuilder(undefined);
  jsonToXml(text, options, builder);
  return builder.finish();
}

describe('JSON', () => {
  it('parses what JSON.parse parses', () => {
    const property = fc.property(fc.json(), (text) => {
      expect(JSON.stringify(toJs(parseJson(text)))).to.equal(JSON.stringify(JSON.parse(text)));
    });
    fc.assert(property, { seed: 1 });
  });

  it('rejects what JSON.parse rejects', () => {
    const token = fc.constantFrom(...'[ ] { } , : "a" " \\ 0 1 - . e null tru'.split(' '));
    const accepts = (parse, text) => {
      try {
        parse(text);
        return true;
      } catch (error) {
        if (parse === parseJson) expect(error.code).to.equal('FOJS0001');
        return false;
      }
    };
    const property = fc.property(fc.string({ unit: token, maxLength: 5 }), (text) => {
      expect(accepts(parseJson, text)).to.equal(accepts(JSON.parse, text));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('survives a round trip through XML when it is escaped', () => {
    const property = fc.property(fc.json({ stringUnit: 'binary' }), fc.boolean(), (text, indent) => {
      expect(JSON.parse(xmlToJson(toXml(text, { escape: true }), indent))).to.deep.equal(JSON.parse(text));
    });
    fc.assert(property, { seed: 1 });
  });

  it('says where the fault is', () => {
    expect(() => parseJson('{"a": 1,\n "b" 2}')).to.throw('line 2, column 6: expected ":", but found "2"');
    expect(() => parseJson('[1,]', { uri: 'file:///a.json' }))
      .to.throw('expected a value')
      .with.nested.property('location.column', 4);
  });

  it('follows the policy for duplicate keys', () => {
    const text = '{"a": 1, "a": {"b": 2, "b": [3]}, "c": 4}';
    expect(toJs(parseJson(text))).to.deep.equal({ a: 1, c: 4 });
    expect(toJs(parseJson(text, { duplicates: 'use-last' }))).to.deep.equal({ a: { b: [3] }, c: 4 });
    expect(xmlToJson(toXml(text, { duplicates: 'use-first' }), false)).to.equal('{"a":1,"c":4}');
    expect(() => parseJson(text, { duplicates: 'reject' })).to.throw('"a" occurs twice');
  });

  it('hands characters that XML lacks to the fallback', () => {
    expect(parseJson('"\\b\\ud83d\\ude00\\udead"', { fallback: (text) => `[${text}]` })).to.equal('[\\b]😀[\\uDEAD]');
  });

  it('accepts the common deviations when it is liberal', () => {
    expect(toJs(parseJson('{a: [01,],}', { liberal: true }))).to.deep.equal({ a: [1] });
  });

  it('limits nesting, and needs no stack for it', () => {
    const text = '['.repeat(30_000) + ']'.repeat(30_000);
    expect(() => parseJson(text)).to.throw('jsonDepth');
    const options = { limits: { ...DEFAULT_LIMITS, jsonDepth: Infinity } };
    expect(xmlToJson(toXml(text, options), false)).to.equal(text);
    expect(deepEqual(parseJson(text, options), parseJson(text, options), CODEPOINT, 0)).to.equal(true);
    expect(deepEqual(toXml(text, options), toXml(text.replace('[]', '[1]'), options), CODEPOINT, 0)).to.equal(false);
  });
});
