import { expect } from 'chai';
import { evaluate } from '../../../src/node/index.js';
import { errorOf, gives } from '../../syntax/helpers.js';

describe('function items', () => {
  gives([
    ['(for $i in 1 to 3 return function () { $i }) ! .()', '1 2 3'],
    ['let $f := function ($f, $n) { if ($n = 0) then 0 else $f($f, $n - 1) + $n } return $f($f, 4)', '10'],
    ["(('a', 'b') ! position#0) ! .()", '1 2'],
    ["('a', 'bc') ! function-lookup(xs:QName('fn:string-length'), 0)()", '1 2'],
    ["empty(function-lookup(xs:QName('fn:count'), 2))", 'true'],
    ['function-arity(1 ! name#0)', '0'],
    ["concat('a', ?, 'c', ?)('b', 'd')", 'abcd'],
    ['function ($x as xs:double) { $x instance of xs:double }(1)', 'true'],
    ['1 ! function () { . }()', 'XPDY0002'],
    ['function ($x) as xs:string { $x }(1)', 'XPTY0004'],
    ['function ($x, $x) { 1 }', 'XQST0039'],
    ['abs#1(1, 2)', 'XPTY0004'],
    ['(abs#1, abs#1)(1)', 'XPTY0004'],
  ]);

  it('count against the recursion limit', () => {
    const endless = 'let $f := function ($f) { $f($f) } return $f($f)';
    expect(errorOf(() => evaluate(endless, { limits: { recursion: 50 } })).message).to.include('recursion (50)');
  });
});

describe('maps, arrays and lookups', () => {
  gives([
    ["map { 'a': 1, 'b': (2, 3) } ! (?b, ?c, ?('a', 'a'), count(?*))", '2 3 1 1 3'],
    ['array:size([(1, 2), ()]), array:size(array { (1, 2), 3 })', '2 3'],
    ['([1, 2], [3, 4])?2', '2 4'],
    ['(1, 2) ! [.]?1', '1 2'],
    ['map { 1: 0, 1.0: 0 }', 'XQDY0137'],
    ['[1]?2', 'FOAY0001'],
    ['[1]?a', 'XPTY0004'],
    ['1?a', 'XPTY0004'],
  ]);
});

describe('expressions on types', () => {
  gives([
    ['(1, 2) instance of xs:integer+, () instance of item(), 1 instance of empty-sequence()', 'true false false'],
    ["'1' castable as xs:int, 'x' castable as xs:int, () castable as xs:int?", 'true false true'],
    ["count(xs:NMTOKENS(' a  b ')), '' castable as xs:IDREFS", '2 false'],
    ["xs:untypedAtomic('1.5') cast as xs:double + 1", '2.5'],
    ["xs:double(xs:untypedAtomic('x')) + 1", 'FORG0001'],
    ['() cast as xs:int', 'XPTY0004'],
    ["(1, 'a') treat as xs:integer*", 'XPDY0050'],
  ]);
});
