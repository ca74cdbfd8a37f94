import { expect } from 'chai';
import fc from 'fast-check';
import { compareCodepoints } from '../../src/base/characters.js';
import { sortStrings } from '../../src/instruct/sorting/radix-sort.js';

describe('the radix sort of strings', () => {
  it('gives the order of a stable comparison sort', () => {
    const pieces = fc.constantFrom('a', 'b', 'abab', 'ÿ', 'Ā', '\uffee', '😀');
    const strings = fc.array(
      fc.array(pieces, { maxLength: 4 }).map((parts) => parts.join('')),
      { maxLength: 600, size: 'max' },
    );
    const law = fc.property(strings, fc.boolean(), fc.constantFrom('', 'same start '), (ends, descending, start) => {
      const all = ends.map((end) => start + end);
      const compare = (a, b) => (descending ? -1 : 1) * compareCodepoints(all[a], all[b]) || (a % 3) - (b % 3);
      expect(sortStrings(all, descending, compare)).to.deep.equal(all.map((_, i) => i).sort(compare));
    });
    fc.assert(law, { seed: 7, numRuns: 60 });
  });
});
