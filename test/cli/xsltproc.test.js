import { expect } from 'chai';
import { success, textXsl, workspace, xsl } from './helpers.js';

describe('the flags of xsltproc and Saxon', function () {
  this.timeout(60000);
  const latin = Buffer.from('<a>é</a>', 'latin1');
  const { jute } = workspace({
    'a.xml': '<!DOCTYPE a [<!ATTLIST a b CDATA "default">]><a>text</a>',
    'latin.xml': latin,
    'deep.xml': `${'<a>'.repeat(9)}${'</a>'.repeat(9)}`,
    't.xsl': textXsl('{a/@b}{a}'),
    'now.xsl': textXsl('{current-dateTime()} {implicit-timezone()}'),
    'random.xsl': textXsl(`<xsl:value-of xmlns:m="http://exslt.org/math" select="m:random(), m:random()"/>`),
    'whole.xsl': textXsl('<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="part.xml"/>'),
    'part.xml': '<b>included</b>',
    'say.xsl': xsl('<xsl:template match="/"><xsl:message>m</xsl:message></xsl:template>'),
  });

  it('say how to read', () => {
    expect(jute('--maxvars 5 --huge --nowrite t.xsl a.xml')).to.deep.equal(success('defaulttext'));
    expect(jute('--nodtdattr t.xsl a.xml')).to.deep.equal(success('text'));
    expect(jute('--encoding ISO-8859-1 t.xsl latin.xml')).to.deep.equal(success('é'));
    expect(jute('-encoding ISO-8859-1 t.xsl -', { input: latin })).to.deep.equal(success('é'));
    expect(jute('--xincludestyle whole.xsl a.xml')).to.deep.equal(success('included'));
    expect(jute('--maxparserdepth 5 t.xsl deep.xml').stderr).to.contain('documentDepth (5)');
  });

  it('restrict writing', () => {
    for (const flag of ['--nowrite', '--nomkdir', '--writesubtree=other']) {
      expect(jute(`${flag} -o new/a t.xsl a.xml`).stderr).to.match(/JUTE0021.* --\w+ (forbids|keeps)/);
    }
    expect(jute('--writesubtree new -o new/a t.xsl a.xml')).to.deep.equal(success(''));
  });

  it('show what happens', () => {
    expect(jute('--load-trace t.xsl a.xml').stderr).to.match(/^Loaded URL=".*t\.xsl"\nLoaded URL=".*a\.xml"\n$/);
    expect(jute('-v t.xsl a.xml').stderr).to.contain('template match="/"');
    expect(jute('--repeat say.xsl a.xml').stderr).to.equal('m\n'.repeat(20));
    expect(jute('--debug t.xsl a.xml').stderr).to.contain('--debug is not supported');
  });

  it('fix the random numbers and the clock', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => jute(`--seed-rand ${seed} random.xsl a.xml`).stdout);
    expect(first).to.equal(again).and.not.equal(other);
    const now = '2020-02-29T23:30:00-05:30';
    expect(jute(`-now:${now} -xsl:now.xsl -s:a.xml`)).to.deep.equal(success(`${now} -PT5H30M`));
    expect(jute('-now:2021-02-29T00:00:00Z -xsl:now.xsl -s:a.xml').status).to.equal(2);
  });
});
