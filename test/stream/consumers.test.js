import { expect } from 'chai';
import fc from 'fast-check';
import { failure } from '../api/support.js';
import { chunkSizes, documents, RECORDS } from './documents.js';
import { streamer } from './support.js';

const atRoot = (instructions) =>
  `<:mode streamable="yes"/><:template match="/" xmlns:xs="http://www.w3.org/2001/XMLSchema"><out>${instructions}</out></:template>`;
const attempt = (body) => `<:try rollback-output="no">${body}<:catch>caught</:catch></:try>`;

/** Each of these reads in step with the stream. */
const CONSUMERS = [
  '{sum(r/*/*/@n)}',
  '{max(r/*/string-length())}',
  '{r/*}',
  '{.}',
  '{r/*/text(), 1, [2, 3]}',
  '<:sequence select="1"/>{r/none}<:sequence select="2"/>',
  '<:attribute name="k" select="r/*" separator="|"/>',
  '<:value-of separator="-"><:for-each select="r/*">{@n}<e>{.}</e></:for-each></:value-of>',
  '{string-join(r/*, "|")}',
  '{distinct-values(r/*)}',
  '{index-of(r/*, "3")}',
  '{tail(r/*)/*}',
  '{r/*/(if (@n = 77) then @n else name())}',
  '<:copy-of select="subsequence(r/*, 2, 2)"/>',
  '<:copy-of select="remove(r/*, 2)"/>',
  '{count(unordered(r/*))}',
  ...[0, 2, 9].flatMap((n) => [`{insert-before(r/*, ${n}, (7, 8))}`, `{insert-before((7, 8), ${n}, r/*)}`]),
  '{one-or-more((0, r/*))}',
  '{r/* treat as element()*}',
  '{r/* instance of element(c)+}',
  '{r/* instance of element()?}',
  '{(8, 9) &lt; r/*/@n}',
  '{for $n in data(r/*) return string-length($n)}',
  '{for-each(data(r/*), string-length#1)}',
  '{filter(data(r/*), function($s) { $s != "3" })}',
  '{for-each-pair(data(r/*), 1 to 2, concat#2)}',
  '{deep-equal(data(r/*), ("3", ""))}',
  '<:where-populated><w k="1" xmlns:z="urn:z"><:copy-of select="r/*"/></w><e k="2"/></:where-populated>',
  '<:where-populated><:copy-of select="r/node()"/></:where-populated>',
  '<:where-populated><:document><e/></:document><e/><:copy-of select="."/><e/></:where-populated>',
  '<:on-non-empty>(</:on-non-empty><:copy-of select="r/c"/><:on-non-empty>)</:on-non-empty><:on-empty>none</:on-empty>',
  attempt('<w><:copy-of select="r/*"/></w>'),
];

describe('A consumer of a streamed sequence', () => {
  for (const instructions of CONSUMERS) {
    it(`gives what a tree gives, and holds no windows: ${instructions}`, () => {
      const runs = [true, false].map((optimize) => streamer(atRoot(instructions), { optimize }));
      const law = (source, sizes) => {
        const { text } = runs[0](source);
        for (const run of runs) expect(run(source, sizes).text).to.equal(text);
      };
      fc.assert(fc.property(documents, chunkSizes, law), { seed: 1, numRuns: 15 });
      expect(runs[0](RECORDS, [50]).held).to.be.at.most(2);
    });
  }

  const errorOf = (instructions) => failure(() => streamer(atRoot(instructions))(RECORDS, [50])).code;

  it('checks the items on the way', () => {
    expect(errorOf('{one-or-more(r/none)}')).to.equal('FORG0004');
    expect(errorOf('{r/* treat as element(a)*}')).to.equal('XPDY0050');
    expect(errorOf('{r/none treat as element()+}')).to.equal('XPDY0050');
  });

  it('checks the declared type of a template as its result is written', () => {
    const run = (type) =>
      streamer(
        `<:mode streamable="yes" on-no-match="shallow-copy"/><:template match="c" as="${type}"><:apply-templates select="a"/></:template>`,
      );
    expect(run('element(a)+')(RECORDS, [50]).text).to.equal(run('item()*')(RECORDS).text);
    expect(failure(() => run('element(b)*')(RECORDS, [50])).code).to.equal('XTTE0505');
    expect(failure(() => run('element()+')(`<c>${'<b/>'.repeat(50)}</c>`, [9])).code).to.equal('XTTE0505');
  });

  it('keeps the error of a template whose node is still open', () => {
    const run = streamer('<:mode streamable="yes"/><:template match="c">{error()}</:template>');
    expect(failure(() => run(RECORDS, [50])).code).to.equal('FOER0000');
  });

  it('refuses a path that gives both values and nodes', () => {
    expect(errorOf('{r/*/(if (@n = 2) then @n else 1)}')).to.equal('XPTY0018');
  });

  it('recovers without rollback only while nothing is written', () => {
    const failsAt = (n) => attempt(`<:for-each select="r/c">{1 idiv (xs:integer(@n) - ${n})}</:for-each>`);
    expect(streamer(atRoot(failsAt(0)))(RECORDS, [50]).text).to.contain('>caught<');
    expect(errorOf(failsAt(2))).to.equal('XTDE3530');
  });

  it('catches a fault in a source that is opened within xsl:try', () => {
    const body =
      '<:try><:source-document streamable="yes" href="d.xml">{count(//b)}</:source-document><:catch>caught</:catch></:try>';
    const run = streamer(atRoot(body), { documents: { 'd.xml': `${RECORDS}<` } });
    expect(run('<r/>', [50]).text).to.contain('>caught<');
  });
});
