import { expect } from 'chai';
import fc from 'fast-check';
import { compileQuery } from '../../src/node/index.js';

/** The result, which must not depend on the rewrites. */
function run(query) {
  const [optimized, plain] = [true, false].map((optimize) => compileQuery(query, { optimize }).run().toString());
  expect(optimized).to.equal(plain);
  return optimized;
}

const gives = (query, expected) => it(query, () => expect(run(query)).to.equal(expected));
const fails = (query, code) =>
  it(query, () =>
    expect(() => run(query))
      .to.throw()
      .with.property('code', code),
  );
const law = (...parts) => fc.assert(fc.property(...parts), { seed: 18, numRuns: 40 });
const CASE_BLIND = 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive';

describe('FLWOR expressions', () => {
  describe('for, let, where and count', () => {
    gives('for $x at $i in ("a", "b") let $y := $x || $i where $i > 1 return $y', 'b2');
    gives('for $x allowing empty at $i in () return ($i, count($x))', '0 0');
    gives('(for $a in 0 to 2, $x allowing empty at $i in 1 to $a return $a || $i)[position() < 4]', '00 11 21');
    gives('some $n in (for $x at $i in 1 to 1000000000000 count $c return $i + $c) satisfies $n = 6', 'true');
    gives('for $x in 1 to 6 where $x mod 2 = 0 count $n return $n || $x', '12 24 36');
    gives('for $x in 1 to 2, $y in 1 to 2 count $n count $m return $n * $m', '1 4 9 16');
    gives('let $x := 5 count $n return $x + $n', '6');
    gives('for $x as xs:integer in () return 1', '');
    gives('every $x as xs:decimal in (1, 2.5) satisfies $x > 0', 'true');
    fails('let $x as xs:double := 1 return $x', 'XPTY0004');
    fails('for $x as xs:string in <a/> return $x', 'XPTY0004');
    fails('for $x as xs:integer allowing empty in (1 to 3)[. > 3] return $x', 'XPTY0004');
    fails('some $x as xs:string in (1, 2) satisfies $x', 'XPTY0004');
    fails('for $x at $x in 1 return 1', 'XQST0089');
    fails('(for $x in 1 order by $x return $x), $x', 'XPST0008');
  });

  describe('order by', () => {
    const keys = 'for $x in (1, 2, 3, 4) let $k := [5, (), xs:double("NaN"), 1.5]($x) order by $k';
    gives(`${keys} return $x`, '2 3 4 1');
    gives(`${keys} empty greatest return $x`, '4 1 3 2');
    gives(`${keys} descending empty greatest return $x`, '2 3 1 4');
    gives('for $x in (<a>10</a>, <a>9</a>) order by $x return string($x)', '10 9');
    gives(`for $x in ("b", "A", "a", "B") stable order by $x collation "${CASE_BLIND}" return $x`, 'A a b B');
    gives('for $x in (3, 1, 2) order by $x count $n order by $n descending return $n || $x', '33 22 11');
    gives('for $x in (2, 1) let $f := function () { $x } order by $x return $f()', '1 2');
    fails('for $x at $i in (1, "a") order by $i, $x return $x', 'XPTY0004');
    fails('for $x in (1, 2) order by ($x, $x) return $x', 'XPTY0004');
    fails('for $x in 1 order by $x collation "urn:none" return $x', 'XQST0076');

    it('sorts stably by each key in turn', () =>
      law(fc.array(fc.integer({ min: 0, max: 99 }), { maxLength: 300, size: 'max' }), (numbers) => {
        const query = `for $n in (${numbers}) order by $n[. mod 3 > 0] mod 3 empty greatest, string($n mod 5) descending return $n`;
        const expected = numbers.toSorted((a, b) => (a % 3 || 3) - (b % 3 || 3) || (b % 5) - (a % 5));
        expect(run(query)).to.equal(expected.join(' '));
      }));
  });

  describe('group by', () => {
    gives('for $x in 1 to 5 group by $k := $x mod 2 return $k || ":" || sum($x)', '1:9 0:6');
    gives('let $c := 7 for $x in (1, 1.0, 1e0) group by $x return $c', '7 7 7');
    gives('for $x in 1 to 4 group by $a := $x[. > 2] > 0, $b := $x[. = 1] return string-join($x)', '1 2 34');
    gives('for $x in (<a>1</a>, "1", 1) let $y := 0 group by $x return count($y)', '2 1');
    gives(`for $x in ("a", "A") group by $k := $x collation "${CASE_BLIND}" return count($x)`, '2');
    gives('for $x in <a>1</a> group by $k as xs:untypedAtomic := $x return $k', '1');
    fails('for $x in 1 group by $k := ($x, $x) return 1', 'XPTY0004');
    fails('let $k := 1 return for $x in 1 group by $k return 1', 'XQST0094');
  });

  describe('windows', () => {
    const windows = (clause) => `for ${clause} return string-join($w)`;
    gives(windows('tumbling window $w in 1 to 7 start $s when $s mod 3 = 2'), '234 567');
    gives(windows('tumbling window $w in 1 to 7 start at $s when true() end at $e when $e - $s = 2'), '123 456 7');
    gives(windows('tumbling window $w in 1 to 7 start at $s when true() only end at $e when $e - $s = 2'), '123 456');
    gives(windows('sliding window $w in 1 to 4 start at $s when true() end at $e when $e - $s = 1'), '12 23 34 4');
    gives(windows('sliding window $w in (3, 1, 2) start $s when true() only end $e when $e > $s'), '12');
    gives(
      'for tumbling window $w in 1 to 4 start previous $p when true() end $e next $n when $e mod 2 = 0 return $p || "-" || $n',
      '-3 2-',
    );
    fails(windows('tumbling window $w as xs:integer in 1 to 2 start $s when $s = 1'), 'XPTY0004');
    fails(windows('tumbling window $w in 1 start $s when true() end $s when true()'), 'XQST0103');
    fails(windows('tumbling window $w in 1 start when $w'), 'XPST0008');
    fails(windows('sliding window $w in 1 start when true()'), 'XPST0003');
  });

  it('recurses deeply through each clause', () => {
    const query = `declare function local:f($n) {
      for $x allowing empty at $i in $n[. > 0] for tumbling window $w in 1 start when true()
      let $y := if ($i = 0) then 0 else local:f($x - 1) + $w
      group by $x order by $x count $c return $y * $c
    }; local:f(3000)`;
    expect(run(query)).to.equal('3000');
  });

  describe('conditions that are tested early', () => {
    const rows = 'let $r := <r>{ for $i in 1 to 40 return <i k="{$i mod 7}" n="{$i}"/> }</r> return';
    const maps = 'let $m := (1 to 40) ! map { "k": . mod 7, "n": . } return';
    const JOINS = [
      `${rows} for $a in $r/i, $b in $r/i where $a/@k = $b/@n return $a/@n || $b/@n`,
      `${rows} for $a in $r/i, $b in $r/i where $b/@n > 2 and $a/@k eq $b/@n return $a/@n || $b/@n`,
      `${rows} for $a in $r/i, $b in $r/i let $n := $b/@n where $a/@k = $n order by $n return $n || $n`,
      `${rows} for $a in $r/i, $b in $r/i, $c in 1 to 2 where $c = 2 and $a/@k = $b/@n return $c || $b/@n`,
      `${rows} for $a in $r/i return count(for $b in $r/i where $b/@k = $a/@n return $b)`,
      `${maps} for $a in $m, $b in $m where $a?k = $b?n return $b?n`,
    ];

    for (const query of JOINS) {
      it(`indexes ${query.slice(query.indexOf(' return for') + 8)}`, () => {
        expect(run(query)).to.not.equal('');
        expect(compileQuery(query).explain()).to.include('indexedFilter');
      });
    }

    it('keeps the keys of a join by order', () => {
      const query = (test) => `${rows} for $a in $r/i return count(for $b in $r/i where ${test} return $b)`;
      expect(compileQuery(query('$a/@k > $b/@n * 2')).explain()).to.include('inequalityFilter');
      expect(run(query('$a/@k > $b/@n * 2'))).to.match(/^0 0 1 1 2 2 0 0 0 1 /);
      const keys = ['$b/@n', '$b/@n[. > 9] * 2', 'xs:integer($b/@k)', '$b/@*', '$b/@n div 3.0'];
      const probes = ['$a/@k', '$a/@n[. > 9] * 1', 'xs:decimal($a/@n) div 3', '$a/@*'];
      for (const key of keys) for (const probe of probes) run(query(`${key} <= ${probe}`));
    });

    it('tests a condition before an inner loop', () => {
      const query = 'for $a in 1 to 4, $b in 1 to 2 where $b = 2 and $a > 2 return $a';
      expect(run(query)).to.equal('3 4');
      expect(compileQuery(query).explain()).to.include('hoist-where');
    });

    gives('for $a in 0 to 2, $b in 1 to $a where 2 idiv $a = 1 return $b', '1 2');
    gives('for $a in 1 to 2, $b in ("x", 2) where $b instance of xs:integer and $b = $a return $a', '2');
    gives('for $a in 0 to 1 let $q := 1 idiv $a for $b in 1 to 2, $c in 1 to $a where $b = $q return $c', '1');
    gives('for $a in 1 to 2, $b at $i in (2, 1) where $a = $b return $i', '2 1');
    fails('for $a in 0 to 2, $b in 1 to 2 where 2 idiv $a = 1 return $b', 'FOAR0001');
  });
});
