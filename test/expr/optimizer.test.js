import { expect } from 'chai';
import { dateEqualities } from '../../src/value/date-equalities.js';
import { useDateEqualities } from '../../src/value/hash-index.js';
import { cases, optimized, outcome } from './helpers.js';

describe('the optimizer', () => {
  for (const [expression, rewrite] of [
    ['1 + 2', 'constant-folding'],
    ['a/b', 'drop-sort'],
    ['a', 'route'],
    ['ancestor::a', 'avoid-sort'],
    ['@* | node()', 'attributes-then-children'],
    ['* | @* | text()', 'merge-steps'],
    ['count($s | a)', 'count-by-overlap'],
    ['a = b', 'quick-comparison'],
    ['sum(preceding-sibling::a/b)', 'running-total'],
    ['.//a[@k]', 'descendant-scan'],
    ['.//a[1]', 'skip-leaves'],
    ['a[last()]', 'positional-filter'],
    ['count(a) > 0', 'count-to-exists'],
    ['@k = ("a", "b")', 'set-lookup'],
    ['let $x := a return 1', 'drop-unused-variable'],
    ['let $x := a return $x', 'inline-variable'],
    ['let $x := 1 return ($x, a, $x)', 'inline-constant'],
    ['for $i in $s return count($t/a) + $i', 'lift-invariant'],
    ['a ! count(//b)', 'cache-per-run'],
    ['a ! sum(../b/@k)', 'cache-per-ancestor'],
    ['a ! ../../b[@k = "x"]', 'cache-per-ancestor'],
    ['a ! (count(../b) + count(//c))', 'cache-per-run'],
    ['//a[@k = $v]', 'hash-index'],
    ['$s[b/@p = $v and c]', 'hash-index'],
    ['for $i in $s return ../a[c and @k = $i]', 'hash-index'],
    ['for $i in $s return //a[@k = $i][1]', 'hoist-first'],
    ['for $i in $s return /r/a/b[. > $i]', 'hoist-filter'],
    ['a/following-sibling::b', 'prune-origins'],
    ['for $i in $s return some $a in //a satisfies $a/@k = $i', 'loop-to-filter'],
  ]) {
    it(`applies ${rewrite} to ${expression}`, () => expect(optimized(expression).rewrites).to.include(rewrite));
  }

  for (const [expression, rewrite] of [
    ['.//a[1]', 'descendant-scan'],
    ['sum(a/b)', 'running-total'],
    ['let $x := a return b ! $x', 'inline-variable'],
    ['for $i in $s return count($i/a)', 'lift-invariant'],
    ['for $i in $s return parse-xml($t)/a', 'lift-invariant'],
    ['//a[@k = .]', 'hash-index'],
    ['a ! ../b', 'cache-per-ancestor'],
    ['a ! string(../@k)', 'cache-per-ancestor'],
    ['for $i in $s return a ! ../b[. > $i]', 'cache-per-ancestor'],
    ['a ! ../b ! (count(b) + position())', 'cache-per-ancestor'],
    ['for $i in $s return //a[@k = $i or c]', 'hash-index'],
    ['a ! following-sibling::b', 'prune-origins'],
    ['a/following-sibling::b[1]', 'prune-origins'],
    ['some $a in //a satisfies $a/b[. = $a/@k] = @k', 'loop-to-filter'],
  ]) {
    it(`keeps ${rewrite} from ${expression}`, () => expect(optimized(expression).rewrites).not.to.include(rewrite));
  }

  describe('finds dates by an index as a scan does', () => {
    before(() => useDateEqualities(dateEqualities));
    const counts = (keys, probes) =>
      `let $keys := (1 to 200) ! (${keys}) return for $probe in (1 to 3) ! (${probes}) return count($keys[. = $probe])`;
    const day = '"2020-01-0" || . mod 4 + 1';
    cases([
      [counts(`xs:date(${day})`, `xs:date(${day})`), '50 50 50'],
      [counts(`xs:untypedAtomic(" " || ${day})`, `xs:date(${day})`), '50 50 50'],
      [counts(`xs:date(${day})`, `xs:untypedAtomic(${day})`), '50 50 50'],
      [counts(`xs:dateTime(${day} || "T01:00:00+01:00")`, `xs:dateTime(${day} || "T00:00:00Z")`), '50 50 50'],
      [counts(`xs:dateTime(${day} || "T00:00:00.5")`, `xs:dateTime(${day} || "T00:00:00")`), '0 0 0'],
      [counts(`xs:date(${day})`, `adjust-date-to-timezone(xs:date(${day}))`), '50 50 50'],
      [counts(`xs:date(${day}) ! (., adjust-date-to-timezone(.))`, `xs:date(${day})`), '100 100 100'],
    ]);
  });

  describe('keeps guarded errors hidden', () =>
    cases([
      ['if (//none) then 1 idiv 0 else 1', '1'],
      ['for $i in (1, 2) return if (//b[. > 0]) then $i else 0', '1 2'],
      ['for $n in //none return //b + 1', ''],
      ['for $i in (1, 2) return if ($i > 2) then xs:integer((//c)[1]) else $i', '1 2'],
      ['for $i in 1 to 4 return count(//*[self::b and @k = $i])', '3 3 2 0'],
    ]));

  it('copes with a long chain of alternatives', () => {
    const tests = Array.from({ length: 80 }, (_, i) => `@k = $v + ${i}`);
    expect(outcome(`for $v in (2, 3) return count(//b[${tests.join(' or ')}])`)).to.equal('5 2');
  });

  it('copes with a long chain of variables', () => {
    const lets = Array.from({ length: 500 }, (_, i) => `$v${i + 1} := $v${i} + count($v${i})`);
    expect(outcome(`let $v0 := count(//a), ${lets.join(', ')} return $v500`)).to.equal('503');
  });
});
