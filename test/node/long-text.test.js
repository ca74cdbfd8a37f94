import { expect } from 'chai';
import fc from 'fast-check';
import { LongText } from '../../src/node/long-text.js';

describe('a long text', () => {
  it('is the chunks that were added, wherever blocks and wide characters fall', () => {
    const chunk = fc
      .tuple(
        fc.constantFrom('ab', 'é\0ÿ', 'x€', '𝄞.', '\ud800'),
        fc.constantFrom(0, 1, 1000, 1 << 18, 1 << 19, 700_001),
      )
      .map(([text, times]) => text.repeat(times));
    const property = fc.property(fc.array(chunk, { maxLength: 5 }), (chunks) => {
      const text = new LongText();
      for (const each of chunks) text.add(each);
      expect(text.finish() === chunks.join('')).to.equal(true);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
