import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { failure, main, stylesheet, temporaryFiles } from '../api/support.js';

const run = (instructions, declarations, options = {}) =>
  String(compile(main(instructions, declarations)).transform({ access: 'files', onMessage() {}, ...options }));
const value = (select) => `<xsl:value-of select="${select}"/>`;

describe('local variables', () => {
  const declarations = `<xsl:param name="no" select="false()"/>
    <xsl:template name="fail"><xsl:message terminate="yes"/></xsl:template>`;
  const failing = '<xsl:variable name="v"><xsl:call-template name="fail"/></xsl:variable>';

  it('are not evaluated unless they are read', () => {
    for (const use of ['', value('$v'), '<xsl:message select="$v"/>']) {
      const sheet = main(`${failing}<xsl:if test="$no">${use}</xsl:if>ok`, declarations);
      for (const optimize of [true, false]) expect(String(compile(sheet, { optimize }).transform())).to.equal('ok');
    }
  });

  it('have their effects once', () => {
    const messages = [];
    const body = `<xsl:variable name="v"><xsl:message>m</xsl:message>x</xsl:variable>
      <xsl:for-each select="1 to 3">${value('$v')}</xsl:for-each>`;
    expect(run(body, '', { onMessage: (message) => messages.push(String(message)) })).to.equal('xxx');
    expect(messages).to.deep.equal(['m']);
  });

  it('have their effects in XSLT 1.0 even if they are not read', () => {
    const sheet = stylesheet(`${declarations}<xsl:template match="/">${failing}</xsl:template>`, '1.0');
    expect(failure(() => String(compile(sheet).transform({ source: '<a/>', onMessage() {} }))).code).to.equal(
      'XTMM9000',
    );
  });

  it('do not fail inside an xsl:try that reads them', () => {
    const body = `${failing}<xsl:try><xsl:if test="not($no)">${value('$v')}</xsl:if><xsl:catch/></xsl:try>`;
    expect(failure(() => run(body, declarations)).code).to.equal('XTMM9000');
  });
});

describe('dynamic errors', () => {
  const inMerge = (action) =>
    `<xsl:merge><xsl:merge-source select="1"><xsl:merge-key/></xsl:merge-source><xsl:merge-action>${action}</xsl:merge-action></xsl:merge>`;
  for (const [code, body] of [
    ['XTDE1360', `<xsl:for-each select="1">${value('current#0()')}</xsl:for-each>`],
    ['XTDE3510', inMerge(value('current-merge-key#0()'))],
    ['XTDE1370', value("unparsed-entity-uri('e')")],
    ['XTDE1380', `<xsl:for-each select="1">${value("unparsed-entity-public-id('e')")}</xsl:for-each>`],
    ['XTDE3365', value('map { 1: 2, 1: 3 }?1')],
    ['XPTY0004', `<xsl:evaluate version="1.0" xpath="'''1'' + 1'"/>`],
  ]) {
    it(`raises ${code}`, () => expect(failure(() => run(body)).code).to.equal(code));
  }
});

describe('constructs that are declared streamable', () => {
  const urlOf = temporaryFiles({ 'd.xml': '<r><a/><a/></r>' });
  const grouping =
    '<xsl:for-each-group select="*/a" group-by="1"><xsl:call-template name="size"/></xsl:for-each-group>';
  const size = `<xsl:template name="size">
    <xsl:try select="count(current-group())"><xsl:catch errors="*:XTDE1061">none</xsl:catch></xsl:try></xsl:template>`;

  it('pass no group from xsl:source-document', () => {
    const read = (flag) =>
      `<xsl:source-document href="${urlOf('d.xml')}" streamable="${flag}">${grouping}</xsl:source-document>`;
    expect([run(read('yes'), size), run(read('no'), size)]).to.deep.equal(['none', '2']);
  });

  it('pass no group from a template rule', () => {
    const rule = `${size}<xsl:mode streamable="yes"/><xsl:template match="/">${grouping}</xsl:template>`;
    expect(run('', rule, { source: urlOf('d.xml') })).to.equal('none');
  });

  it('merge snapshots', () => {
    const merge = (flag) => `<xsl:merge>
      <xsl:merge-source for-each-source="'${urlOf('d.xml')}'" select="r/a" streamable="${flag}">
        <xsl:merge-key select="1"/></xsl:merge-source>
      <xsl:merge-action>${value('count(../a)')}</xsl:merge-action></xsl:merge>`;
    expect([run(merge('yes')), run(merge('no'))]).to.deep.equal(['1', '2']);
  });
});

describe('namespaces of new nodes', () => {
  it('are not handed down within a copy without namespaces', () => {
    const body = `<xsl:variable name="v"><a xmlns:p="urn:p" p:x=""><b/></a></xsl:variable>
      <xsl:variable name="c"><xsl:copy-of select="$v" copy-namespaces="no"/></xsl:variable>
      ${value('$c//* ! exists(namespace::p)')}`;
    expect(run(body)).to.equal('true false');
  });

  it('get a prefix with the position of the attribute where theirs is taken', () => {
    const body = '<a xmlns:p="urn:p"><xsl:attribute name="p:x" namespace="urn:q"/></a>';
    expect(run(body)).to.equal('<a xmlns:p="urn:p" xmlns:p_1="urn:q" p_1:x=""/>');
  });
});

describe('agreement with Saxon', () => {
  const sorted = (items, attributes) =>
    run(
      `<xsl:value-of separator=","><xsl:perform-sort select="${items}"><xsl:sort ${attributes}/></xsl:perform-sort></xsl:value-of>`,
    );
  const saxon = (parameters) => `collation="http://saxon.sf.net/collation?${parameters}"`;

  it('sorts by language past spaces and hyphens', () => {
    expect(sorted("'a-d', 'a c', 'ab'", 'lang="en"')).to.equal('ab,a c,a-d');
  });

  it('knows its collation URIs', () => {
    expect(sorted("'b', 'A', 'a'", saxon('lang=en;ignore-case=yes'))).to.equal('A,a,b');
    expect(sorted("'a10', 'a9'", saxon('alphanumeric=yes'))).to.equal('a9,a10');
    expect(failure(() => sorted("'a', 'b'", saxon('class=C'))).code).to.equal('XTDE1035');
  });

  it('does not pad am and pm', () => {
    expect(run(value("format-time(xs:time('13:00:00'), '[PN,3-3]|')"))).to.equal('PM|');
  });
});
