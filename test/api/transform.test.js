import { expect } from 'chai';
import { compile, compileAsync, evaluate, parseXml, serialize } from '../../src/node/index.js';
import { failure, main, rejection, stylesheet } from './support.js';

const COPY = stylesheet('<xsl:mode on-no-match="shallow-copy"/><xsl:output omit-xml-declaration="yes"/>');

describe('transform', () => {
  it('takes each kind of source', () => {
    const sheet = compile(new TextEncoder().encode(COPY));
    for (const source of ['<a>é</a>', new TextEncoder().encode('<a>é</a>'), parseXml('<a>é</a>')]) {
      expect(String(sheet.transform({ source }))).to.equal('<a>é</a>');
    }
    expect(failure(() => sheet.transform({ source: 1 })).code).to.equal('JUTE0010');
    expect(String(sheet.transform({ source: '<p>a<br>', html: true }))).to.contain('<p>a<br></p>');
  });

  it('converts parameters to their declared types', () => {
    const declarations = `<xsl:param name="n" as="xs:integer"/><xsl:param name="price" as="xs:decimal"/>
      <xsl:param name="nodes" as="node()*"/><xsl:param name="f:list"/><xsl:param name="s" static="yes" as="xs:boolean"/>`;
    const sheet = compile(
      main('<xsl:value-of select="$n + 1, $price * 3, count($nodes), $f:list?2, $s"/>', declarations),
      {
        staticParams: { s: '1' },
      },
    );
    const params = { n: '41', price: 0.1, nodes: [parseXml('<a/>'), parseXml('<b/>')], 'Q{urn:f}list': ['x', 'y'] };
    expect(String(sheet.transform({ params }))).to.equal('42 0.3 2 y true');
  });

  it('starts from a template, a mode or a function', () => {
    const sheet = compile(
      stylesheet(`<xsl:output method="text"/>
      <xsl:template name="t"><xsl:param name="p"/><xsl:param name="q" tunnel="yes"/><xsl:value-of select="$p, $q"/></xsl:template>
      <xsl:template match="." mode="m"><xsl:value-of select="?name"/></xsl:template>
      <xsl:function name="f:f" visibility="public"><xsl:param name="n" as="xs:integer"/><xsl:sequence select="1 to $n"/></xsl:function>`),
    );
    expect(
      String(sheet.transform({ initialTemplate: 't', templateParams: { p: 1 }, tunnelParams: { q: 2 } })),
    ).to.equal('1 2');
    expect(String(sheet.transform({ initialMode: 'm', context: { name: 'Ada' } }))).to.equal('Ada');
    const called = sheet.transform({ initialFunction: { name: 'Q{urn:f}f', args: ['3'] } });
    expect([called.toSequence().toJS(), String(called)]).to.deep.equal([[1, 2, 3], '1 2 3']);
  });

  it('overrides and clears output parameters', () => {
    const sheet = compile(main('<a>é</a>', '<xsl:output doctype-system="a.dtd"/>'));
    const result = sheet.transform({ output: { 'doctype-system': '', encoding: 'ISO-8859-1' } });
    expect([...result.toBytes()]).to.deep.equal([...Buffer.from('<a>é</a>', 'latin1')]);
  });

  it('stays usable after a run that fails', () => {
    const sheet = compile(
      main('<xsl:value-of select="$v"/>', '<xsl:param name="n"/><xsl:variable name="v" select="1 idiv $n"/>'),
    );
    expect(failure(() => sheet.transform({ params: { n: 0 } })).code).to.equal('FOAR0001');
    expect(String(sheet.transform({ params: { n: 1 } }))).to.equal('1');
  });

  it('reports all static errors', () => {
    const error = failure(() => compile(main('<xsl:value-of select="$a"/><xsl:value-of select="b()"/>')));
    expect(error.errors.map(({ code }) => code)).to.deep.equal(['XPST0008', 'XPST0017']);
  });
});

describe('Result', () => {
  const EFFECTS = main(`<xsl:message>hello</xsl:message><a n="{f:next()}"><xsl:copy-of select="doc('urn:d')"/></a>
    <xsl:result-document href="b.txt" method="text"><xsl:value-of select="f:next()"/></xsl:result-document>`);

  for (const prefer of [undefined, 'text', 'node', 'sequence']) {
    it(`gives every form, with each effect once, when it prefers ${prefer}`, () => {
      const log = [];
      const result = compile(EFFECTS, { functions: { 'Q{urn:f}next': () => log.push('call') } }).transform({
        prefer,
        baseOutputUri: 'file:///out/a.xml',
        resolve: () => `<d>${log.push('read')}</d>`,
        onMessage: (message) => log.push(String(message)),
      });
      const forms = [String(result), serialize(result.toNode()), serialize(result.toSequence())];
      expect(forms).to.deep.equal(Array(3).fill('<a n="2"><d>3</d></a>'));
      expect([...result.documents.keys()]).to.deep.equal(['file:///out/b.txt']);
      const second = result.documents.get('file:///out/b.txt');
      expect([String(second), second.toNode().stringValue]).to.deep.equal(['4', '4']);
      expect(log).to.deep.equal(['hello', 'call', 'read', 'call']);
    });
  }

  it('gives the tree itself, and not its serialization', () => {
    const result = compile(main('<a><b/></a>', '<xsl:output indent="yes"/>')).transform();
    expect(String(result)).to.contain('\n');
    expect(evaluate('count(//node())', { context: result.toNode() }).toJS()).to.deep.equal([2]);
    expect(result.toNode()).to.equal(result.toNode());
  });

  it('gives a map as a sequence, though it has no XML form', () => {
    const result = compile(main(`<xsl:sequence select="map { 'a': 1 }"/>`)).transform();
    expect(result.toSequence().toJS()).to.deep.equal([{ a: 1 }]);
    expect(failure(() => result.toString()).code).to.equal('SENR0001');
    const attribute = compile(main('<xsl:attribute name="a">b</xsl:attribute>')).transform();
    expect([attribute.toSequence().length, failure(() => attribute.toString()).code]).to.deep.equal([1, 'XTDE0420']);
  });

  it('takes an xsl:result-document without href for the principal result', () => {
    const result = compile(
      main('<xsl:result-document method="json"><xsl:sequence select="[1]"/></xsl:result-document>'),
    ).transform();
    expect([String(result), result.documents.size]).to.deep.equal(['[1]', 0]);
  });
});

describe('limits', () => {
  const RECURSE = `<xsl:function name="f:f"><xsl:param name="n"/><xsl:sequence select="1 + f:f($n + 1)"/></xsl:function>`;

  it('ends an endless recursion', () => {
    expect(failure(() => compile(main('<xsl:value-of select="f:f(0)"/>', RECURSE)).transform()).code).to.equal(
      'JUTE0001',
    );
    expect(failure(() => evaluate('let $f := function($f) { 1 + $f($f) } return $f($f)')).code).to.equal('JUTE0002');
  });

  it('does not let xsl:try swallow the time limit', () => {
    const loop = '<xsl:for-each select="1 to 10000000"><xsl:if test="string(.) = \'x\'"><a/></xsl:if></xsl:for-each>';
    const sheet = compile(main(`<xsl:try>${loop}<xsl:catch/></xsl:try>`));
    expect(failure(() => sheet.transform({ limits: { time: 0 } })).message).to.contain('time');
  });

  it('counts the output of all results together', () => {
    const each = '<xsl:result-document href="{.}" method="text">0123456789</xsl:result-document>';
    const sheet = compile(main(`<xsl:for-each select="1 to 5">${each}</xsl:for-each>`));
    expect(sheet.transform({ limits: { outputSize: 60 } }).documents.size).to.equal(5);
    expect(failure(() => sheet.transform({ limits: { outputSize: 40 } })).message).to.contain('outputSize');
  });

  it('reports a string that JavaScript cannot hold', () => {
    expect(failure(() => evaluate("fold-left(1 to 40, 'x', function($s, $i) { $s || $s })")).code).to.equal('XPDY0130');
  });

  it('refuses a limit that does not exist or is no number', () => {
    expect(failure(() => evaluate('1', { limits: { tme: 1 } })).hint).to.contain('time');
    expect(failure(() => evaluate('1', { limits: { time: '1' } })).code).to.equal('JUTE0010');
  });
});

describe('the async calls', () => {
  it('waits for modules, documents and functions, and repeats no effect', async () => {
    const log = [];
    const files = {
      'urn:module':
        main(`<xsl:message>one</xsl:message><xsl:value-of select="f:later(), doc('urn:a'), doc-available('urn:b')"/>
        <xsl:message>two</xsl:message>`),
      'urn:a': '<a>A</a>',
    };
    const resolve = async ({ href }) => log.push(href) && files[href];
    const functions = { 'Q{urn:f}later': async () => log.push('later') };
    const sheet = await compileAsync(stylesheet('<xsl:import href="urn:module"/>'), { resolve, functions });
    const result = await sheet.transformAsync({ onMessage: (message) => log.push(String(message)) });
    expect([String(result), result.toNode().stringValue]).to.deep.equal(['3 A false', '3 A false']);
    expect(log).to.deep.equal(['urn:module', 'one', 'later', 'urn:a', 'urn:b', 'two']);
  });

  const READ = main(`<xsl:copy-of select="doc('urn:a')"/>`);

  it('makes a rejection the cause of an error', async () => {
    const cause = new Error('down');
    const error = await rejection(compile(READ).transformAsync({ resolve: () => Promise.reject(cause) }));
    expect([error.code, error.cause]).to.deep.equal(['FODC0002', cause]);
  });

  it('stops waiting on a signal', async () => {
    const controller = new AbortController();
    const pending = compile(READ).transformAsync({ resolve: () => new Promise(() => {}), signal: controller.signal });
    controller.abort();
    expect((await rejection(pending)).code).to.equal('JUTE0012');
  });

  it('tells a synchronous caller to use them', () => {
    expect(failure(() => compile(READ).transform({ resolve: async () => '<a/>' })).hint).to.contain('transformAsync');
  });
});

describe('a context item with no source', () => {
  const rule = '<xsl:template match=".">rule <xsl:value-of select="."/></xsl:template>';
  const named = '<xsl:template name="xsl:initial-template">named <xsl:value-of select="."/></xsl:template>';
  const run = (declarations, options) =>
    String(compile(stylesheet(`<xsl:output method="text"/>${declarations}`)).transform({ context: 7, ...options }));

  it('goes to xsl:initial-template', () => expect(run(rule + named)).to.equal('named 7'));

  it('has templates applied to it where that is asked for, or is the only way to start', () => {
    expect([run(rule), run(rule + named, { initialMode: '#default' }), run(rule + named, { select: 8 })]).to.deep.equal(
      ['rule 7', 'rule 7', 'rule 8'],
    );
  });
});
