import { expect } from 'chai';
import { cases, optimized, outcome } from './helpers.js';

describe('the optimizer', () => {
  for (const [expression, rewrite] of [
    ['1 + 2', 'constant-folding'],
    ['a/b', 'drop-sort'],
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
    ['//a[@k = $v]', 'hash-index'],
    ['$s[b/@p = $v and c]', 'hash-index'],
  ]) {
    it(`applies ${rewrite} to ${expression}`, () => expect(optimized(expression).rewrites).to.include(rewrite));
  }

  for (const [expression, rewrite] of [
    ['.//a[1]', 'descendant-scan'],
    ['let $x := a return b ! $x', 'inline-variable'],
    ['for $i in $s return count($i/a)', 'lift-invariant'],
    ['for $i in $s return parse-xml($t)/a', 'lift-invariant'],
    ['//a[@k = .]', 'hash-index'],
  ]) {
    it(`keeps ${rewrite} from ${expression}`, () => expect(optimized(expression).rewrites).not.to.include(rewrite));
  }

  describe('keeps guarded errors hidden', () =>
    cases([
      ['if (//none) then 1 idiv 0 else 1', '1'],
      ['for $i in (1, 2) return if (//b[. > 0]) then $i else 0', '1 2'],
      ['for $n in //none return //b + 1', ''],
      ['for $i in (1, 2) return if ($i > 2) then xs:integer((//c)[1]) else $i', '1 2'],
      ['for $i in 1 to 4 return count(//*[self::b and @k = $i])', '3 3 2 0'],
    ]));

  describe('answers from an index as from a scan', () =>
    cases([
      ['for $v in ("1", "2", "3", "01", "1") return count(//b[@k = $v])', '2 3 2 1 2'],
      ['for $v in (3, 2, 1, 1e0, 1.0) return count(//b[@k = $v])', '2 3 3 3 3'],
      ['for $v in 1 to 3 return string-join(//b[@k = ($v, $v - 2)]/@id)', 'b2b5b6 b1b4b8 b2b3b5b6b7'],
      ['for $v in ("1", "2", "3", 1) return count(//b[@k eq $v])', 'XPTY0004'],
      ['for $v in ("1", "2", "3", 1) return count(//b[. = $v])', 'FORG0001'],
    ]));

  it('copes with a long chain of variables', () => {
    const lets = Array.from({ length: 500 }, (_, i) => `$v${i + 1} := $v${i} + count($v${i})`);
    expect(outcome(`let $v0 := count(//a), ${lets.join(', ')} return $v500`)).to.equal('503');
  });
});
