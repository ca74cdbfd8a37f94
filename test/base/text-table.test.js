import { expect } from 'chai';
import fc from 'fast-check';
import { roomFor } from '../../src/base/int-list.js';
import { TextTable } from '../../src/base/text-table.js';

describe('a table of strings', () => {
  it('numbers them as a Map would, also once it is flat', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab\0é😀12'), maxLength: 7, size: 'max' });
    const table = new TextTable();
    const model = new Map();
    let next = 0;
    fc.sample(text, { seed: 2, numRuns: 20_000 }).forEach((key, i) => {
      expect(table.find(key)).to.equal(model.get(key) ?? -1);
      if (i % 50 === 0) expect(table.skip()).to.equal(next++);
      if (!model.has(key)) model.set(key, next++);
      expect(table.add(key)).to.equal(model.get(key));
    });
    expect(model.size).to.be.above(5000);
    expect(table.size).to.equal(next);
    expect([...model.keys()].map((key) => table.find(key))).to.eql([...model.values()]);
  });

  it('refuses more text than its offsets can address', () => {
    expect(roomFor(2 ** 30 + 1)).to.equal(2 ** 31 - 1);
    expect(() => roomFor(2 ** 31))
      .to.throw()
      .with.property('code', 'XPDY0130');
  });
});
