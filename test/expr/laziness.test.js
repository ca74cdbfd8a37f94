import { expect } from 'chai';
import { outcome } from './helpers.js';

describe('laziness', () => {
  for (const [expression, expected] of [
    ['(1 to 1000000000)[5]', '5'],
    ['(1 to 1000000000)[last()]', '1000000000'],
    ['count(1 to 1000000000)', '1000000000'],
    ['count((1 to 1000000000)[position() > 2])', '999999998'],
    ['(1 to 1000000000)[. mod 7 = 0][2]', '14'],
    ['((1 to 1000000000) ! (. * 2))[position() < 3]', '2 4'],
    ['exists(for $i in 1 to 1000000000 return $i + 1)', 'true'],
    ['some $i in 1 to 1000000000 satisfies $i = 3', 'true'],
    ['999999999 = (1 to 1000000000)', 'true'],
    ['for $i in (999999999, 2) return (1 to 1000000000)[$i]', '999999999 2'],
    ['for $i in (1, 2) return (1 to 1000000000)[. > 10][$i]', '11 12'],
  ]) {
    it(`does not build the sequence in ${expression}`, () => expect(outcome(expression)).to.equal(expected));
  }

  it('lets the time limit end a long loop', () => {
    expect(outcome('every $i in 1 to 100000000000 satisfies $i > 0', { limits: { time: 5 } })).to.equal('JUTE0001');
  });
});
