import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { documentOf, recordsOf, rowsRead } from '../expr/records.js';
import { moduleOf } from './support.js';

const KEYS = `<:key name="id" match="e" use="@id"/><:key name="kind" match="e|p" use="@kind"/>
  <:key name="ends" match="e" use="@n, @to, @n"/><:key name="ends" match="e[@kind = 'k0']" use="'0'"/>
  <:key name="pair" match="e" use="@kind, number(@g)" composite="yes"/>`;

function transform(instructions, source) {
  const sheet = compile(moduleOf(`${KEYS}<:output method="text"/><:template match="/">${instructions}</:template>`));
  return sheet.transform({ source }).toString();
}

const each = (body, sort = '') => `<:for-each select="r/e">${sort}${body}|</:for-each>`;
const numbers = (records) => records.map(({ n }) => n).join(' ');

describe('instructions over many records', () => {
  const records = recordsOf(300);
  const where = (test) => numbers(records.filter(test));
  const rank = (me) => records.filter((e) => e.kind === me.kind && e.n <= me.n).length;
  const kind = '<:variable name="kind" select="@kind"/>';

  for (const [body, expected] of [
    ["{key('id', @ref)/@n}", (me) => where((e) => e.n === me.to)],
    [
      "{key('kind', @kind)[@id = current()/@ref]/@n}",
      (me) =>
        [0, 1]
          .map(() => where((e) => e.n === me.to && e.kind === me.kind))
          .join(' ')
          .trim(),
    ],
    ["{key('kind', @kind, .)/@n}", (me) => me.n],
    ["{key('kind', @kind, ../parts/part[2])[1]/@n}", (me) => records.find((e) => e.part === 1 && e.kind === me.kind).n],
    ["{key('ends', @n)/@n}", (me) => where((e) => e.n === me.n || e.to === me.n || (me.n === 0 && e.kind === 0))],
    ["{key('id', (@ref, @id, @ref))/@n}", (me) => where((e) => e.n === me.to || e.n === me.n)],
    [
      "{count(key('pair', (@kind, xs:integer(@g))))}",
      (me) => records.filter((e) => e.kind === me.kind && e.group === me.group).length,
    ],
    [
      '<:variable name="id" select="@id"/><:for-each select="//p"><:if test="@ref = $id">{@n}.</:if></:for-each>',
      (me) => records.map((e) => (e.to === me.n ? `${e.n}.` : '')).join(''),
    ],
    [`${kind}<:number level="any" count="e[@kind = $kind]"/>`, rank],
    [`${kind}<:number count="e[@kind = concat($kind, '')]"/>`, rank],
    ['<:number count="e[@kind = current()/@kind]"/>', (me) => me.n + 1],
  ]) {
    it(`gives the right answers, with linear work, for ${body}`, () => {
      expect(transform(each(body), documentOf(records))).to.equal(records.map((me) => `${expected(me)}|`).join(''));
      const [small, large] = [400, 1600].map((size) => {
        const source = documentOf(recordsOf(size));
        return rowsRead(() => transform(each(body), source));
      });
      expect(large).to.be.below(6 * small);
    });
  }

  it('keeps position() in a loop whose body is a test', () => {
    const loop = '<:for-each select="//e"><:if test="@id = $id">{position()}</:if></:for-each>';
    const result = transform(each(`<:variable name="id" select="@id"/>${loop}`), documentOf(records));
    expect(result).to.equal(records.map(({ n }) => `${n + 1}|`).join(''));
  });

  it('numbers them in sorted order', () => {
    const sorted = records.toSorted((a, b) => b.to - a.to);
    const body = each(
      '<:number/>.<:number level="any" count="v"/>',
      '<:sort select="number(@to)" order="descending"/>',
    );
    expect(transform(body, documentOf(records))).to.equal(sorted.map(({ n }) => `${n + 1}.${n || ''}|`).join(''));
  });

  for (const [method, keysOf] of [
    ['group-by="@kind"', (e) => [e.kind]],
    ['group-by="@g, @kind, v"', (e) => [e.group, `k${e.kind}`]],
    ['group-by="xs:integer(@g), @kind" composite="yes"', (e) => [`${e.group} ${e.kind}`]],
    ['group-adjacent="@n idiv 70"', (e) => [Math.floor(e.n / 70)]],
    ['group-ending-with="e[@n mod 70 = 69]"', (e) => [Math.floor(e.n / 70)]],
  ]) {
    it(`forms groups by ${method}`, () => {
      const groups = new Map();
      for (const e of records) for (const key of keysOf(e)) groups.set(key, [...(groups.get(key) ?? []), e]);
      const result = transform(
        `<:for-each-group select="r/e" ${method}>{current-group()/@n}|</:for-each-group>`,
        documentOf(records),
      );
      expect(result).to.equal([...groups.values()].map((group) => `${numbers(group)}|`).join(''));
    });
  }

  it('finds each record in a large index', () => {
    const many = recordsOf(17_000);
    const source = documentOf(many);
    const expected = many.map(({ to }) => `${to < many.length ? to : ''}|`).join('');
    for (const body of [
      "{key('id', @ref)/@n}",
      '{//e[@id = current()/@ref]/@n}',
      "{key('id', normalize-space(@ref))/@n}",
      '<:variable name="ref" select="string(@ref)"/>{//e[@id = $ref]/@n}',
    ]) {
      expect(transform(each(body), source)).to.equal(expected);
    }
  }).timeout(0);
});
