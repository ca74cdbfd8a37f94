import { expect } from 'chai';
import fc from 'fast-check';
import { concatenate, Growing } from '../../src/value/concatenation.js';
import { iterate, sliceOf, toItems } from '../../src/value/sequence.js';
import { INTEGER } from '../../src/value/types/item-type.js';
import { outcome } from '../expr/helpers.js';

function listOf(value) {
  const [items, list] = [iterate(value), []];
  for (let item; (item = items.next()) !== undefined;) list.push(item);
  return list;
}

describe('concatenating sequences', () => {
  const long = Array.from({ length: 140 }, (_, i) => i);

  it('changes no earlier sequence, whichever one is cut and added to', () => {
    const few = fc.array(fc.nat(), { maxLength: 3 });
    const step = fc.tuple(fc.nat(), few, fc.nat(3), fc.nat(3), few, fc.boolean());
    const property = fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const versions = [{ value: long, items: long }];
      for (const [choice, front, from, dropped, back, isRead] of steps) {
        const { value, items } = versions.at(choice % 3 === 0 ? choice % versions.length : -1);
        if (isRead) toItems(value);
        const to = items.length - dropped;
        versions.push({
          value: concatenate([front, sliceOf(value, from, to), back]),
          items: [...front, ...items.slice(from, to), ...back],
        });
      }
      for (const { value, items } of versions) {
        expect(listOf(value)).to.deep.equal(items);
        expect(listOf(sliceOf(value, 2, 9))).to.deep.equal(items.slice(2, 9));
        expect(toItems(value)).to.deep.equal(items);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('copies a sequence the first time that it is added to, and shares it from then on', () => {
    const once = concatenate([long, 1]);
    expect(once).to.be.an('array');
    expect(concatenate([1, once])).to.be.instanceOf(Growing);
    expect(concatenate([sliceOf(once, 1, Infinity), 1])).to.be.instanceOf(Growing);
  });

  it('forgets a type that an added item lacks', () => {
    const integers = concatenate([concatenate([long, 1]), 2]);
    expect(integers.isAll(INTEGER)).to.equal(true);
    expect(concatenate([3, integers]).isAll(INTEGER)).to.equal(true);
    expect(concatenate(['a', integers]).isAll(INTEGER)).to.equal(false);
  });

  it('lets a sequence be searched while it grows', () => {
    const grow = 'function($s, $n) { $s, if ($s = $n - 1 and $s = $n - 2 and not($s = $n)) then $n else () }';
    expect(outcome(`sum(fold-left(3 to 400, (1, 2), ${grow}))`)).to.equal('80200');
  });

  it('leaves alone a long value that map:merge combines', () => {
    const merged = "map:merge((map { 1: $s }, map { 1: () }, map { 1: 0 }), map { 'duplicates': 'combine' })";
    expect(outcome(`let $s := (1 to 200) ! string() return (count(${merged}(1)), count($s))`)).to.equal('201 200');
  });
});
