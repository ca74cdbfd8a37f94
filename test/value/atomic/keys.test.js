import { expect } from 'chai';
import { cast } from '../../../src/value/atomic/cast.js';
import { sameAtomic } from '../../../src/value/atomic/compare.js';
import { AtomicTable, mapKey } from '../../../src/value/atomic/keys.js';
import { CODEPOINT } from '../../../src/value/collation/collation.js';
import { findCollation } from '../../../src/value/collation/registry.js';
import { AtomicType as T } from '../../../src/value/types/atomic-type.js';

const of = (types, ...texts) => types.flatMap((type) => texts.map((text) => cast(text, type)));

const VALUES = [
  ...of(
    [T.Integer, T.Long, T.Decimal, T.Double, T.Float],
    '0',
    '-0',
    '1',
    '16777217',
    '9007199254740992',
    '9007199254740993',
  ),
  ...of([T.Decimal, T.Double, T.Float], '0.1', '0.5'),
  ...of([T.Double, T.Float], 'NaN', 'INF'),
  ...of([T.String, T.UntypedAtomic, T.AnyURI], '1', 'a', 'A', 'true'),
  ...of([T.Boolean], '1'),
  ...of([T.Time], '12:00:00', '11:00:00Z', '12:00:00Z'),
  ...of([T.Duration, T.DayTimeDuration], 'PT0S', 'P1D', 'PT24H'),
  ...of([T.HexBinary, T.Base64Binary, T.QName], 'AAAA'),
];

describe('keys of atomic values', () => {
  it('an AtomicTable finds exactly what sameAtomic calls equal', () => {
    for (const collation of [CODEPOINT, findCollation('http://www.w3.org/2013/collation/UCA?strength=1')]) {
      for (const a of VALUES) {
        for (const b of VALUES) {
          const table = new AtomicTable(collation, 60);
          table.add(a);
          expect(table.find(b) === 0, `${a} and ${b}`).to.equal(sameAtomic(a, b, collation, 60));
        }
      }
    }
  });

  it('keeps composite keys apart by length and order', () => {
    const table = new AtomicTable(CODEPOINT, 0);
    table.addComposite(['a', 1]);
    table.addComposite([]);
    const found = [['a', cast('1', T.Double)], [], ['a'], [1, 'a']].map((keys) => table.findComposite(keys));
    expect(found).to.eql([0, 1, -1, -1]);
  });

  it('mapKey compares exactly, without promotion or an implicit timezone', () => {
    const distinct = (values) => new Set(values.map(mapKey)).size;
    expect(distinct(of([T.Decimal, T.Double, T.Float], '0.5'))).to.equal(1);
    expect(distinct(of([T.Decimal, T.Double, T.Float], '0.1'))).to.equal(3);
    expect(distinct(of([T.Integer, T.Double], '9007199254740992', '9007199254740993'))).to.equal(2);
    expect(distinct(of([T.Time], '12:00:00', '12:00:00Z', '13:00:00+01:00'))).to.equal(2);
    expect(distinct([cast('NaN', T.Double), cast('NaN', T.Float), mapKey(cast('NaN', T.Double))])).to.equal(2);
  });
});
