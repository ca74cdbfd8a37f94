import { once } from 'node:events';
import { expect } from 'chai';
import { textXsl, workspace, xsl } from './helpers.js';

describe('large sources on the command line', function () {
  this.timeout(60_000);
  const RECORD = `<p:a>${'x'.repeat(990)}</p:a>\n`;
  const documentOf = (count) => `<d xmlns:p="urn:p">\n${RECORD.repeat(count)}</d>`;
  const DEEP = `<xsl:template name="down"><xsl:param name="n"/><xsl:if test="$n > 0">
    <xsl:call-template name="down"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>
    <xsl:if test="$n = 1">deep</xsl:if></xsl:if></xsl:template>`;
  const DOWN = '<xsl:call-template name="down"><xsl:with-param name="n" select="20000"/></xsl:call-template>';
  const LINES = "count(unparsed-text-lines('/dev/stdin'))";
  let space;
  before(() => {
    space = workspace({
      'a.xml': documentOf(3),
      'bad.xml': documentOf(200).replace('</d>', '<b></c></d>'),
      'copy.xsl': xsl(
        '<xsl:output omit-xml-declaration="yes"/><xsl:mode streamable="yes" on-no-match="shallow-copy"/>',
      ),
      'deep.xsl': textXsl(`{count(//*)}${DOWN}`, `<xsl:mode streamable="yes"/>${DEEP}`),
      'twice.xsl': textXsl('{count(//*)}{string-length(.)}', '<xsl:mode streamable="yes"/>'),
    });
  });

  it('says how the source is read, and why', () => {
    expect(space.jute('--timing copy.xsl a.xml').stderr).to.include('a.xml is streamed');
    const { stderr } = space.jute('--timing --stream never copy.xsl a.xml');
    expect(stderr).to.include('a.xml is read as a tree\n  not streamed: streaming is turned off');
  });

  it('refuses a tree where streaming is required', () => {
    const { status, stderr } = space.jute('--stream require --strip-space copy.xsl a.xml');
    expect([status, stderr]).to.satisfy(() => status === 2 && stderr.includes('--strip-space needs the whole tree'));
  });

  it('warns of a false declaration, or fails when strict', () => {
    const { status, stderr } = space.jute('twice.xsl a.xml');
    expect(status).to.equal(0);
    expect(stderr).to.include('XTSE3430');
    expect(space.jute('--streamability strict twice.xsl a.xml').status).to.equal(1);
  });

  it('writes output before standard input ends', async () => {
    const child = space.start('copy.xsl -');
    const text = documentOf(300);
    let output = '';
    child.stdout.on('data', (chunk) => (output += chunk));
    child.stdin.write(text.slice(0, -4));
    await once(child.stdout, 'data');
    child.stdin.end('</d>');
    await once(child, 'close');
    expect(output).to.equal(text);
  });

  it('survives deep recursion after standard input has been read, short or long', () => {
    for (const count of [3, 18_000]) {
      expect(space.jute('deep.xsl -', { input: documentOf(count) })).to.include({
        stdout: `${count + 1}deep`,
        status: 0,
      });
    }
  });

  it('reads the lines of a short pipe twice, and says why it cannot for a long one', () => {
    expect(space.jute(['xpath', `${LINES}, ${LINES}`], { input: 'a\nb' }).stdout).to.equal('2\n2\n');
    const { stderr } = space.jute(['xpath', `${LINES}, ${LINES}`], { input: documentOf(18_000) });
    expect(stderr).to.include('standard input is read twice');
  });

  it('stops at the time limit while it waits for more', async () => {
    const child = space.start('--timeout 0.3 copy.xsl -');
    let errors = '';
    child.stderr.on('data', (chunk) => (errors += chunk));
    child.stdin.write('<d><a/>');
    expect(await once(child, 'close')).to.deep.equal([1, null]);
    expect(errors).to.include('JUTE0001');
  });

  it('gives the place of a late fault, and leaves no file', () => {
    const { stderr } = space.jute('-o out.xml copy.xsl bad.xml');
    expect(stderr).to.include('bad.xml:202:').and.include('<b></c>');
    expect(space.list()).to.not.include('out.xml');
  });

  it('streams an expression, with the prefixes of the source', () => {
    const { stdout, stderr } = space.jute('xpath --stream require --timing count(//p:a) -', { input: documentOf(200) });
    expect(stdout).to.equal('200\n');
    expect(stderr).to.include('Standard input is streamed');
  });
});
