import { expect } from 'chai';
import fc from 'fast-check';
import { codepointLength, fromCodepoints, substring, toCodepoints } from '../../../src/functions/text/codepoints.js';
import { Translation } from '../../../src/functions/text/translate.js';

describe('strings of code points', () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 60, size: 'max' });
  const text = fc.oneof(textOf('a', 'b', 'é', '語'), textOf('a', 'é', '\u{1d11e}', '\u{1d11f}'));
  const position = fc.oneof(
    fc.integer({ min: -10, max: 120 }).map((n) => n / 2),
    fc.constantFrom(NaN, Infinity, -Infinity),
  );

  it('takes a substring by the positions of characters', () => {
    const property = fc.property(text, position, position, (value, start, length) => {
      const [first, end] = [Math.round(start), Math.round(start) + Math.round(length)];
      const where = (test) => [...value].filter((_, i) => test(i + 1)).join('');
      expect(substring(value, start, length)).to.equal(where((p) => p >= first && p < end));
      expect(substring(value, start, undefined)).to.equal(where((p) => p >= first));
      expect(codepointLength(value)).to.equal([...value].length);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('translates each character by its first occurrence', () => {
    const property = fc.property(text, text, text, (value, from, to) => {
      const expected = [...value].map((c) => (from.includes(c) ? [...to][[...from].indexOf(c)] : c));
      expect(new Translation(from, to).apply(value)).to.equal(expected.join(''));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('converts more code points than one call can take', () => {
    const long = 'a\u{1d11e}'.repeat(150_000);
    expect(fromCodepoints(toCodepoints(long), true) === long).to.equal(true);
  });
});
