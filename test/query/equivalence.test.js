import { expect } from 'chai';
import fc from 'fast-check';
import { onHeap } from '../instruct/support.js';
import { compileQuery } from '../../src/node/index.js';
import { documents } from '../stream/documents.js';
import { queries } from './generated-queries.js';

const RUNS = Number(process.env.RUNS ?? 120);
const SETTINGS = { seed: Number(process.env.SEED ?? 1), numRuns: RUNS, unbiased: true };
const sources = documents.filter((source) => source.length > 200 && source.length < 1500);

describe('a random query', function () {
  this.timeout(0);

  it('gives the same optimized or plain, on a tree, a stream or a projection', () => {
    const ways = { streamed: 0, projected: 0, tree: 0 };
    const property = fc.property(queries, sources, fc.integer({ min: 1, max: 90 }), (text, source, chunkSize) => {
      const plain = String(compileQuery(text, { optimize: false }).run({ source, stream: 'never' }));
      const query = compileQuery(text);
      expect(String(query.run({ source, stream: 'never' })), 'optimized').to.equal(plain);
      const monitor = { largeSize: 0, chunkSize, onRead: ({ way }) => ways[way]++ };
      expect(String(query.run({ source, monitor })), 'streamed or projected').to.equal(plain);
    });
    fc.assert(property, SETTINGS);
    expect(ways.streamed, 'streamed').to.be.above(RUNS / 5);
    expect(ways.projected, 'projected').to.be.above(RUNS / 10);
  });

  it('gives the same when its calls are on the heap, or must wait', async () => {
    const property = fc.asyncProperty(queries, sources, async (text, source) => {
      const expected = String(compileQuery(text).run({ source }));
      // Each $x/@n then holds a call.
      const calling = (call) => `declare function local:same($v) { if ($v/@z) then local:same($v/..) else $v };
        ${text.replaceAll('$x/@n', `local:same($x)${call}/@n`)}`;
      expect(String(onHeap(() => compileQuery(calling('')).run({ source }))), 'on the heap').to.equal(expected);
      const waiting = compileQuery(calling('[Q{urn:f}yes()]'), { functions: { 'Q{urn:f}yes': async () => true } });
      expect(String(await waiting.runAsync({ source })), 'waiting').to.equal(expected);
    });
    await fc.assert(property, { ...SETTINGS, numRuns: RUNS / 3 });
  });
});
