import { expect } from 'chai';
import { parseValueTemplate } from '../../src/syntax/value-template.js';
import { errorOf, parseWith } from './helpers.js';

describe('value templates', () => {
  for (const [text, expected] of [
    ['', []],
    ['a{{b}}c', ['a{b}c']],
    ['a{1}b{2}', ['a', ['literal'], 'b', ['literal']]],
    ['{{{1}}}', ['{', ['literal'], '}']],
    ["{'}'}{(: } :) Q{u}a}", [['literal'], ['axis']]],
    ['{map{1:2}}', [['map']]],
    ['a{}b{ (: nothing :) }c', ['abc']],
  ]) {
    it(`splits ${text}`, () => {
      const parts = parseWith(parseValueTemplate, text);
      expect(parts.map((part) => (typeof part === 'string' ? part : [part.name]))).to.eql(expected);
    });
  }

  for (const [text, code, column] of [
    ['ab{1', 'XTSE0350', 3],
    ["{it's", 'XTSE0350', 1],
    ['a}b', 'XTSE0370', 2],
    ['ab{1 2}', 'XPST0003', 6],
    ['ab{f()}', 'XPST0017', 4],
  ]) {
    it(`rejects ${text}`, () => {
      const error = errorOf(() => parseWith(parseValueTemplate, text));
      expect([error.code, error.location.column]).to.eql([code, column]);
    });
  }
});
