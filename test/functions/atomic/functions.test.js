import { cases } from '../../expr/helpers.js';

describe('numeric functions', () =>
  cases([
    ['round(2.5), round(-2.5), round(-0.2e0), round(35.425e0, 2), round(8452, -2)', '3 -2 -0 35.42 8500'],
    ['round-half-to-even(2.5e0), floor(-0.5), ceiling(xs:float(1.5)), abs(xs:byte(-128))', '2 -1 2 128'],
    ['number(" 1e2 "), number("one"), number(true()), number(xs:anyURI("1"))', '100 NaN 1 NaN'],
    ['math:pow(-1, xs:double("INF")), math:exp10(-5), math:sqrt(())', '1 0.00001'],
  ]));

describe('aggregates', () =>
  cases([
    ['sum((0.1, 0.2)), sum((9007199254740991, 2)), sum((), "none"), sum(-0e0)', '0.3 9007199254740993 none -0'],
    ['sum((1, xs:untypedAtomic("2"), 0.5)) instance of xs:double', 'true'],
    ['avg((1, 2)), avg((xs:dayTimeDuration("P1D"), xs:dayTimeDuration("P2D")))', '1.5 P1DT12H'],
    ['sum(xs:untypedAtomic("word"))', 'FORG0001'],
    ['sum((1e0, "2"))', 'FORG0006'],
    ['max((3, 2e0)) instance of xs:double, min((1, xs:float("NaN"), 0))', 'true NaN'],
    ['max((xs:anyURI("b"), "a")) instance of xs:string', 'true'],
    ['min(xs:gYear("2000"))', 'FORG0006'],
  ]));

describe('dates, times and durations', () =>
  cases([
    ['xs:date("2000-03-31") - xs:yearMonthDuration("P1M")', '2000-02-29'],
    ['xs:time("00:00:00.25") - xs:dayTimeDuration("PT0.5S")', '23:59:59.75'],
    ['xs:date("0001-01-01Z") - xs:date("-0001-12-31Z")', 'P367D'],
    ['xs:dayTimeDuration("PT2H10M") * 2.1e0, xs:yearMonthDuration("P2Y11M") div 1.5', 'PT4H33M P1Y11M'],
    ['adjust-date-to-timezone(xs:date("2002-03-07-07:00"), xs:dayTimeDuration("-PT10H"))', '2002-03-06-10:00'],
    ['adjust-time-to-timezone(xs:time("10:00:00"), xs:dayTimeDuration("PT15H"))', 'FODT0003'],
    ['dateTime(xs:date("2000-01-01Z"), xs:time("00:00:00+01:00"))', 'FORG0008'],
    ['seconds-from-duration(xs:duration("-PT61.5S"))', '-1.5'],
    [
      'parse-ietf-date("Wed, 6 Jun 94 7:29:35 +530"), parse-ietf-date("jun-06 11:54 EST 2013")',
      '1994-06-06T07:29:35+05:30 2013-06-06T11:54:00-05:00',
    ],
    ['parse-ietf-date("31 Feb 2000 00:00")', 'FORG0010'],
  ]));

describe('QName functions', () =>
  cases([
    ['QName("u", "p:a") eq QName("u", "a"), prefix-from-QName(QName("u", "p:a"))', 'true p'],
    ['QName("", "p:a")', 'FOCA0002'],
    ['resolve-QName("p:a", /r)', 'FONS0004'],
    ['in-scope-prefixes(/r)', 'xml'],
  ]));

describe('random-number-generator', () =>
  cases([
    ['random-number-generator(1)?number eq random-number-generator(1)?number', 'true'],
    ['random-number-generator(1) ! (?number eq ?next()?number)', 'false'],
    ['random-number-generator(1)?permute(1 to 50) ! string() => distinct-values() => count()', '50'],
    ['deep-equal(random-number-generator(1)?permute(1 to 50), 1 to 50)', 'false'],
  ]));
