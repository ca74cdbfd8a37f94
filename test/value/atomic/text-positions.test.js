import { expect } from 'chai';
import fc from 'fast-check';
import { codepointLength, joinTexts, sliceText, substring } from '../../../src/value/atomic/text-positions.js';

function newRun() {
  let kept;
  return { cached: (_, create) => (kept ??= create()) };
}

describe('positions in strings', () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 400, size: 'max' });
  const text = fc.oneof(textOf('a', 'b', 'é', '語'), textOf('a', 'é', '\u{1d11e}', '\u{1d11f}'));
  const position = fc.oneof(
    fc.integer({ min: -10, max: 800 }).map((n) => n / 2),
    fc.constantFrom(1, 2, NaN, Infinity, -Infinity),
  );

  it('takes a substring by the positions of characters', () => {
    const property = fc.property(text, position, position, (value, start, length) => {
      const run = newRun();
      const [first, end] = [Math.round(start), Math.round(start) + Math.round(length)];
      const where = (test) => [...value].filter((_, i) => test(i + 1)).join('');
      expect(substring(run, value, start, length)).to.equal(where((p) => p >= first && p < end));
      expect(substring(run, value, start, undefined)).to.equal(where((p) => p >= first));
      expect(codepointLength(run, value)).to.equal([...value].length);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('keeps count through any series of cuts and joins', () => {
    const step = fc.tuple(fc.nat(3), fc.nat(40), fc.nat(500), text);
    const property = fc.property(text, fc.array(step, { maxLength: 30, size: 'max' }), (value, steps) => {
      const run = newRun();
      for (const [kind, skipped, count, other] of steps) {
        const characters = [...value];
        expect(codepointLength(run, value)).to.equal(characters.length);
        const part = substring(run, value, skipped + 1, count);
        expect(part).to.equal(characters.slice(skipped, skipped + count).join(''));
        if (kind === 0) value = part;
        else if (kind === 1) value = sliceText(run, value, characters.slice(0, skipped).join('').length, value.length);
        else value = kind === 2 ? joinTexts(run, value, other) : joinTexts(run, other, value);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('tells apart strings of one length that begin alike', () => {
    const run = newRun();
    const texts = ['ab', '😀', 'ac', '😁'].map((end) => 'ж'.repeat(200) + end);
    for (let round = 0; round < 40; round++) {
      expect(texts.map((each) => codepointLength(run, each))).to.deep.equal([202, 201, 202, 201]);
    }
  });
});
