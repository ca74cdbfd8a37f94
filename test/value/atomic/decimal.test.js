import { expect } from 'chai';
import fc from 'fast-check';
import { calculate } from '../../../src/value/atomic/arithmetic.js';
import { toInteger } from '../../../src/value/atomic/atomic.js';
import { Decimal } from '../../../src/value/atomic/decimal.js';

const OPTIONS = { seed: 31, numRuns: 400 };
const SCALE = 12;
const ONE = 10n ** BigInt(SCALE);

/** Small, at the edge of the safe integers, and far beyond. */
const integers = fc.oneof(
  fc.bigInt(-1000n, 1000n),
  fc.bigInt(-9n, 9n).map((n) => n + (n % 2n ? 2n ** 53n : -(2n ** 53n))),
  fc.bigInt(-(2n ** 53n), 2n ** 53n),
  fc.bigInt(-(10n ** 40n), 10n ** 40n),
);
/** A decimal, and its value in units of 10^-SCALE. */
const decimals = fc
  .tuple(integers, fc.nat(SCALE))
  .map(([n, scale]) => [Decimal.of(toInteger(n), scale), n * 10n ** BigInt(SCALE - scale)]);
const units = (decimal, scale = SCALE) => BigInt(decimal.coefficient) * 10n ** BigInt(scale - decimal.scale);
const size = (n) => (n < 0n ? -n : n);
const d = (text) => Decimal.parse(text);

describe('exact arithmetic', () => {
  it('agrees with BigInt on integers, in their one representation', () => {
    const law = (a, b) => {
      const results = { '+': a + b, '-': a - b, '*': a * b, ...(b !== 0n && { idiv: a / b, mod: a % b }) };
      for (const [op, result] of Object.entries(results)) {
        expect(Object.is(calculate(op, toInteger(a), toInteger(b), 0), toInteger(result)), op).to.equal(true);
      }
    };
    fc.assert(fc.property(integers, integers, law), OPTIONS);
  });

  it('agrees with BigInt on decimals', () => {
    const law = ([a, x], [b, y]) => {
      expect(units(a.add(b))).to.equal(x + y);
      expect(units(a.subtract(b))).to.equal(x - y);
      expect(units(a.multiply(b), 2 * SCALE)).to.equal(x * y);
      expect(a.compare(b)).to.equal(Math.sign(Number(x - y)));
      if (y === 0n) return;
      expect(BigInt(a.integerDivide(b))).to.equal(x / y);
      expect(units(a.remainder(b))).to.equal(x % y);
      const error = size(units(a.divide(b), 200) * y - x * 10n ** 200n);
      expect(2n * error <= size(y) * 10n ** 182n, 'within half of the 18th place').to.equal(true);
    };
    fc.assert(fc.property(decimals, decimals, law), OPTIONS);
  });

  it('rounds as BigInt does', () => {
    const floor = (x) => x - (((x % ONE) + ONE) % ONE);
    const law = ([a, x]) => {
      expect(units(a.round(0, 'floor'))).to.equal(floor(x));
      expect(units(a.round(0, 'ceiling'))).to.equal(-floor(-x));
      expect(units(a.round(0, 'half-ceiling'))).to.equal(floor(x + ONE / 2n));
    };
    fc.assert(fc.property(decimals, law), OPTIONS);
  });

  it('breaks ties by each rule', () => {
    const rounded = (rule) => ['2.5', '-2.5', '3.5'].map((text) => d(text).round(0, rule).toString());
    expect(rounded('half-even')).to.eql(['2', '-2', '4']);
    expect(rounded('half-up')).to.eql(['3', '-3', '4']);
    expect(rounded('half-ceiling')).to.eql(['3', '-2', '4']);
    expect(d('1250').round(-2, 'half-even').toString()).to.equal('1200');
    expect(d('1250').round(-1e12, 'half-even').toString()).to.equal('0');
  });

  it('divides exactly where it can, and never to nothing', () => {
    expect(d('1').divide(d('1048576')).toString()).to.equal('0.00000095367431640625');
    expect(d('2').divide(d('3')).toString()).to.equal('0.666666666666666667');
    expect(
      d('1')
        .divide(d(`3${'0'.repeat(30)}`))
        .toNumber(),
    ).to.be.closeTo(1 / 3e30, 1e-46);
    expect(() => d('1').divide(d('0')))
      .to.throw()
      .with.property('code', 'FOAR0001');
  });

  it('reads a text alike with and without a sign', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'0000123456789..e'), maxLength: 18, size: 'max' });
    fc.assert(
      fc.property(texts, (text) => void expect(d(text)).to.eql(d(`+${text}`))),
      OPTIONS,
    );
    expect(['.50', '5.', '.', '1.2.3', '0.0'].map((text) => d(text)?.toString())).to.eql([
      '0.5',
      '5',
      undefined,
      undefined,
      '0',
    ]);
  });

  it('holds any double', () => {
    const law = (n) => Decimal.fromDouble(n).toNumber() === n && Decimal.shortest(n).toNumber() === n;
    fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), law), OPTIONS);
  });
});
