import { expect } from 'chai';
import fc from 'fast-check';
import { List, Map as PersistentMap } from '../../src/browser/persistent.js';

describe("the polyfill's persistent collections", () => {
  it('have maps that behave as copies of native ones', () => {
    // 1.5 and '1.5' have one hash, and multiples of 2^28 differ only in its last four bits.
    const key = fc.oneof(
      fc.integer({ min: -40, max: 40 }),
      fc.integer({ min: -8, max: 8 }).map((n) => n * 2 ** 28),
      fc.constantFrom(1.5, '1.5', true, 'true', ''),
      fc.string({ maxLength: 1 }),
    );
    const steps = fc.array(fc.tuple(key, fc.option(fc.nat(), { nil: undefined })), { size: 'medium' });
    const agrees = (changes) => {
      const versions = [[PersistentMap(), new Map()]];
      for (const [k, value] of changes) {
        const [map, before] = versions.at(-1);
        const model = new Map(before).set(k, value);
        if (value === undefined) model.delete(k);
        versions.push([value === undefined ? map.remove(k) : map.set(k, value), model]);
      }
      for (const [map, model] of versions) {
        let size = 0;
        map.forEach((value, k) => (size += model.get(k) === value ? 1 : NaN));
        expect(size).to.equal(model.size);
        expect(changes.every(([k]) => map.get(k) === model.get(k))).to.equal(true);
      }
    };
    fc.assert(fc.property(steps, agrees), { seed: 1, numRuns: 50 });
  });

  it('have lists that behave as copies of arrays', () => {
    const step = fc.tuple(fc.constantFrom('set', 'push', 'unshift', 'slice'), fc.nat(), fc.nat());
    const agrees = (start, steps) => {
      const versions = [[List(start), start]];
      for (const [kind, a, b] of steps) {
        const [list, model] = versions.at(-1);
        const [from, to] = [a, b].map((n) => n % (model.length + 1)).sort((x, y) => x - y);
        if (kind === 'slice') versions.push([list.slice(from, to), model.slice(from, to)]);
        else if (kind === 'unshift') versions.push([list.unshift(a), [a, ...model]]);
        else if (kind === 'push' || from === model.length) versions.push([list.push(a), [...model, a]]);
        else versions.push([list.set(from, a), model.with(from, a)]);
      }
      for (const [list, model] of versions) expect(list.toArray()).to.eql(model);
    };
    fc.assert(fc.property(fc.array(fc.nat()), fc.array(step), agrees), { seed: 1 });
  });
});
