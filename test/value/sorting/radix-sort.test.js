import { expect } from 'chai';
import fc from 'fast-check';
import { KeyBytes } from '../../../src/value/sorting/key-bytes.js';
import { comparerOf, comparisonSort, radixSort } from '../../../src/value/sorting/radix-sort.js';
import { keyComparer } from '../../../src/instruct/sorting/sort-key.js';
import { CODEPOINT } from '../../../src/value/collation/collation.js';
import { run } from '../../instruct/support.js';

describe('the radix sort', () => {
  it('gives the order of a stable comparison sort', () => {
    const pieces = fc.constantFrom('a', 'b', 'abab', 'same start', '\0', '\x7f', '\x80', 'Ā', '\uffee', '😀');
    const text = fc.array(pieces, { maxLength: 3 }).map((parts) => parts.join(''));
    const number = fc.oneof(fc.double(), fc.constantFrom(0, -0, 1, -1, 1 + 2 ** -40, NaN, Infinity, -Infinity));
    const law = fc.property(
      fc.array(fc.tuple(fc.constantFrom(text, number), fc.boolean(), fc.boolean()), { minLength: 1, maxLength: 3 }),
      fc.nat(),
      (keys, seed) => {
        const count = 600;
        const [columns, plain] = [[], []];
        keys.forEach(([kind, descending, isBytes], i) => {
          const values = fc.sample(fc.option(kind, { nil: undefined }), { seed: seed + i, numRuns: count });
          const compare = keyComparer({ collation: CODEPOINT, descending }, 0, 'XTDE1030');
          const bytes = new KeyBytes(1, descending);
          for (const value of values) bytes.add(value);
          plain.push({ compare: (a, b) => compare(values[a], values[b]) });
          columns.push(isBytes || i === 0 ? bytes : plain[i]);
        });
        const expected = Array.from({ length: count }, (_, i) => i).sort(comparerOf(plain, 0));
        expect([...radixSort(count, columns)]).to.eql(expected);
        for (const few of [seed % 20, count]) {
          expect(comparisonSort(few, columns)).to.eql(expected.filter((i) => i < few));
        }
      },
    );
    fc.assert(law, { seed: 7, numRuns: 40 });
  });

  for (const [key, first] of [
    ['select="string(.)"', '1 10 100'],
    ['select="." data-type="number" order="descending"', '300 299 298'],
    ['select="if (. mod 2) then -. else . * 1e0"', '299 297 295'],
    ['select="if (. mod 100) then . else ()"', '100 200 300'],
    ['select="1 div ."', '300 299 298'],
    ['select="0.25 - . * 0.01"', '300 299 298'],
    ['select="1 - . * 0.00000000000000001"', '300 299 298'],
    ['select="9007199254740992 - . + 301"', '300 299 298'],
    ["select=\"if (. = 7) then 'B' else if (. = 9) then 'a' else 'c'\" lang=\"en\"", '9 7 1'],
    ['select="if (. = 7) then \'B\' else if (. = 9) then \'c\' else \'a\'" lang="en" order="descending"', '9 7 1'],
  ]) {
    it(`sorts many items by ${key}`, () => {
      const body = `<:sort ${key}/><:sequence select="."/>`;
      const sorted = run(`<:for-each select="1 to 300">${body}</:for-each>`);
      expect(sorted.split(' ').slice(0, 3).join(' ')).to.equal(first);
    });
  }

  for (const [key, first] of [
    ['string($n)', '1 10 100'],
    ['-$n div 4', '300 299 298'],
    ['if ($n = 9) then () else if ($n = 7) then number("x") else -$n', '9 7 300'],
    ['($n mod 2, -$n)', '300 298 296'],
  ]) {
    it(`serves fn:sort by ${key}`, () => {
      expect(run(`{subsequence(sort(1 to 300, (), function($n) { ${key} }), 1, 3)}`)).to.equal(first);
    });
  }
});
