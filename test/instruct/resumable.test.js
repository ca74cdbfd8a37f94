import { expect } from 'chai';
import fc from 'fast-check';
import { observe, SMALL_SOURCE, stylesheets } from '../expr/generated/stylesheets.js';
import { onHeap } from './support.js';

describe('calls on the heap', () => {
  for (const [i, compatibility] of ['xslt3', 'xslt1'].entries()) {
    it(`give the results, messages and errors of calls on the stack, under ${compatibility}`, () => {
      const property = fc.property(stylesheets(SMALL_SOURCE), (stylesheet) => {
        const run = () => observe(stylesheet, SMALL_SOURCE, { compatibility });
        expect(onHeap(run)).to.deep.equal(run());
      });
      fc.assert(property, { seed: 7 + i, numRuns: Number(process.env.RUNS ?? 25), unbiased: true, endOnFailure: true });
    }).timeout(0);
  }
});
