import { expect } from 'chai';
import fc from 'fast-check';
import { compileQuery } from '../../src/node/index.js';

/** The result as text, which must be the same without rewrites. */
function run(text, options) {
  const [fast, plain] = [true, false].map((optimize) => String(compileQuery(text, { optimize }).run(options)));
  expect(fast).to.equal(plain);
  return fast;
}

function failure(text) {
  try {
    compileQuery(text).run().toString();
  } catch (error) {
    return error;
  }
  expect.fail(`no error in ${text}`);
}

function gives(cases) {
  for (const [text, expected] of cases)
    it(`gives "${expected}" for ${text}`, () => expect(run(text)).to.equal(expected));
}

function raises(cases) {
  for (const [text, code] of cases) it(`raises ${code} for ${text}`, () => expect(failure(text).code).to.equal(code));
}

describe('switch', () => {
  gives([
    ['(1 to 4) ! (switch (.) case 1 return "a" case 2 case 3 return "b" default return "c")', 'a b b c'],
    ['switch (<a>1</a>) case 1 return "number" case "1" return "text" default return "neither"', 'text'],
    ['switch (<a/>/@b) case "" return 1 case () return 2 default return 3', '2'],
    ['switch (xs:double("NaN")) case xs:float("NaN") return 1 default return 2', '1'],
    ['switch (1) case 1 return 1 case error() return 2 default return error()', '1'],
    [
      'declare default collation "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive"; switch ("A") case "a" return 1 default return 2',
      '1',
    ],
  ]);
  raises([
    ['switch (1 to 2) case 1 return 1 default return 2', 'XPTY0004'],
    ['switch (1) case 1 to 2 return 1 default return 2', 'XPTY0004'],
    ['switch (1) default return 2', 'XPST0003'],
  ]);

  it('matches as deep-equal does', () => {
    const value = fc.constantFrom(
      '()',
      '1',
      '1.0',
      '1e0',
      '"1"',
      '""',
      '<a>1</a>',
      '<a/>/@b',
      'xs:anyURI("1")',
      'number("x")',
      'true()',
      '[1]',
    );
    fc.assert(
      fc.property(value, value, (a, b) => {
        const matched = run(`switch (${a}) case ${b} return true() default return false()`);
        expect(matched).to.equal(run(`deep-equal(data(${a}), data(${b}))`));
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe('typeswitch', () => {
  gives([
    [
      '(1, "a", <b/>, 1e0) ! (typeswitch (.) case $n as xs:integer return $n + 1 case $s as xs:string | node() return $s default $d return -$d)',
      '2 a<b/>-1',
    ],
    ['typeswitch (()) case item() return 1 case empty-sequence() return 2 default return 3', '2'],
    ['typeswitch ("a") case $n as xs:integer | xs:double return $n + 1 default $s return $s', 'a'],
    ['let $x := "a" return typeswitch ($x) case xs:integer | xs:double return $x + 1 default return $x', 'a'],
    ['typeswitch (1) case xs:integer | xs:double return 1 default $d return substring($d, 1)', '1'],
  ]);
  raises([['typeswitch (1) case $a as node() return 1 default return $a', 'XPST0008']]);
});

describe('try and catch', () => {
  gives([
    ['try { 1 div 0 } catch err:FORG0001 { 1 } catch *:a | err:* { $err:code, $err:line-number }', 'err:FOAR0001 1'],
    ['try { error(xs:QName("a"), "b", (1, 2)) } catch a { $err:description, $err:value, $err:additional }', 'b 1 2'],
    ['try { "a" + 1 } catch * { $err:code }', 'err:XPTY0004'],
    [
      'try { error() } catch * { try { $err:code, 1 div 0 } catch * { $err:code }, $err:code }',
      'err:FOAR0001 err:FOER0000',
    ],
    ['<a>{ try { <b/>, error() } catch * { <c/> } }</a>', '<a><c/></a>'],
    ['count((try { } catch * { 1 }, try { error() } catch * { }))', '0'],
  ]);
  raises([
    ['try { 1 div 0 } catch err:FORG0001 { 1 }', 'FOAR0001'],
    ['let $x := 1 div 0 return try { $x } catch * { 1 }', 'FOAR0001'],
    ['declare variable $x := 1 div 0; try { $x } catch * { 1 }', 'FOAR0001'],
    ['<a>b{ try { attribute c { } } catch * { } }</a>', 'XQTY0024'],
    ['try { $err:code } catch * { 1 }', 'XPST0008'],
    ['try { 1 } catch * { 2 } + 3', 'XPST0003'],
  ]);
});

describe('validate', () => {
  gives([
    ['data(validate type xs:integer { <a> 1 </a> }) instance of xs:integer', 'true'],
    ['validate lax { <a/> } instance of element(a, xs:anyType)', 'true'],
    ['validate type xs:untyped { validate type xs:int { <a>1</a> } } instance of element(a, xs:untyped)', 'true'],
    ['count((validate lax { <a><b/></a>/b })/..)', '0'],
  ]);
  raises([
    ['validate { <a/> }', 'XQDY0084'],
    ['validate { <a xsi:type="xs:int" xmlns:xs="http://www.w3.org/2001/XMLSchema">b</a> }', 'XQDY0084'],
    ['validate type xs:integer { <a>b</a> }', 'XQDY0027'],
    ['validate type xs:untypedAtomic { <a><b/></a> }', 'XPTY0004'],
    ['validate lax { <a/>, <b/> }', 'XQTY0030'],
    ['validate lax { attribute a { } }', 'XQTY0030'],
    ['validate lax { document { <a/>, <b/> } }', 'XQDY0061'],
    ['validate type local:none { <a/> }', 'XQST0104'],
    ['validate lax { <a/> }/b', 'XPST0003'],
  ]);
});

describe('pragmas, ordering and annotations', () => {
  gives([
    ['-(# local:a any } text #) (#b#) { 1 } + 3', '2'],
    ['unordered { 1, 2 }[2], ordered { }', '2'],
    ['%local:a(1, "b") function ($x) { $x + 1 }(1)', '2'],
    ['abs#1 instance of %local:a %public function(*)', 'true'],
  ]);
  raises([
    ['(# local:a #) { }', 'XQST0079'],
    ['(# none:a #) { 1 }', 'XPST0081'],
    ['%private function () { 1 }', 'XQST0125'],
    ['1 instance of %local:a map(*)', 'XPST0003'],
  ]);
});

describe('string constructors', () => {
  gives([
    ['``[a `{ 1 to 3 }`{`{ }`&lt;]`` = "a 1 2 3{&amp;lt;"', 'true'],
    ['``[`{ ``[`{ text { "a" }, text { "b" } }`]``, map { 1: 2 }?1 }`]``', 'a b 2'],
    ['``[]`` instance of xs:string', 'true'],
  ]);

  it('keep any text without a delimiter', () => {
    const text = fc
      .string({ unit: fc.constantFrom(...'a`{}[]<&"\'(:#; \n') })
      .filter((s) => !/`\{|\]``/.test(`${s}]\``));
    fc.assert(
      fc.property(text, (s) => {
        expect(run(`\`\`[${s}]\`\``, { output: { method: 'text' } })).to.equal(s);
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe('deep recursion', () => {
  for (const [through, step] of [
    ['a switch', 'switch (local:f($n - 1)) case $n - 1 return $n default return -1'],
    ['a case', 'switch ($n - 1) case local:f($n - 1) return $n default return -1'],
    ['a typeswitch', 'typeswitch (local:f($n - 1)) case $m as xs:integer return $m + 1 default return -1'],
    ['a try', 'try { local:f($n - 1) + ($n - 1) idiv ($n - 1) } catch * { 1 }'],
    ['a string constructor', 'xs:integer(``[0`{ local:f($n - 1) }`]``) + 1'],
  ]) {
    it(`goes through ${through}`, () => {
      expect(run(`declare function local:f($n) { if ($n = 0) then 0 else ${step} }; local:f(6000)`)).to.equal('6000');
    });
  }
});

describe('the tokens of a query', () => {
  gives([
    ['<a><b>1</b><c>2</c></a> ! (b<c, b <c and c> b, b<<c)', 'true true true'],
    ['map { "a": 2 } ! (1 <?a)', 'true'],
    ['<a><return>1</return><b>2</b></a> ! (if (b) then return <b else 0)', 'true'],
  ]);
  raises([
    ['<a/>/namespace-node()', 'XQST0134'],
    ['document { } ! (/ < 5)', 'XPST0003'],
  ]);

  for (const [text, column, words] of [
    ['for $x in 1 return <a b>', 24, 'expected "=" after the attribute b'],
    ['"a\u0001"', 3, 'U+0001'],
    ['<a>{ 1</a>', 4, 'no closing "}"'],
    ['``[a`{ 1]``', 5, 'no closing "}`"'],
    ['<a/></a>', 5, 'no start tag'],
    ['if (1) then 2', 14, 'else ()'],
    ['try { 1 } catch ($e) { 2 }', 17, 'catch *'],
    ['for x in 1 return x', 5, 'write $x'],
    ['FOR $x in 1 return $x', 5, 'lower case'],
    ['let $x := 1, return $x', 14, 'no comma'],
    ['declare function local:f() { map { } } local:f()', 40, 'expected ";"'],
    ['<a/>/namespace::*', 6, 'no namespace axis'],
    ['switch (1) case 1 return 2', 27, '"case" or "default"'],
    ['1 + try { 1 } catch * { 2 }', 5, 'parentheses'],
    ['1, 2 + for $x in 1 return $x', 8, 'parentheses'],
  ]) {
    it(`says what is wrong in ${JSON.stringify(text)}`, () => {
      const { code, message, hint, location } = failure(text);
      expect([code, location.column]).to.eql(['XPST0003', column]);
      expect(`${message} ${hint}`).to.contain(words);
    });
  }
});
