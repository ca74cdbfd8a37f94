import { expect } from 'chai';
import fc from 'fast-check';
import { failure } from '../api/support.js';
import { chunkSizes, documents, RECORDS } from './documents.js';
import { streamer } from './support.js';

const mode = (onNoMatch, rules = '') => `<:mode streamable="yes" on-no-match="${onNoMatch}"/>${rules}`;
const atRoot = (instructions) => mode('text-only-copy', `<:template match="/"><out>${instructions}</out></:template>`);

/** Each of these reads in step with the stream. */
const IN_STEP = {
  'the built-in copy': mode('shallow-copy'),
  'the built-in text': mode('text-only-copy'),
  'a deep copy': mode('deep-copy'),
  'stripped whitespace': `<:strip-space elements="*"/>${mode('shallow-copy')}`,
  'the identity template': mode(
    'fail',
    '<:template match="/|@*|node()"><:copy><:apply-templates select="@*|node()"/></:copy></:template>',
  ),
  'rules that drop and rename': mode(
    'shallow-copy',
    '<:template match="c"/><:template match="a[@k]/b"><z p="{position()}" n="{../@n}"><:apply-templates/></z></:template>',
  ),
  'xsl:next-match': mode('shallow-copy', '<:template match="*"><w><:next-match/></w></:template>'),
  'a document test': mode('fail', '<:template match="document-node(element(r))">{count(//a)}</:template>'),
  'a copy without namespaces': atRoot('<w xmlns="urn:w"><:copy-of select="*" copy-namespaces="no"/></w>'),
  'a copy that inherits namespaces': atRoot('<w xmlns="urn:w"><:copy-of select="r/*"/></w>'),
  'a sequence of nodes': atRoot('<:sequence select="r/*/a"/>'),
  'a count of a crawl': atRoot('{count(//a//b | //c)}'),
  'attributes of a crawl': atRoot('<:for-each select="//*/@n">{.}</:for-each>'),
  'nested loops': atRoot(
    '<:for-each select="r/*"><g n="{@n}"><:for-each select="*[@n > 1]">{position()}:{.}</:for-each></g></:for-each>',
  ),
  'a loop that reads no content': atRoot('<:for-each select="/r/*">{name()}</:for-each>'),
  'a position': atRoot('<:copy-of select="r/*[2]/*"/>'),
  'a range of positions': atRoot('<:copy-of select="r/*[position() > 2]"/>'),
  'a computed position': atRoot('<:apply-templates select="r/*[position() mod 2 = 0]"/>'),
  'a path from current()': atRoot('<:for-each select="r">{count(current()//a/b)}</:for-each>'),
  'a running total':
    atRoot(`<:iterate select="r/*/*"><:param name="t" select="0"/><:on-completion>={$t}</:on-completion>
    <:choose><:when test="@n = 9"><:break/></:when><:otherwise>{$t}<:next-iteration><:with-param name="t" select="$t + @n"/></:next-iteration></:otherwise></:choose></:iterate>`),
  'copies of records': atRoot('<:for-each select="r/*/*!copy-of()">{count(*)}/{.}</:for-each>'),
  snapshots: atRoot('<:for-each select="r/*/*!snapshot()">{../@n}{*[1]}</:for-each>'),
  'the identity of ancestors': atRoot('<:for-each select="r/*/*">{generate-id(..)},{generate-id()} </:for-each>'),
};

/** These must hold what they have not finished with. */
const HOLDING = {
  'nested copies': atRoot('<:copy-of select="//a"/>'),
  'nested string values': atRoot('<:value-of select="//*"/>'),
  'first children at every level': atRoot('<:copy-of select="//*[1]/@n"/>'),
  'a union of positions': atRoot('<:for-each select="r"><:copy-of select="a[1] | b"/></:for-each>'),
  'parents of a crawl': atRoot('{count(//a/..)}'),
  'a map of two readings': atRoot('<:for-each select="r">{map{1: count(a), 2: string(.)} ! (?1, ?2)}</:for-each>'),
  'last() of copies': `${atRoot('<:apply-templates select="r/*!copy-of()" mode="m"/>')}<:template match="*" mode="m">{position()}/{last()} </:template>`,
  'groups by value': atRoot(
    '<:for-each-group select="r/*" group-by="@n"><g><:copy-of select="current-group()"/></g></:for-each-group>',
  ),
};

describe('A streamed run', () => {
  for (const [name, declarations] of Object.entries({ ...IN_STEP, ...HOLDING })) {
    it(`gives what a tree gives, wherever the source is cut: ${name}`, () => {
      const runs = [streamer(declarations), streamer(declarations, { optimize: false })];
      const law = (source, sizes) => {
        const { text } = runs[0](source);
        for (const run of runs) expect(run(source, sizes).text).to.equal(text);
      };
      fc.assert(fc.property(documents, chunkSizes, law), { seed: 1, numRuns: 30 });
    });
  }

  for (const [name, declarations] of Object.entries(IN_STEP)) {
    it(`holds no windows: ${name}`, () => expect(streamer(declarations)(RECORDS, [50]).held).to.be.at.most(2));
  }

  it('holds an element that is copied again within its own copy', () => {
    expect(streamer(atRoot('<:copy-of select="//*"/>'))(RECORDS, [50]).held).to.be.above(100);
  });

  it('reports a fault in the part that the stylesheet did not read, with its place', () => {
    const error = failure(() => streamer(atRoot('{r/*[1]/@n}'))(`${RECORDS.slice(0, -4)}</q>`, [50]));
    expect([error.code, error.location.line, error.location.column]).to.eql(['FODC0002', 601, 5]);
  });

  it('takes no attribute for a repetition of one in the same row of an earlier window', () => {
    const source = `<r xmlns:p="urn:p">${'<a p:q="1"/><a xmlns:p="urn:q" p:q="2"/>'.repeat(20)}</r>`;
    const run = streamer(atRoot('{sum(//@*)}'));
    for (let size = 1; size < 60; size++) expect(run(source, [size]).text).to.equal('<out>60</out>');
  });

  it('streams xsl:source-document, and reads no more than the body needs', () => {
    const body = '<:source-document streamable="yes" href="d.xml">{(//b)[1]}</:source-document>';
    const run = streamer(`<:template match="/">${body}</:template>`, { documents: { 'd.xml': `${RECORDS}<` } });
    expect(run('<r/>', [50]).text).to.equal('3');
  });
});
