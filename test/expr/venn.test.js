import { expect } from 'chai';
import fc from 'fast-check';
import { outcome } from './helpers.js';
import { documentOf, recordsOf } from './records.js';

const SIZE = 150;
const context = documentOf(recordsOf(SIZE));
const NUMBERS = Array.from({ length: SIZE }, (_, n) => n);
const KEEPS = { union: (a, b) => a || b, intersect: (a, b) => a && b, except: (a, b) => a && !b };

describe('union, intersect and except', () => {
  it('select and count as sets do, whatever the sizes of their operands', () => {
    const few = fc.subarray(NUMBERS, { maxLength: 3 });
    const many = few.map((missing) => NUMBERS.filter((n) => !missing.includes(n) && n % 5 !== 0));
    const set = fc.oneof(few, many);
    const property = fc.property(set, set, fc.constantFrom(...Object.keys(KEEPS)), (a, b, operator) => {
      const expected = NUMBERS.filter((n) => KEEPS[operator](a.includes(n), b.includes(n)));
      const nodes = `//e[@n = (${a})] ${operator} //e[@n = (${b})]`;
      expect(outcome(`count(${nodes}), (${nodes}) ! string(@n)`, { context })).to.equal(
        [expected.length, ...expected].join(' '),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
