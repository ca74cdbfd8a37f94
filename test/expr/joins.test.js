import { expect } from 'chai';
import { outcome } from './helpers.js';
import { documentOf, recordsOf, rowsRead } from './records.js';

const RECORDS = recordsOf(300);
const context = documentOf(RECORDS);

const all = (test) => (me) => RECORDS.filter((e) => test(e, me)).map(({ n }) => n);
const first = (select) => (me) => select(me).slice(0, 1);
const last = (select) => (me) => select(me).slice(-1);
const any = (select) => (me) => [select(me).length > 0];
const count = (select) => (me) => [select(me).length];
const target = all((e, me) => e.n === me.to);
const sources = all((e, me) => e.to === me.n);
const earlier = all((e, me) => e.group === me.group && e.n < me.n);
const later = all((e, me) => e.group === me.group && e.n > me.n);
const sameKind = all((e, me) => e.kind === me.kind);

/** An expression in the focus of a record, which is also `$me`, and what it gives. */
const JOINS = [
  ['//e[@id = $me/@ref]/@n', target],
  ['../e[@id = $me/@ref]/@n', target],
  ['$me/../e[$me/@id = @ref]/@n', sources],
  ['../parts/part/p[@ref = $me/@id]/@n', sources],
  ['ancestor::r/parts/part/p[@ref = $me/@id]/@n', sources],
  ['root()//p[@ref = $me/@id]/@n', sources],
  ['$all[@id eq $me/@ref]/@n', target],
  ['$all[@n = number($me/@to)]/@n', target],
  ['$all[number(@n) = $me/@to]/@n', target],
  ['$all[xs:decimal(@n) div 4 eq xs:decimal($me/@to) * 0.25]/@n', target],
  ['$all[@n = ($me/@to, $me/@n)]/@n', all((e, me) => e.n === me.to || e.n === me.n)],
  ['$all[(@n, @to) = $me/@n]/@n', all((e, me) => e.to === me.n || e.n === me.n)],
  ['//e[@kind != $me/@kind and @ref = $me/@id]/@n', all((e, me) => e.kind !== me.kind && e.to === me.n)],
  ['//e[@kind = $me/@kind][@ref = $me/@id]/@n', all((e, me) => e.kind === me.kind && e.to === me.n)],
  ['../e[@n > 99][@ref = $me/@id]/@n', all((e, me) => e.n > 99 && e.to === me.n)],
  ['//e[@id = $me/@ref or @ref = $me/@id]/@n', all((e, me) => e.n === me.to || e.to === me.n)],
  ['//e[@kind = $me/@kind][1]/@n', first(sameKind)],
  ['(//e[@kind = $me/@kind])[last()]/@n', last(sameKind)],
  [
    '//p[@ref = $me/@id][1]/@n',
    (me) => [0, 1, 2, 3].flatMap((i) => sources(me).find((n) => RECORDS[n].part === i) ?? []),
  ],
  ['subsequence($all, number(@n) + 2)[@g = $me/@g][1]/@n', first(later)],
  ['preceding-sibling::e[@g = $me/@g][1]/@n', last(earlier)],
  ['$me/preceding-sibling::e[@g = $me/@g][last()]/@n', first(earlier)],
  ['following-sibling::e[@g = $me/@g][1]/@n', first(later)],
  ['boolean(following-sibling::e/v[. = $me/v])', any(later)],
  ['boolean(following-sibling::e[v]/v[. = $me/v])', any(later)],
  ['boolean(preceding::e[v = $me/v])', any(earlier)],
  ['@g = preceding-sibling::e/@g', any(earlier)],
  ['v = preceding::v', any(earlier)],
  ['v = following-sibling::e/v', any(later)],
  ['@id = //p/@ref', any(sources)],
  ['(function($id, $nodes) { $id = $nodes/@ref })(@id, $all)', any(sources)],
  ['@id = ../e/@ref', any(sources)],
  ['number(@n) = $numbers', any(sources)],
  ['some $e in $all satisfies $e/@ref = @id', any(sources)],
  [
    'for $e in $all return if ($e/@ref = @id and $e/@n > 9) then $e/@n else ()',
    all((e, me) => e.to === me.n && e.n > 9),
  ],
  ['index-of($all/@ref, @id) ! (. - 1)', sources],
  ['index-of($refs, @id) ! (. - 1)', sources],
  ['index-of(tail($numbers), number(@n))', (me) => sources(me).filter((n) => n > 0)],
  ['$all[v/.. is $me][@n]/@n', (me) => [me.n]],
  ['$all[preceding-sibling::e[1] is $me]/@n', all((e, me) => e.n === me.n + 1)],
  ['count(preceding-sibling::e)', count(all((e, me) => e.n < me.n))],
  ['sum(preceding-sibling::e/@n)', (me) => [Math.abs((me.n * (me.n - 1)) / 2)]],
  ['sum(../e/v)', () => [RECORDS.reduce((sum, e) => sum + e.group, 0)]],
  ['count(preceding::*)', (me) => [2 * me.n]],
  ['../e[number($me/@to) + 1]/@n', target],
  ['following-sibling::e[position() = 2 to 3]/@n', all((e, me) => e.n === me.n + 2 || e.n === me.n + 3)],
  ['preceding-sibling::*[last()]/@n', (me) => (me.n > 0 ? [0] : [])],
  ['count(preceding-sibling::none[1] | preceding::p[1])', () => [0]],
];

function forEachRecord(expression, options, records = '/r/e') {
  const start = `let $all := //e, $refs := //e/@ref, $numbers := //e/number(@to) return ${records}`;
  return outcome(`${start} ! (let $me := . return ((${expression}) ! string(), "|"))`, { context, ...options });
}

describe('joins and axes over many nodes', () => {
  for (const [expression, expected] of JOINS) {
    it(`gives the right answers, with linear work, for ${expression}`, () => {
      const results = RECORDS.flatMap((me) => [...expected(me), '|']).join(' ');
      expect(forEachRecord(expression)).to.equal(results);
      expect(forEachRecord(expression, { backwardsCompatible: true })).to.equal(results);
      // The plain path is quadratic, so it takes a sample.
      const sample = RECORDS.filter(({ n }) => n % 23 === 0).flatMap((me) => [...expected(me), '|']);
      expect(forEachRecord(expression, { optimize: false }, '/r/e[@n mod 23 = 0]')).to.equal(sample.join(' '));
      const [small, large] = [400, 1600].map((size) => {
        const options = { context: documentOf(recordsOf(size)) };
        return rowsRead(() => forEachRecord(expression, options));
      });
      expect(large).to.be.below(6 * small);
    }).timeout(0);
  }

  for (const [expression, expected] of [
    ['for $v in ("1", "2", "3", "01") return count(//e[@n = $v])', '1 1 1 0'],
    ['for $v in (3, 2, 1, 1e0, 1.0, 1.5) return count(//e[@n = $v])', '1 1 1 1 1 0'],
    ['for $v in ("1", "2", "3", 1) return count(//e[@n eq $v])', 'XPTY0004'],
    ['for $v in ("1", "2", "3", 1) return count(//e[@id = $v])', 'FORG0001'],
    ['for $v in 1 to 4 return count(//e[@none and @n = 1 idiv ($v - $v)])', '0 0 0 0'],
    ['for $v in 1 to 4 return count(//e[@n != 0 and 12 idiv xs:integer(@n) = $v])', '6 2 1 1'],
    ['for $v in 1 to 4 return some $e in //none satisfies $e/@n = 1 idiv ($v - $v)', 'false false false false'],
    ['let $texts := //e/string(@n) return for $v in 1 to 4 return $v = $texts', 'XPTY0004'],
    ['for $v in (1, 2, 3) return count(//e[@* is //e[$v]/@n])', 'XPTY0004'],
    [
      'let $s := (1 to 40, "7", 7e0, 7.0) return (8, 9, 7, "7", xs:float(7)) ! index-of($s, .)',
      '8 9 7 42 43 41 7 42 43',
    ],
    ['let $s := //e/string(@id) return ("i1", "i2", "i3", 3, xs:anyURI("i4")) ! index-of($s, .)', '2 3 4 5'],
    ['reverse(tail(//e/@n)[. != ""] => tail()) = ("7", "x")', 'true'],
    [
      'let $all := //e return (200, 100, 101, 300) ! (let $i := . return $all[$i] ! sum(preceding-sibling::e/@n))',
      '19701 4851 4950 44551',
    ],
    ['//e[position() = (1, 2, 201)] ! sum(following-sibling::e/@n)', '44850 44849 24750'],
    ['count(/r/e/following-sibling::e), count(//v/preceding::e), count(//*//v)', '299 300 600'],
    ['count(//@n/following::v), count(//e/(., @n)/preceding-sibling::*[v])', '600 299'],
  ]) {
    it(`${expression} gives ${expected}`, () => {
      expect(outcome(expression, { context })).to.equal(expected);
      expect(outcome(expression, { context, optimize: false })).to.equal(expected);
    });
  }

  it('skips no side effect of an earlier predicate', () => {
    let traced = 0;
    const expression = 'let $all := //e return for $v in 1 to 5 return count($all[trace(@n + $v) > 0][@n = $v])';
    expect(outcome(expression, { context, onTrace: () => traced++ })).to.equal('1 1 1 1 1');
    const plain = traced;
    outcome(expression, { context, onTrace: () => traced++, optimize: false });
    expect(traced).to.equal(2 * plain);
  });

  it('finds each following sibling once, however many nodes it follows', () => {
    const work = rowsRead(() => expect(outcome('count(/r/e/following-sibling::*)', { context })).to.equal('300'));
    expect(work).to.be.below(10 * RECORDS.length);
  });
});
