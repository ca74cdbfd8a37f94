import { expect } from 'chai';
import fc from 'fast-check';
import { fromCodepoints, toCodepoints } from '../../../src/functions/text/codepoints.js';
import { Translation } from '../../../src/functions/text/translate.js';

describe('strings of code points', () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 60, size: 'max' });
  const text = fc.oneof(textOf('a', 'b', 'é', '語'), textOf('a', 'é', '\u{1d11e}', '\u{1d11f}'));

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
