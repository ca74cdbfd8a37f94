import { expect } from 'chai';
import { Sink } from '../../src/serialize/sink.js';

describe('the sink', () => {
  it('keeps a long result whole and in order', () => {
    const chunks = Array.from({ length: 200 }, (_, i) => `${i} `.repeat(9000));
    const sink = new Sink({});
    for (const chunk of chunks) sink.write(chunk);
    const text = sink.finish();
    expect(text.length).to.be.above(5e6);
    expect(text === chunks.join('')).to.equal(true);
  });
});
