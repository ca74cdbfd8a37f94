import { expect } from 'chai';
import fc from 'fast-check';
import { append } from '../../src/value/appended.js';
import { iterate, sliceOf, toItems } from '../../src/value/sequence.js';
import { outcome } from '../expr/helpers.js';

function listOf(value) {
  const [items, list] = [iterate(value), []];
  for (let item; (item = items.next()) !== undefined;) list.push(item);
  return list;
}

describe('appending to a sequence', () => {
  it('changes no earlier sequence, whichever one is appended to', () => {
    const step = fc.tuple(fc.nat(), fc.array(fc.nat(), { maxLength: 3 }));
    const property = fc.property(fc.array(step), fc.nat(5), fc.nat(12), (steps, from, to) => {
      const versions = [{ value: [7], items: [7] }];
      for (const [choice, back] of steps) {
        const { value, items } = versions.at(choice % 3 === 0 ? choice % versions.length : -1);
        versions.push({ value: append(value, back), items: [...items, ...back] });
      }
      for (const { value, items } of versions) {
        expect(listOf(value)).to.deep.equal(items);
        expect(listOf(sliceOf(value, from, to))).to.deep.equal(items.slice(from, to));
        expect(toItems(value)).to.deep.equal(items);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('shares the items of the sequence that it lengthens', () => {
    const first = append([1, 2], 3);
    expect(append(first, 4).shared).to.equal(first.shared);
  });

  it('lets a sequence be searched while it grows', () => {
    const grow = 'function($s, $n) { $s, if ($s = $n - 1 and $s = $n - 2 and not($s = $n)) then $n else () }';
    expect(outcome(`sum(fold-left(3 to 400, (1, 2), ${grow}))`)).to.equal('80200');
  });
});
