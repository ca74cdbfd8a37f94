import { expect } from 'chai';
import fc from 'fast-check';
import { observe, SMALL_SOURCE, stylesheets } from './stylesheets.js';

describe('an optimized stylesheet', () => {
  for (const [i, compatibility] of ['xslt3', 'xslt1'].entries()) {
    it(`gives the results, messages and errors of a plain one, under ${compatibility}`, () => {
      const numRuns = Number(process.env.RUNS ?? 30);
      let results = 0;
      let messages = 0;
      const property = fc.property(stylesheets(SMALL_SOURCE), (stylesheet) => {
        const plain = observe(stylesheet, SMALL_SOURCE, { compatibility, optimize: false });
        expect(observe(stylesheet, SMALL_SOURCE, { compatibility })).to.deep.equal(plain);
        if (plain.error === undefined) results++;
        messages += plain.messages.length;
      });
      fc.assert(property, { seed: Number(process.env.SEED ?? 1) + i, numRuns, unbiased: true });
      expect(results, 'runs that end well').to.be.above(numRuns / 2);
      expect(messages, 'messages').to.be.above(numRuns);
    }).timeout(0);
  }
});
