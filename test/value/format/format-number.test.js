import { expect } from 'chai';
import fc from 'fast-check';
import { Decimal } from '../../../src/value/atomic/decimal.js';
import { DoubleValue } from '../../../src/value/atomic/double.js';
import { round } from '../../../src/value/atomic/numeric.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../../src/value/format/decimal-format.js';
import { formatNumber, formatXslt1Number } from '../../../src/value/format/format-number.js';
import { parseNumberPicture, parseXslt1Picture } from '../../../src/value/format/number-picture.js';

const format = (value, picture, symbols = DEFAULT_DECIMAL_FORMAT) =>
  formatNumber(value, parseNumberPicture(picture, symbols), symbols);

describe('format-number', () => {
  for (const [value, picture, expected] of [
    [1234567.891, '#,##0.00', '1,234,567.89'],
    [1234567, '#,##,##0', '12,34,567'],
    [0.12345, '0.00,00,0', '0.12,34,5'],
    [2.5, '0', '2'],
    [0.5, '0', '0'],
    [0.5, '#.##', '.5'],
    [0.0004, '0.00', '0.00'],
    [99.995, '0.00', '100.00'],
    [-0, '0', '-0'],
    [-5, '0;(0.0)', '(5.0)'],
    [0.256, '0%', '26%'],
    [1e21, '#', '1000000000000000000000'],
    [1234.5, '00.0e00 metres', '12.3e02 metres'],
    [0.00123, '0.0e0', '1.2e-3'],
    [-Infinity, '[0]', '-[Infinity]'],
    [NaN, '[0]', 'NaN'],
  ]) {
    it(`writes ${value} as ${expected}`, () => expect(format(new DoubleValue(value), picture)).to.equal(expected));
  }

  it('uses the symbols of a decimal format', () => {
    const symbols = {
      ...DEFAULT_DECIMAL_FORMAT,
      'zero-digit': '𐒠',
      'decimal-separator': ',',
      'grouping-separator': '.',
    };
    expect(format(1234, '#.##𐒠,𐒠', symbols)).to.equal('𐒡.𐒢𐒣𐒤,𐒠');
  });

  it('refuses bad pictures', () => {
    for (const picture of ['', 'x', '0;0;0', '0.0.0', '0#', '.#0', '0 0', '0,', '0,.0', '0,,0', '0%%', '0e0%', '0e#']) {
      expect(() => format(1, picture), picture)
        .to.throw()
        .with.property('code', 'FODF1310');
    }
  });

  it('rounds a decimal of any size as round-half-to-even does', () => {
    const property = fc.property(fc.bigInt(0n, 10n ** 30n), fc.stringMatching(/^[0459]{1,5}$/), (whole, fraction) => {
      const value = Decimal.parse(`${whole}.${fraction}`);
      expect(format(value, '0.##').replace(/\.0$/, '')).to.equal(round(value, 2, 'half-even').toString());
    });
    fc.assert(property, { seed: 1 });
  });

  for (const [value, picture, expected] of [
    [2.5, '0', '3'],
    [0.5, '#.##', '0.5'],
    [0.5, '#.00', '.50'],
    [0, '.#', '.0'],
    [1, '#.', '1.'],
    [-0, '0', '0'],
    [1234567, '#,##,###', '1,234,567'],
    [1234.5, '#,.00', '1234.50'],
    [-5, '0.0;(#)', '(5.0)'],
    [7, "'#'0 1", '#7 1'],
  ]) {
    it(`writes ${value} as ${expected} in XSLT 1.0`, () => {
      const parsed = parseXslt1Picture(picture, DEFAULT_DECIMAL_FORMAT);
      expect(formatXslt1Number(value, parsed, DEFAULT_DECIMAL_FORMAT)).to.equal(expected);
    });
  }
});
