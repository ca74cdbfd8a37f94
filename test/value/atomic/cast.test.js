import { expect } from 'chai';
import fc from 'fast-check';
import { toInteger, typeOf } from '../../../src/value/atomic/atomic.js';
import { BinaryValue } from '../../../src/value/atomic/binary.js';
import { civilDate, epochDay } from '../../../src/value/atomic/calendar.js';
import { cast, tryCast } from '../../../src/value/atomic/cast.js';
import { DateTimeValue } from '../../../src/value/atomic/date-time.js';
import { Decimal } from '../../../src/value/atomic/decimal.js';
import {
  DoubleValue,
  doubleToXPath1String,
  FloatValue,
  parseDouble,
  parseXPath1Number,
} from '../../../src/value/atomic/double.js';
import { DurationValue } from '../../../src/value/atomic/duration.js';
import { AtomicType as T } from '../../../src/value/types/atomic-type.js';

const OPTIONS = { seed: 19, numRuns: 300 };
const DATE_TYPES = [T.DateTime, T.Date, T.Time, T.GYearMonth, T.GYear, T.GMonthDay, T.GDay, T.GMonth];
const timezones = fc.option(fc.integer({ min: -840, max: 840 }), { nil: undefined });

const VALUES = {
  integers: fc.bigInt().map(toInteger),
  decimals: fc.tuple(fc.bigInt(), fc.nat(40)).map(([n, scale]) => Decimal.of(toInteger(n), scale)),
  doubles: fc.double().map((n) => new DoubleValue(n)),
  floats: fc.float().map((n) => new FloatValue(n)),
  'dates and times': fc
    .tuple(fc.integer({ min: -8e14, max: 8e14 }), fc.constantFrom(...DATE_TYPES), timezones)
    .map(([millis, type, timezone]) => DateTimeValue.fromEpochMillis(millis, 0).with(type, timezone)),
  durations: fc
    .tuple(fc.nat(), fc.maxSafeNat(), fc.boolean(), fc.constantFrom(T.Duration, T.YearMonthDuration, T.DayTimeDuration))
    .map(([months, millis, negative, type]) => {
      const duration = new DurationValue(T.Duration, months, Decimal.of(millis, 3)).as(type);
      return negative ? duration.negate() : duration;
    }),
  binaries: fc
    .tuple(fc.constantFrom(T.HexBinary, T.Base64Binary), fc.uint8Array())
    .map((args) => new BinaryValue(...args)),
};

describe('casting', () => {
  for (const [name, values] of Object.entries(VALUES)) {
    it(`takes ${name} to strings and back`, () => {
      const law = (value) => void expect(cast(cast(value, T.String), typeOf(value))).to.eql(value);
      fc.assert(fc.property(values, law), OPTIONS);
    });
  }

  it('gives canonical forms', () => {
    for (const [type, text, canonical] of [
      [T.Double, '1000000', '1.0E6'],
      [T.Double, '+INF', 'INF'],
      [T.Double, '-0', '-0'],
      [T.Float, '0.1', '0.1'],
      [T.Float, '16777217', '1.6777216E7'],
      [T.Float, '1.67772170000000000001e7', '1.6777218E7'],
      [T.Decimal, ' -00.500 ', '-0.5'],
      [T.DateTime, '1999-12-31T24:00:00+00:00', '2000-01-01T00:00:00Z'],
      [T.Date, '0000-02-29', '0000-02-29'],
      [T.Duration, 'P14MT3661.50S', 'P1Y2MT1H1M1.5S'],
      [T.Token, ' a \n b ', 'a b'],
    ]) {
      expect(String(cast(text, type))).to.equal(canonical);
    }
  });

  it('fails with the right code', () => {
    for (const [value, type, code] of [
      ['128', T.Byte, 'FORG0001'],
      ['1900-02-29', T.Date, 'FORG0001'],
      ['2000-01-01T00:00:00', T.DateTimeStamp, 'FORG0001'],
      ['P1D', T.YearMonthDuration, 'FORG0001'],
      ['AB==', T.Base64Binary, 'FORG0001'],
      ['99999999999-01-01', T.Date, 'FODT0001'],
      ['p:a', T.QName, 'FONS0004'],
      [new DoubleValue(NaN), T.Integer, 'FOCA0002'],
      [true, T.Date, 'XPTY0004'],
    ]) {
      expect(() => cast(value, type))
        .to.throw()
        .with.property('code', code);
      expect(tryCast(value, type)).to.equal(undefined);
    }
  });

  it('reads short numbers as JavaScript does', () => {
    const law = (text) => Object.is(parseDouble(text), Number(text));
    fc.assert(fc.property(fc.stringMatching(/^-?\d{0,9}[.\d]\d{0,9}$/), law), OPTIONS);
  });

  it('counts days as Date does', () => {
    const law = (days) => {
      const date = new Date(days * 864e5);
      expect(civilDate(days)).to.eql([date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]);
      expect(epochDay(...civilDate(days))).to.equal(days);
    };
    fc.assert(fc.property(fc.integer({ min: -1e8, max: 1e8 }), law), OPTIONS);
  });

  it('reads and writes the numbers of XPath 1.0', () => {
    const written = [1e6, -0, 1 / 0, 0.1 + 0.2, 1e21, -1.5e-7].map(doubleToXPath1String);
    expect(written).to.eql(['1000000', '0', 'Infinity', '0.3', `1${'0'.repeat(21)}`, '-0.00000015']);
    expect([' 1e3 ', '+1', 'INF', '', '-.5'].map(parseXPath1Number)).to.eql([1000, NaN, NaN, NaN, -0.5]);
  });
});
