import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../src/node/index.js';
import { failure } from '../api/support.js';
import { moduleOf } from '../instruct/support.js';

const sheet = (declarations, options) =>
  compile(moduleOf(`<:output omit-xml-declaration="yes"/>${declarations}`), options);
const rule = (body, match = 'r') => `<:template match="${match}">${body}</:template>`;
const declared = (body, more = '') =>
  sheet(`<:mode streamable="yes" use-accumulators="#all"/>${rule(body)}${more}`, { streamability: 'strict' });
const IDENTITY = rule('<:copy><:apply-templates select="@*|node()"/></:copy>', '@*|node()');
const SOURCE = '<r n="0"><a n="2" k="xy"><b>1</b><c>2</c></a><h/><a n="1" k="y"><b>3</b>t<c>4</c></a><b>5</b></r>';
const counter = (attributes, select = '$value + 1') =>
  `<:accumulator name="n" initial-value="0" ${attributes}><:accumulator-rule match="a" select="${select}"/></:accumulator>`;
const groups = (body) => `<:for-each-group select="*" group-starting-with="a">${body}</:for-each-group>`;
const fork = (...bodies) => `<:fork>${bodies.map((body) => `<:sequence>${body}</:sequence>`).join('')}</:fork>`;

/** Gives the way in which the source is read, and checks that each cut of it gives the result of a tree. */
function wayOf(stylesheet) {
  const expected = String(stylesheet.transform({ source: SOURCE, stream: 'never' }));
  let way;
  const agrees = (chunkSize) => {
    const monitor = { chunkSize, largeSize: 0, onRead: (reading) => (way = reading.way) };
    expect(String(stylesheet.transform({ source: SOURCE, monitor }))).to.equal(expected);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 60 }), agrees), { seed: 1, numRuns: 6, examples: [[1], [7]] });
  return way;
}

describe('a construct that is declared streamable', () => {
  for (const [what, body, more] of [
    ['a union of paths of one depth', '<:for-each select="a/b | a/c">{. + 1}</:for-each>'],
    ['a quantifier that inspects its nodes', '{some $a in a satisfies $a/@n = 1}'],
    ['a group that is read twice', groups(fork('<:copy-of select="current-group()"/>', '{count(current-group())}'))],
    ['a group and then its first member', groups(fork('<:copy-of select="current-group()"/>', '{.}'))],
    ['the first member and then its group', groups('{map { 1: string(), 2: string-join(current-group()) }?(1, 2)}')],
    ['a fork among other instructions', `<o>${fork('{a/b}', '{a/c}')}<:on-empty>none</:on-empty></o>`],
    [
      'a node that is in several groups',
      `<:fork><:for-each-group select="a" group-by="string-to-codepoints(@k)"><:sort select="current-grouping-key()"/>
        <g>{current-group()/b}</g></:for-each-group></:fork>`,
    ],
    ['an accumulator that is not declared so', "<:apply-templates/>{accumulator-after('n')}", counter('')],
  ]) {
    it(`streams ${what}`, () => expect(wayOf(declared(body, more))).to.equal('streamed'));
  }

  it('runs on a tree with an accumulator that cannot stream', () => {
    expect(wayOf(declared("{accumulator-after('n')}", counter('', '$value + b')))).to.not.equal('streamed');
  });

  for (const [body, message, more] of [
    ['{count(a) + count(b)}', '"a" and "b" both consume'],
    ['{a/preceding-sibling::b}', '"preceding-sibling::b" goes sideways'],
    ['{a[last()]}', '"last()" needs to know'],
    ['<:for-each select="a | a/b">{.}</:for-each>', 'may lie within one another'],
    ['{some $a in a satisfies $a/b = 1}', 'goes down from an ancestor'],
    ['<:apply-templates version="1.0"/>', 'xsl:apply-templates has XSLT 1.0 behavior'],
    [`<o p="{accumulator-after('n')}" q="{accumulator-after('n')}"/>`, 'both consume', counter('streamable="yes"')],
  ]) {
    it(`is refused, with a place and a cure, for ${body}`, () => {
      const error = failure(() => declared(body, more));
      expect(error.code).to.equal('XTSE3430');
      expect(error.message).to.include(message);
      expect(error.location.line).to.be.above(0);
      expect(error.hint).to.be.a('string');
    });
  }
});

describe('a stylesheet that asks for nothing', () => {
  const edit = (declarations) => wayOf(sheet(IDENTITY + declarations));
  const named = (body) => `${rule('<:call-template name="t"/>', 'a')}<:template name="t">${body}</:template>`;
  const KEY = '<:key name="k" match="a" use="@n"/>';

  for (const declarations of [
    rule('', 'b|@k'),
    rule('<z><:apply-templates select="@*|node()"/></z>', "a[@n = '1']"),
    rule('<z>{c} {b} {../@n}</z>', 'a'),
    rule('{position()}', 'b'),
    named('{@n}{b}'),
  ]) {
    it(`streams with ${declarations}`, () => expect(edit(declarations)).to.equal('streamed'));
  }

  for (const declarations of [
    KEY + rule("{key('k', '1')/b}", 'h'),
    KEY + rule('', "key('k', '1')"),
    rule('<:number/>', 'a'),
    rule('<:number level="any"/>', 'b'),
    rule('', 'a[preceding-sibling::h]'),
    rule('', 'a[2]'),
    rule('', 'a[last()]'),
    rule('', 'a[b = 3]/c'),
    rule('{last()}', 'a'),
    rule('{count(//b)}', 'h'),
    rule('{string(..)}', 'b'),
    rule('{following::c}', 'b'),
    rule('{path()}', 'b'),
    rule('{generate-id() = generate-id(..)}', 'b'),
    rule('<:apply-templates select=".." mode="m"/>', 'h'),
    `<:variable name="g" select="count(//b)"/>${rule('{$g}', 'h')}`,
    `<:variable name="g" select="/"/>${rule('{count($g//b)}', 'h')}`,
    `<:variable name="g"><:call-template name="t"/></:variable><:template name="t">{r/b}</:template>${rule('{$g}', 'h')}`,
    named('{../b}'),
    named('{last()}'),
  ]) {
    it(`does not stream with ${declarations}`, () => expect(edit(declarations)).to.not.equal('streamed'));
  }

  for (const declarations of [
    rule("{count(document('')/*)}", 'h'),
    rule('<:copy-of select="."/><:next-match/>', 'a'),
    rule('<:apply-templates select="c"/><:apply-templates select="b"/>', 'a') + rule('{last()}{position()}', 'a/b'),
    rule('<:apply-templates><:with-param name="p" select="."/></:apply-templates>', 'a') +
      rule('<:param name="p"/>{$p/c}', 'a/b'),
    rule('<:variable name="v" select="."/><:for-each select="*">{$v/c}</:for-each>', 'a'),
    rule('{every $x in * satisfies $x/../@n = 1}{b}', 'a'),
    rule('{some $x in (., *) satisfies $x/@n = 1}', 'a'),
    rule('{count(b | ../a)}', 'a'),
  ]) {
    it(`gives the result of a tree with ${declarations}`, () => void edit(declarations));
  }
});

describe('explain', () => {
  it('shows posture and sweep in what is declared streamable', () => {
    const text = declared('{count(a)}').explain();
    expect(text).to.include('[striding, consuming]').and.include('source is streamed, as the initial mode declares');
  });

  it('gives no posture of nodes to what atomizes them', () => {
    const text = declared('{sum(a)}').explain();
    expect(text).to.match(/as element.*\[striding/);
    expect(text).to.not.match(/as xs:.*\[striding/);
  });

  it('says whether the source streams unasked, or why not', () => {
    expect(sheet(IDENTITY).explain()).to.include('source is streamed unasked');
    const { source } = JSON.parse(sheet(rule('{following::a}', 'a')).explain({ format: 'json' }));
    expect(source.streams).to.equal('no');
    expect(source.reason).to.include('"following::a" goes sideways');
  });
});
