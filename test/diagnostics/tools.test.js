import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { main, stylesheet } from '../api/support.js';

describe('why', () => {
  const imported = stylesheet('<xsl:template match="a" priority="9"/>');
  const body = `<xsl:import href="base.xsl"/><xsl:param name="p"/><xsl:template match="*"/>
    <xsl:template match="a"/><xsl:template match="a[$p]" priority="0"/><xsl:template match="x/a"/>`;
  const sheet = compile(stylesheet(body), { baseUri: 'file:///main.xsl', resolve: () => imported });

  it('gives each loser its reason, and what next-match and apply-imports reach', () => {
    const [verdict] = sheet.why({ source: '<a/>', select: '/a', params: { p: true } });
    expect(verdict.winner.pattern).to.equal('a[$p]');
    expect(verdict.losers.map(({ reason }) => reason)).to.deep.equal(['order', 'priority', 'precedence']);
    expect([verdict.nextMatch.priority, verdict.applyImports.priority]).to.deep.equal([0, 9]);
  });

  it('gives the near misses', () => {
    const [{ nearMisses }] = sheet.why({ source: '<a/>', select: '/a' });
    expect(nearMisses.map(({ reason }) => reason)).to.deep.equal(['predicate', 'ancestry']);
  });
});

describe('instrument', () => {
  const countdown = `<xsl:function name="f:down" as="xs:integer"><xsl:param name="n"/>
    <xsl:choose><xsl:when test="$n = 0"><xsl:sequence select="0"/></xsl:when>
    <xsl:otherwise><xsl:sequence select="f:down($n - 1)"/></xsl:otherwise></xsl:choose></xsl:function>`;
  const calls = (sheet) => Object.fromEntries(sheet.profile().map(({ description, calls }) => [description, calls]));

  it('keeps tail calls, and counts each', () => {
    const sheet = compile(main('<xsl:value-of select="f:down(20000)"/>', countdown)).instrument();
    expect(sheet.transform().toString()).to.equal('0');
    expect(calls(sheet)['function f:down#1']).to.equal(20001);
    const own = sheet.profile().reduce((sum, { ownTime }) => sum + ownTime, 0);
    expect(own).to.be.closeTo(Math.max(...sheet.profile().map(({ totalTime }) => totalTime)), 0.01);
  });

  it('counts a run once though it is repeated for a promise and for another form', async () => {
    const depths = [];
    const plain = compile(main(`<a><xsl:value-of select="f:down(1), doc('file:///x.xml')"/></a>`, countdown));
    const sheet = plain.instrument({ onEnter: ({ depth }) => depths.push(depth) });
    (await sheet.transformAsync({ resolve: async () => '<x/>' })).toNode();
    expect(depths).to.deep.equal([0, 1, 2]);
    expect(calls(sheet)['function f:down#1']).to.equal(2);
  });

  it('counts the branches of a loop whose body is constant', () => {
    const sheet = compile(
      main('<xsl:for-each select="1 to 3"><xsl:if test="false()"><xsl:if test="1">x</xsl:if></xsl:if></xsl:for-each>'),
    ).instrument();
    sheet.transform();
    const { blocks } = sheet.coverage().modules[0];
    expect(blocks.map(({ count, reached }) => [count, reached])).to.deep.equal([
      [1, true],
      [3, true],
      [0, true],
      [0, false],
    ]);
  });
});
