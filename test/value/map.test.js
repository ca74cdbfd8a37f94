import { expect } from 'chai';
import fc from 'fast-check';
import { untyped } from '../../src/value/atomic/atomic.js';
import { DoubleValue } from '../../src/value/atomic/double.js';
import { XMap } from '../../src/value/map.js';

describe('XMap', () => {
  it('agrees with a native Map, in content and order, and leaves every earlier version alone', () => {
    const key = fc.oneof(fc.nat(12), fc.constantFrom('a', 'b', '1', '', true, false));
    const entry = fc.tuple(key, fc.nat());
    const property = fc.property(
      fc.array(entry),
      fc.array(fc.tuple(fc.boolean(), entry), { size: 'medium' }),
      (start, steps) => {
        const versions = [[XMap.of(start), new Map(start)]];
        for (const [removes, [key, value]] of steps) {
          const [map, before] = versions.at(-1);
          const model = new Map(before);
          if (removes) model.delete(key);
          else model.set(key, value);
          versions.push([removes ? map.remove(key) : map.put(key, value), model]);
          expect(versions.at(-1)[0].get(key)).to.equal(model.get(key));
        }
        for (const [map, model] of versions) {
          expect([...map.entries()]).to.deep.equal([...model]);
          expect(map.size).to.equal(model.size);
        }
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it('finds a key by op:same-key', () => {
    const map = XMap.EMPTY.put(1, 'number').put('1', 'string');
    expect(map.get(new DoubleValue(1))).to.equal('number');
    expect(map.get(untyped('1'))).to.equal('string');
  });

  it('wants one key when it is called', () => {
    expect(XMap.EMPTY.put('a', 2).call([['a']])).to.equal(2);
    expect(() => XMap.EMPTY.call([['a', 'b']])).to.throw(/the key of a map.*2 items/);
  });
});
