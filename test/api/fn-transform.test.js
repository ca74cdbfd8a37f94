import { expect } from 'chai';
import { compile, compileXPath, evaluate } from '../../src/node/index.js';
import { failure, stylesheet } from './support.js';

const STYLESHEET = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output omit-xml-declaration="yes"/>
  <xsl:param name="p" select="0"/>
  <xsl:template match="/"><out p="{$p}"><xsl:value-of select="."/></out></xsl:template>
  <xsl:template name="xsl:initial-template"><xsl:message>hello</xsl:message><xsl:sequence select="1, 2"/></xsl:template>
  <xsl:template name="split"><xsl:result-document href="b.xml"><b/></xsl:result-document></xsl:template>
</xsl:stylesheet>`;

function transform(options, then, onMessage = () => {}) {
  const xpath = `transform(map { 'stylesheet-text': $xsl, ${options} }) ! (${then})`;
  return evaluate(xpath, { variables: { xsl: STYLESHEET }, onMessage }).toJS();
}

describe('fn:transform', () => {
  const source = "'source-node': parse-xml('<a>t</a>')";

  it('delivers a document, text or the raw sequence', () => {
    expect(
      transform(`${source}, 'stylesheet-params': map { xs:QName('p'): 7 }`, 'string(?output/out/@p)'),
    ).to.deep.equal(['7']);
    expect(transform(`${source}, 'delivery-format': 'serialized'`, '?output')).to.deep.equal(['<out p="0">t</out>']);
    expect(transform("'delivery-format': 'raw'", '?output')).to.deep.equal([1, 2]);
  });

  it('gives each result under its URI, after post-processing', () => {
    const options = `'initial-template': xs:QName('split'), 'base-output-uri': 'mem:/out/a.xml',
      'post-process': function($uri, $result) { name($result/*) }`;
    expect(transform(options, "?('mem:/out/b.xml')")).to.deep.equal(['b']);
  });

  it("passes on its caller's extension functions", () => {
    const sheet = (
      select,
    ) => `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f">
      <xsl:output method="text"/><xsl:param name="xsl"/>
      <xsl:template name="xsl:initial-template"><xsl:value-of select="${select}"/></xsl:template></xsl:stylesheet>`;
    const functions = { 'Q{urn:f}twice': (n) => 2 * n };
    const call = "string(transform(map { 'stylesheet-text': $xsl })?output)";
    const params = { xsl: sheet('f:twice(21)') };
    expect(String(compile(sheet(call), { functions }).transform({ params }))).to.equal('42');
    expect(evaluate(call, { functions, variables: params }).toJS()).to.deep.equal(['42']);
  });

  it('passes messages on, unless they are turned off', () => {
    const messages = [];
    for (const enabled of ['true()', 'false()'])
      transform(`'enable-messages': ${enabled}`, '1', (message) => messages.push(`${enabled} ${message}`));
    expect(messages).to.deep.equal(['true() hello']);
  });

  it('adds to the lists of names in xsl:output', () => {
    const xsl = STYLESHEET.replace('<xsl:output', '$& cdata-section-elements="out"');
    const xpath = `transform(map { 'stylesheet-text': $xsl, ${source}, 'delivery-format': 'serialized',
      'serialization-params': map { 'cdata-section-elements': xs:QName('other') } })?output`;
    expect(evaluate(xpath, { variables: { xsl } }).toJS()).to.deep.equal(['<out p="0"><![CDATA[t]]></out>']);
  });

  it('runs the highest version of a package that fits', () => {
    const packageOf = (version, content) => `<xsl:package name="urn:p" package-version="${version}" version="3.0"
      xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes"><xsl:output method="text"/>
      <xsl:template name="xsl:initial-template" visibility="public">${content}</xsl:template></xsl:package>`;
    const packages = ['1.2', '1.10', '2.0'].map((version) => packageOf(version, version));
    const caller = packageOf('0', "{transform(map { 'package-name': 'urn:p', 'package-version': '1.*' })?output}");
    expect(compile(caller, { packages }).transform().toString()).to.equal('1.10');
  });

  it('refuses options that conflict, and a processor that it is not', () => {
    expect(() => transform("'stylesheet-location': 'a.xsl'", '.'))
      .to.throw()
      .with.property('code', 'FOXT0002');
    expect(() => transform("'xslt-version': 9.0", '.'))
      .to.throw()
      .with.property('code', 'FOXT0001');
  });
});

describe('the stylesheets that fn:transform keeps', () => {
  const INNER = new URL('mem:/inner.xsl');
  const inner = (content, prolog = '') =>
    prolog +
    stylesheet(`<xsl:param name="p" static="yes" select="0"/>
      <xsl:variable name="v" static="yes" select="trace($p, 'compiled')"/>
      <xsl:include href="part.xsl"/>
      <xsl:template name="xsl:initial-template" expand-text="yes">{$v}{$part}${content}</xsl:template>`);
  const part = (select) => stylesheet(`<xsl:variable name="part" static="yes" select="${select}"/>`);

  /** Gives the function that makes a run: its text, and how many compilations it made. */
  function caller(files, given = `'stylesheet-location': '${INNER}'`) {
    const call = compileXPath(
      `string-join($ps?* ! transform(map { ${given}, 'static-params': map { xs:QName('p'): . } })?output, ' ')`,
    );
    return (ps, options) => {
      let count = 0;
      const resolve = (url) => files[url.pathname.slice(1)];
      return [String(call.evaluate({ variables: { ps }, resolve, onTrace: () => count++, ...options })), count];
    };
  }

  it('are told apart by their static parameters, and outlast a run', () => {
    const run = caller({ 'inner.xsl': inner(''), 'part.xsl': part("'a'") });
    expect([run([1, 2, 1, '1']), run([2, 1, 3])]).to.deep.equal([
      ['1a 2a 1a 1a', 3],
      ['2a 1a 3a', 1],
    ]);
  });

  it('may be given as nodes', () => {
    const run = caller({ 'inner.xsl': inner(''), 'part.xsl': part("'a'") }, `'stylesheet-node': doc('${INNER}')`);
    expect([run([1]), run([1])]).to.deep.equal([
      ['1a', 1],
      ['1a', 0],
    ]);
  });

  it('are compiled again when a module, an entity or a text has changed', () => {
    const files = {
      'inner.xsl': inner('&e;', '<!DOCTYPE x [<!ENTITY e SYSTEM "e.txt">]>'),
      'part.xsl': part("unparsed-text('t.txt')"),
      'e.txt': 'e',
      't.txt': 't',
    };
    const run = caller(files);
    const changes = [{}, {}, { 'e.txt': 'E' }, { 't.txt': 'T' }, { 'part.xsl': part("'P'") }];
    const results = changes.map((change) => Object.assign(files, change) && run([1]));
    expect(results).to.deep.equal([
      ['1te', 1],
      ['1te', 0],
      ['1tE', 1],
      ['1TE', 1],
      ['1PE', 1],
    ]);
  });

  it('are not kept if they read the clock', () => {
    const run = caller({ 'inner.xsl': inner(''), 'part.xsl': part('year-from-date(current-date())') });
    const years = [2001, 2002].map((year) => run([1], { currentDateTime: new Date(year, 5) }));
    expect(years).to.deep.equal([
      ['12001', 1],
      ['12002', 1],
    ]);
  });

  it('are of no use to a run that may not read them', () => {
    const run = caller({ 'inner.xsl': inner(''), 'part.xsl': part("'a'") });
    run([1]);
    expect(failure(() => run([1], { resolve: undefined, access: 'none' })).code).to.equal('FOXT0002');
  });
});

describe("Saxon's options of fn:transform", () => {
  it('name the source by its location, and the unnamed mode', () => {
    const xpath = `string(transform(map { 'stylesheet-text': $xsl, 'source-location': 'mem:/a.xml',
      'initial-mode': QName('http://www.w3.org/1999/XSL/Transform', 'unnamed') })?output)`;
    expect(evaluate(xpath, { variables: { xsl: STYLESHEET }, resolve: () => '<a>t</a>' }).toJS()).to.deep.equal(['t']);
  });
});

describe('transform() with xsl:supports-streaming', () => {
  const text = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:mode streamable="yes"/>
    <xsl:output method="text"/><xsl:template match="/"><xsl:value-of select="a/@x + a/@x"/></xsl:template></xsl:stylesheet>`;
  const run = (wanted) =>
    evaluate(
      `transform(map { 'stylesheet-text': $text, 'source-node': parse-xml('<a x="2"/>'), 'delivery-format': 'serialized',
        'requested-properties': map { QName('http://www.w3.org/1999/XSL/Transform', 'supports-streaming'): $wanted } })?output`,
      { variables: { text, wanted }, onWarning() {} },
    );

  it('holds a stylesheet to its declarations if that is true', () =>
    expect(failure(() => run(true)).code).to.equal('XTSE3430'));
  it('runs it on a tree if that is false', () => expect(String(run(false))).to.equal('4'));
});
