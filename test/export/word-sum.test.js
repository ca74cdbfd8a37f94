import { expect } from 'chai';
import fc from 'fast-check';
import { wordSum } from '../../src/export/word-sum.js';

describe('the checksum of an entry of the cache', () => {
  const content = fc.uint8Array({ minLength: 1, maxLength: 200 });

  it('changes with any one byte', () => {
    const law = fc.property(content, fc.nat(), fc.integer({ min: 1, max: 255 }), (bytes, at, flipped) => {
      const changed = bytes.slice();
      changed[at % bytes.length] ^= flipped;
      expect(wordSum(changed)).not.to.equal(wordSum(bytes));
    });
    fc.assert(law, { seed: 1, numRuns: 500 });
  });

  it('is the same wherever the bytes lie', () => {
    const law = fc.property(content, fc.nat(7), (bytes, offset) => {
      const moved = new Uint8Array(offset + bytes.length).subarray(offset);
      moved.set(bytes);
      expect(wordSum(moved)).to.equal(wordSum(bytes));
    });
    fc.assert(law, { seed: 1 });
  });
});
