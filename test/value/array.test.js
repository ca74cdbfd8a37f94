import { expect } from 'chai';
import fc from 'fast-check';
import { XArray } from '../../src/value/array.js';
import { untyped } from '../../src/value/atomic/atomic.js';

/** Each takes an array and its model, an index from 0 to the size, and a member. */
const STEPS = [
  (array, model, _, member) => [array.append(member), [...model, member]],
  (array, model, _, member) => [array.insert(0, member), [member, ...model]],
  (array, model, at, member) => [array.insert(at, member), model.toSpliced(at, 0, member)],
  (array, model, at, member) => (at < model.length ? [array.put(at, member), model.with(at, member)] : [array, model]),
  (array, model, at) => [array.slice(at >> 3, array.size), model.slice(at >> 3)],
  (array, model, _, member) => [XArray.of([member, 0]).concat(array), [member, 0, ...model]],
  (array, model, _, member) => [array.concat(XArray.of([member, 0])), [...model, member, 0]],
];

describe('XArray', () => {
  it('agrees with a native array at any size, and leaves every earlier version alone', () => {
    const member = fc.oneof(fc.nat(), fc.array(fc.nat(), { maxLength: 2 }));
    const step = fc.tuple(fc.constantFrom(...STEPS), fc.nat(), member);
    const property = fc.property(fc.nat(80), fc.array(step), (size, steps) => {
      const start = Array.from({ length: size }, (_, i) => i);
      const versions = [[XArray.of(start), [...start]]];
      for (const [apply, at, member] of steps) {
        const [array, model] = versions.at(-1);
        versions.push(apply(array, model, at % (model.length + 1), member));
      }
      for (const [array, model] of versions) {
        expect(Array.from({ length: array.size }, (_, i) => array.get(i))).to.deep.equal(model);
        expect(array.members()).to.deep.equal(model);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('converts the position when it is called', () => {
    expect(XArray.of(['a', 'b']).call([untyped('2')])).to.equal('b');
  });

  it('says what the bounds are', () => {
    expect(() => XArray.of(['a', 'b']).member(10n ** 20n))
      .to.throw(/has 2 members/)
      .with.property('code', 'FOAY0001');
  });
});
