import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../src/node/index.js';
import { moduleOf } from '../instruct/support.js';
import { chunkSizes, documents, RECORDS } from './documents.js';
import { streamer } from './support.js';

const atRoot = (instructions, rules = '') =>
  `<:mode streamable="yes"/>${rules}<:template match="/"><out>${instructions}</out></:template>`;
const fork = (...branches) => `<:fork>${branches.map((branch) => `<:sequence>${branch}</:sequence>`).join('')}</:fork>`;
const groups = (body, by = 'group-by="@n"', select = 'r/*/*') =>
  atRoot(
    `<:fork><:for-each-group select="${select}" ${by}><g k="{current-grouping-key()}" p="{position()}">${body}</g></:for-each-group></:fork>`,
  );
const COUNT = '<n>{count(//a)}</n>';
const EDIT =
  '<:mode name="m" streamable="yes" on-no-match="shallow-copy"/><:template match="c" mode="m"><z p="{position()}"><:apply-templates mode="m"/></z></:template>';

const IN_STEP = {
  aggregates: atRoot(fork(COUNT, '<s>{sum(//@n)}</s>', '<m>{max(r/*/*/@n)}, {1}</m>', '<e>{exists(//b)}</e>')),
  'copies of records': atRoot(fork('<x><:copy-of select="r/*/a"/></x>', '<:copy-of select="r/*/*[@k]"/>', COUNT)),
  'a copy of the whole': atRoot(fork('<x><:copy-of select="."/></x>', COUNT, '<y><:sequence select="*"/></y>')),
  'result documents': atRoot(
    fork(
      COUNT,
      '<:result-document href="a"><a>{current-output-uri()}<:copy-of select="//b/@n[. = 1] ! string()"/></a></:result-document>',
      '<:result-document href="b"><b><:copy-of select="*"/></b></:result-document>',
    ),
  ),
  templates: atRoot(fork(COUNT, '<:apply-templates mode="m"/>', '<:apply-templates select="." mode="m"/>'), EDIT),
  'nested loops': atRoot(
    fork(COUNT, '<:for-each select="r"><:for-each select="*"><g>{position()}:{count(*)}</g></:for-each></:for-each>'),
  ),
  'a variable and a choice': atRoot(
    fork(COUNT, '<:variable name="v" select="sum(//b/@n)"/><:if test="$v > 3">{$v}</:if>'),
  ),
  'xsl:iterate': atRoot(
    fork(
      COUNT,
      `<:iterate select="r/*"><:param name="t" select="0"/><:on-completion>={$t}</:on-completion>
    <:next-iteration><:with-param name="t" select="$t + count(*)"/></:next-iteration></:iterate>`,
    ),
  ),
  'simple content': atRoot(fork(COUNT, '<:value-of select="r/*/*/text()"/>', '<t>{r/*/*/*}</t>')),
  'a computed position': atRoot(fork(COUNT, '<x><:copy-of select="r/*/*[position() mod 2 = 0]"/></x>')),
  'a fork in a fork': atRoot(
    fork(COUNT, `<:for-each select="r">${fork('{count(*)}', '<:copy-of select="*/b"/>')}</:for-each>`),
  ),
  'a map constructor': atRoot('{map { 1: count(//a), 2: sum(//@n), 3: 0 } ! (?1, ?2, ?3)}'),
  'xsl:map': atRoot(`<:variable name="m" as="map(*)"><:map><:map-entry key="1" select="count(//a)"/>
    <:map-entry key="2" select="sum(//b/@n)"/></:map></:variable>{$m?1, $m?2}`),
  'a sum for each group': groups('{sum(current-group()/@n)}'),
  'a copy of each group': groups('<:copy-of select="current-group()"/>'),
  'groups with several keys': groups('{count(current-group()/*)}', 'group-by="@n, @k"'),
  'groups with a composite key': groups(
    '<:apply-templates select="current-group()"/>',
    'group-by="@n, @k" composite="yes"',
  ),
  'large members of groups': groups('<:copy-of select="current-group()"/>', 'group-by="@n"', 'r/*'),
  'a fork in each group': groups(fork('{count(current-group())}', '<:copy-of select="current-group()"/>', 'x')),
  'a map in each group': groups(
    '{map { 1: count(current-group()), 2: sum(current-group()/*/@n) } ! (?1, ?2)}',
    undefined,
    'r/*',
  ),
  'a fork in adjacent groups': atRoot(`<:for-each-group select="r/*" group-adjacent="@n idiv 5">
    ${fork('{count(current-group()/*)}', '<g><:copy-of select="current-group()"/></g>')}</:for-each-group>`),
  'xsl:map in adjacent groups':
    atRoot(`<:for-each-group select="r/*/*" group-adjacent="1"><:variable name="m" as="map(*)"><:map>
    <:map-entry key="1" select="count(current-group())"/><:map-entry key="2" select="sum(current-group()/@n)"/></:map></:variable>{$m?1, $m?2}</:for-each-group>`),
  'groups that are not read': groups('{@n}'),
};

const HOLDING = {
  'a branch that cannot pause': atRoot(
    fork('<:copy-of select="r/*[2]"/>', '{string(.)}', '<:copy-of select="*" copy-namespaces="no"/>', COUNT),
  ),
  'last() of copies': atRoot(fork(COUNT, '<:for-each select="r/*!copy-of()">{last()}</:for-each>')),
  'a map that reads current()': atRoot(
    '<:for-each select="r">{map { 1: count(current()/a), 2: count(b) } ! (?1, ?2)}</:for-each>',
  ),
  'a group that is read beside its first member': groups(fork('{@n}', '<:copy-of select="current-group()"/>')),
  'a group that cannot pause': groups('<:copy-of select="current-group()[2]"/>'),
  'last() of groups': groups('{last()}'),
};

describe('A streamed fork', () => {
  for (const [name, declarations] of Object.entries({ ...IN_STEP, ...HOLDING })) {
    it(`gives what a tree gives, wherever the source is cut: ${name}`, () => {
      const run = streamer(declarations);
      // Result documents are finished in another order.
      const sorted = (text) => [...text].sort().join('');
      const seen = name === 'result documents' ? sorted : String;
      const law = (source, sizes) => void expect(seen(run(source, sizes).text)).to.equal(seen(run(source).text));
      fc.assert(fc.property(documents, chunkSizes, law), { seed: 2, numRuns: 30 });
    });
  }

  for (const [name, declarations] of Object.entries(IN_STEP)) {
    it(`holds no windows: ${name}`, () => expect(streamer(declarations)(RECORDS, [50]).held).to.be.at.most(3));
  }

  it('is a plain sequence where one branch alone reads, which may then give nodes of the stream', () => {
    const compiled = (...branches) => compile(moduleOf(atRoot(fork(...branches))), { streamability: 'strict' });
    const sheet = compiled('<x/>', '<:sequence select="r/a"/>');
    expect(sheet.explain()).to.include('scan').and.not.to.include('branches');
    expect(String(sheet.transform({ source: '<r><a/><b/></r>', stream: 'require' }))).to.include('<out><x/><a/></out>');
    expect(() => compiled(COUNT, '<:sequence select="r/a"/>')).to.throw('branch of xsl:fork');
  });

  it('adds up more values than one batch has', () => {
    const run = streamer(atRoot(fork('{sum(//@n)},', '{min(//@n)},', '{max(//@n)}')));
    expect(run(RECORDS, [50]).text).to.equal('<out>1803,0,2</out>');
  });
});
