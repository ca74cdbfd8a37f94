import { expect } from 'chai';
import { success, textXsl, workspace, xsl } from './helpers.js';

const RECURSION = `<xsl:template name="down"><xsl:param name="n"/>
  <xsl:if test="$n != 0"><xsl:call-template name="down"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>.</xsl:if>
</xsl:template>`;
const recurse = (n) => `<xsl:call-template name="down"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;

describe('jute STYLESHEET SOURCE', () => {
  const { jute } = workspace({
    'a.xml': '<a n="2"> <b>é</b></a>',
    'text.xsl': textXsl('{.}'),
    'params.xsl': textXsl(
      '{$p}|{$q}|{$s}',
      '<xsl:param name="p"/><xsl:param name="q"/><xsl:param name="s" static="yes" select="0"/>',
    ),
    'number.xsl': textXsl('<xsl:value-of select="1000000 * 1"/>', '', '1.0'),
    'start.xsl': xsl(
      '<xsl:template name="xsl:initial-template"><i/></xsl:template><xsl:template match="/" mode="m"><m/></xsl:template>',
    ),
    'json.xsl': xsl('<xsl:output method="text"/><xsl:template match=".">{?a?2}</xsl:template>'),
    'bad.xsl': xsl('<xsl:template match="/">\n<xsl:value-of select="$nothing"/></xsl:template>'),
    'stop.xsl': textXsl('<xsl:message>first</xsl:message><xsl:message terminate="yes">last</xsl:message>'),
    'deep.xsl': textXsl(
      `<xsl:message>once</xsl:message><xsl:for-each select="1 to 20000">{.} </xsl:for-each>${recurse(10000)}`,
      RECURSION,
    ),
    'endless.xsl': textXsl(recurse(-1), RECURSION),
    'slow.xsl': textXsl('{count((1 to 2000000000)[string(.) = current-date() cast as xs:string])}').replace(
      'expand-text',
      'xmlns:xs="http://www.w3.org/2001/XMLSchema" $&',
    ),
    'linked.xml':
      '<?xml-stylesheet type="text/css" href="x.css"?><?xml-stylesheet type="text/xsl" href="text.xsl"?><a>linked</a>',
    'include.xml': '<a><xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="a.xml"/></a>',
    'import.xsl': xsl('<xsl:import href="far.xsl"/>'),
    'lib/far.xsl': textXsl('far'),
    'named.xsl': xsl('<xsl:import href="urn:far"/>'),
    'catalog.xml':
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:far" uri="lib/far.xsl"/></catalog>',
    'in/entity.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "../lib/e.txt">]><a>&e;</a>',
    'lib/e.txt': 'outside',
  });

  it('writes the result to standard output', () => {
    expect(jute('text.xsl a.xml')).to.deep.equal(success(' é'));
    expect(jute('-xsl:text.xsl -s:a.xml -strip:all')).to.deep.equal(success('é'));
  });

  it('reads standard input, as XML, JSON or HTML', () => {
    expect(jute('text.xsl -', { input: '<a>x</a>' })).to.deep.equal(success('x'));
    expect(jute('--json json.xsl -', { input: '{"a": [1, "y"]}' })).to.deep.equal(success('y'));
    expect(jute('--html text.xsl -', { input: '<p>a<br>&eacute;' })).to.deep.equal(success('aé'));
  });

  it('sets parameters', () => {
    expect(jute('--stringparam p 1+1 --param q /a/@n+1 --param s 2*2 params.xsl a.xml')).to.deep.equal(
      success('1+1|3|4'),
    );
    expect(jute('-xsl:params.xsl -s:a.xml +p=a.xml ?q=1+1')).to.deep.equal(success(' é|2|0'));
  });

  it("keeps to XSLT 3.0 on Saxon's command line", () => {
    expect(jute('number.xsl a.xml')).to.deep.equal(success('1000000'));
    expect(jute('-xsl:number.xsl -s:a.xml')).to.deep.equal(success('1.0E6'));
  });

  it('starts from a template or a mode', () => {
    expect(jute('-xsl:start.xsl -it !omit-xml-declaration=yes')).to.deep.equal(success('<i/>'));
    expect(jute('start.xsl a.xml --initial-mode m --serialize method=html')).to.deep.equal(success('<m></m>'));
  });

  it('finds what the options point to', () => {
    expect(jute('-a -s:linked.xml')).to.deep.equal(success('linked'));
    expect(jute('--xinclude text.xsl include.xml')).to.deep.equal(success(' é'));
    expect(jute('--path lib import.xsl a.xml')).to.deep.equal(success('far'));
    expect(jute('--catalog catalog.xml named.xsl a.xml')).to.deep.equal(success('far'));
  });

  it("keeps a source's entities to its folder, and to what --allow-read names", () => {
    for (const options of ['', '--allow-read in']) {
      const { status, stderr } = jute(`${options} text.xsl in/entity.xml`);
      expect([status, stderr.includes('--allow-read')]).to.deep.equal([1, true]);
    }
    expect(jute('--allow-read lib text.xsl in/entity.xml')).to.deep.equal(success('outside'));
  });

  it('reports an error with its code and place, and no stack', () => {
    const { status, stdout, stderr } = jute('bad.xsl a.xml');
    expect([status, stdout]).to.deep.equal([1, '']);
    expect(stderr).to.match(/^error XPST0008: .*\n {2}┌─ bad\.xsl:3:23\n/);
    expect(stderr).not.to.match(/\.mjs/);
  });

  it('writes messages to standard error', () => {
    const { status, stderr } = jute('stop.xsl a.xml');
    expect(status).to.equal(1);
    expect(stderr).to.match(/^first\nlast\nerror XTMM9000/);
  });

  it('exits with 2 after a wrong call', () => {
    const { status, stderr } = jute('--outptu x text.xsl');
    expect(status).to.equal(2);
    expect(stderr).to.contain('did you mean --output?');
    expect(jute(['--param', 'p', 'two words', 'params.xsl', 'a.xml']).status).to.equal(2);
  });

  it('recurses 10,000 deep, and prints everything once', () => {
    const numbers = Array.from({ length: 20000 }, (_, i) => `${i + 1} `).join('');
    expect(jute('deep.xsl -', { input: '<a/>' })).to.deep.equal(success(numbers + '.'.repeat(10000), 'once\n'));
  });

  it('names the template of an endless recursion', () => {
    const { status, stderr } = jute('--maxdepth 15000 endless.xsl a.xml');
    expect(status).to.equal(1);
    expect(stderr).to.match(/JUTE0001[^]*down/);
  });

  it('stops at the time limit', () => {
    const { status, stderr } = jute('--timeout 0.2 slow.xsl a.xml');
    expect(status).to.equal(1);
    expect(stderr).to.match(/the limit time[^]*raise --timeout/);
    expect(jute('--timeout 60 text.xsl -', { input: '<a>x</a>' })).to.deep.equal(success('x'));
  });
});

describe('the other commands', () => {
  const { jute } = workspace({
    'a.xml': '<a xmlns:p="u" n="2"><p:b>x</p:b></a>',
    'good.xsl': textXsl('{1 + 1}'),
    'bad.xsl': xsl('<xsl:template match="/"><xsl:value-of select="$x"/><xsl:value-of select="f()"/></xsl:template>'),
  });

  it('xpath prints each item on a line', () => {
    expect(
      jute(['xpath', '//p:b, //@n, string(//q:b), [$v]', 'a.xml', '-n', 'q=u', '--param', 'v', '1']),
    ).to.deep.equal(success('<p:b xmlns:p="u">x</p:b>\nn="2"\nx\n[1]\n'));
    expect(jute(['xpath', 'map { "n": string(doc("a.xml")/a/@n) }', '!method=json'])).to.deep.equal(
      success('{"n":"2"}'),
    );
    expect(jute('xpath -(2)')).to.deep.equal(success('-2\n'));
    expect(jute('xpath . -', { input: '<a>' }).stderr).to.contain('┌─ -:1:');
    expect(jute('xpath 1+').status).to.equal(1);
  });

  it('explain prints the tree of a phase', () => {
    const parsed = jute('explain --xpath 20+22 --phase parsed').stdout;
    expect([parsed.includes('22'), parsed.includes('42')]).to.deep.equal([true, false]);
    expect(jute('explain --xpath 20+22').stdout).to.contain('42');
    expect(JSON.stringify(JSON.parse(jute('explain good.xsl --format json').stdout))).to.contain('template');
  });

  it('check reports every static error', () => {
    expect(jute('check good.xsl')).to.deep.equal(success(''));
    const { status, stderr } = jute('check bad.xsl good.xsl');
    expect(status).to.equal(1);
    expect(stderr.match(/^error \w+/gm)).to.have.members(['error XPST0008', 'error XPST0017']);
  });
});
