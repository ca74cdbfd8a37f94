import { cases } from './helpers.js';

describe('paths', () => {
  describe('order', () =>
    cases([
      ['//a/b/string(@id)', 'b1 b2 b3 b4 b5'],
      ['//a!b!string(@id)', 'b1 b3 b2 b4 b5'],
      ['//b/../@id/string()', 'a1 a2 a3 c2'],
      ['(//a/b)[2]/string(@id)', 'b2'],
      ['//b[1]/string(@id)', 'b1 b2 b4 b6'],
      ['//b[last()]/string(@id)', 'b2 b3 b5 b8'],
      ['//c[1]/ancestor::*/string(@id)', 'r a1 a2'],
      ['(//c)[1]/ancestor::*[1]/string(@id)', 'a2'],
      ['(//c)[1]/(ancestor::*)[1]/string(@id)', 'r'],
      ['count(//b/ancestor::a)', '3'],
      ['/r/a[2]/(node() | @*)/name()', 'id k  b b'],
      ['(//c | //a)/string(@id)', 'a1 a2 c1 a3 c2'],
      ['(//b except //a/b)/string(@id)', 'b6 b7 b8'],
      ['(//*[@k = 1] intersect //b)/string(@id)', 'b2 b5 b6'],
    ]));

  describe('predicates', () =>
    cases([
      ['(5, 6, 7)[2.0]', '6'],
      ['(5, 6, 7)[1.5]', ''],
      ['(5, 6, 7)[1.000000000000000000001]', ''],
      ['(5, 6, 7)[0]', ''],
      ['(5, 6, 7)[last() - 1]', '6'],
      ['(5, 6, 7)[position() > 1]', '6 7'],
      ['(5, 6, 7)[position() <= 2.5e0]', '5 6'],
      ['(5, 6, 7)[position() != 1]', '6 7'],
      ['(5, 6, 7)[position() != last()]', '5 6'],
      ['(5, 6, 7)[2 > position()]', '5'],
      ['(5, 6, 7)[position() > number("x")]', ''],
      ['(3, 2, 1)[.]', '2'],
      ['(5, 6)["x"]', '5 6'],
      ['(5, 6)[1, 2]', 'FORG0006'],
      ['//none[1 div 0]', ''],
    ]));

  describe('errors', () =>
    cases([
      ['(1, 2)/a', 'XPTY0019'],
      ['1 ! a', 'XPTY0020'],
      ['/r/(a, 1)', 'XPTY0018'],
      ['//a | 1', 'XPTY0004'],
    ]));
});
