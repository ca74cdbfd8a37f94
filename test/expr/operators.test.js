import { cases } from './helpers.js';

describe('operators', () => {
  describe('arithmetic', () =>
    cases([
      ['9007199254740991 + 2', '9007199254740993'],
      ['0.1 + 0.2', '0.3'],
      ['(//b)[2] * 2', '4'],
      ['//none + 1', ''],
      ['-(0)', '0'],
      ['-(0e0)', '-0'],
      ['//b + 1', 'XPTY0004'],
      ['(//c)[1] + 1', 'FORG0001'],
      ['"1" + 1', 'XPTY0004'],
      ['1 idiv 0', 'FOAR0001'],
    ]));

  describe('comparisons', () =>
    cases([
      ['//b/@k = 3', 'true'],
      ['//b/@k = ("7", "01")', 'true'],
      ['//b/@k != //b/@k', 'true'],
      ['//none != 1', 'false'],
      ['//none eq 1', ''],
      ['(//b)[1] eq 1', 'XPTY0004'],
      ['(//c)[1] = 1', 'FORG0001'],
      ['//comment() = 1', 'XPTY0004'],
      ['9007199254740993 > 9007199254740992', 'true'],
      ['xs:untypedAtomic("2020-01-01") < xs:date("2021-01-01")', 'true'],
      ['(//a)[1] << (//b)[1]', 'true'],
    ]));

  describe('in XPath 1.0 compatibility mode', () =>
    cases(
      [
        ['//b + 1', '2'],
        ['//none + 1', 'NaN'],
        ['"10" > "9"', 'true'],
        ['//none = false()', 'true'],
        ['(//c)[1] = 1', 'false'],
        ['true() > 0.5', 'false'],
        ['substring(12345, "2", //b)', '2'],
        ['xs:date("2020-01-02") - xs:date("2020-01-01")', 'P1D'],
      ],
      { backwardsCompatible: true },
    ));

  describe('as XPath 1.0', () =>
    cases(
      [
        ['concat(1000000 * 10, "")', '10000000'],
        ['string-length(1 div 0)', '8'],
        ['true() > 0.5', 'true'],
        ['false() and count(1 | 2)', 'false'],
      ],
      { compatibility: 'xslt1' },
    ));

  describe('variables', () =>
    cases([
      ['let $x := error() return 1', '1'],
      ['let $x := 1 idiv 0 return if (//none) then ($x, $x) else 2', '2'],
      ['let $x := 1 idiv 0, $y := $x + $x return if (//a) then ($y, $y) else 2', 'FOAR0001'],
      ['/r/a ! (let $id := string(@id) return b ! ($id, $id))', 'a1 a1 a1 a1 a3 a3 a3 a3'],
      ['(for $i in 1 to 2 return let $j := $i * 2 return function() { $j }) ! .()', '2 4'],
      ['some $x in (1, 2, 0) satisfies 2 idiv $x = 1', 'true'],
    ]));
});
