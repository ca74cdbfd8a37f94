import { expect } from 'chai';
import { compileQuery } from '../../src/node/index.js';
import { onHeap } from '../instruct/support.js';

/** Each gives the integer that # gives, through one construct. */
const CONSTRUCTS = [
  '<e>{#}</e>',
  '<e a="{#}"/>/@a',
  '<e><f>{#}</f></e>/f',
  'element {"e"} {#}',
  'substring(name(element {"e" || #} {}), 2)',
  'attribute {"a"} {#}',
  'substring(name(attribute {"a" || #} {}), 2)',
  'text {#}',
  'text {(#)[. ge 0]}',
  'comment {#}',
  'processing-instruction p {#}',
  'namespace p {string(#)}',
  'document {#}',
  '``[`{#}`]``',
  'for $a at $i in # return $a * $i',
  'for $a at $i in ($n, 0) return if ($i = 1) then # else ()',
  'for $a allowing empty in $n[. < 0] return #',
  'for $a in $n count $c where $c = 1 return #',
  'let $a as xs:integer := # return $a',
  'for $a in ($n, $n), $b in $a let $v := if ($a) then 1 else 0 count $c where $c = 2 return #',
  'for $a in $n let $v := # order by $v return $v',
  'for $a in $n order by $a return #',
  'for $a in $n group by $k := # return $k',
  'for $a in ($n, $n) group by $k := $a return #',
  'for tumbling window $w in # start when true() return $w',
  'for tumbling window $w in $n start when true() return #',
  'for $a in $n, $b in ($n, -1) where $b = $a return #',
  'if (some $a as xs:integer in # satisfies $a ge 0) then $n - 1 else ()',
  'switch (#) case 0 return 0 default return $n - 1',
  'switch ($n - 1) case # return $n - 1 default return ()',
  'switch ($n) case 0 return () default return #',
  'typeswitch (#) case $v as xs:integer return $v default return ()',
  'typeswitch ($n) case xs:integer return # default return ()',
  'try {#} catch err:FOAR0001 {()}',
  'try {1 idiv ($n - $n)} catch err:FOAR0001 {#}',
  'unordered {#}',
  'copy $c := <e>{#}</e> modify () return $c',
  'copy $c := <e/> modify insert node # into $c return $c',
  'copy $c := <e>x</e> modify replace value of node $c with # return $c',
  'copy $c := <e>x</e> modify replace node $c/text() with # return $c',
  'copy $c := <e/> modify rename node $c as "e" || # return substring(name($c), 2)',
  'copy $c := <e><f/></e> modify delete node $c/f[# ge 0] return $n - 1 + count($c/f)',
  'copy $c := <e/> modify () return (#) + count($c/*)',
  '<e/> transform with {insert node # into .}',
  'copy $c := <e/> modify local:put($c, #) return $c',
  'copy $c := <e/> modify invoke updating local:put#2($c, #) return $c',
];

/** A condition is tested within the closure of its window clause, and so on the stack. */
const ON_THE_STACK = [
  'for tumbling window $w in $n start $s when # ge 0 return $s - 1',
  'for sliding window $w in $n start $s when true() only end $e when # ge 0 return $e - 1',
];

const DEPTH = 1500;

const counting = (construct, inner) => `
  declare updating function local:put($e, $v) { insert node $v into $e };
  declare function local:f($n as xs:integer) as xs:integer {
    if ($n = 0) then 0 else xs:integer(string(${construct.replace(/#(?!2)/, `(${inner})`)})) + 1
  };
  declare variable $depth external;
  local:f($depth)`;

describe('a construct of XQuery', () => {
  for (const construct of CONSTRUCTS) {
    it(`may hold a deep recursion: ${construct}`, () => {
      const query = compileQuery(counting(construct, 'local:f($n - 1)'));
      expect(String(onHeap(() => query.run({ variables: { depth: DEPTH } })))).to.equal(String(DEPTH));
    });
  }

  it('says so where a recursion is too deep for it', () => {
    for (const construct of ON_THE_STACK) {
      const query = compileQuery(counting(construct, 'local:f($n - 1)'));
      expect(() => onHeap(() => query.run({ variables: { depth: DEPTH } }))).to.throw(/too deep for the stack/);
    }
  });

  for (const construct of [...CONSTRUCTS, ...ON_THE_STACK]) {
    it(`may wait for a function, which is called once: ${construct}`, async () => {
      const calls = [];
      const functions = { 'Q{urn:f}later': async (n) => (calls.push(Number(n)), n) };
      const query = compileQuery(counting(construct, 'local:f(xs:integer(Q{urn:f}later($n - 1)))'), { functions });
      expect(String(await query.runAsync({ variables: { depth: 3 } }))).to.equal('3');
      expect(calls).to.eql([2, 1, 0]);
    });
  }

  it('may be in an updating function that recurs deeply', () => {
    const query = compileQuery(`
      declare updating function local:fill($e, $n) { if ($n > 0) then (local:fill($e, $n - 1), insert node <f/> into $e) else () };
      count((<e/> transform with {local:fill(., 12000)})/f)`);
    expect(String(query.run())).to.equal('12000');
  });
});
