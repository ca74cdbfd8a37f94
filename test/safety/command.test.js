import { expect } from 'chai';
import { success, textXsl, workspace, xsl } from '../cli/helpers.js';

describe('the command, where the library runs out of stack,', function () {
  this.timeout(120000);
  const deep = `${'<a>'.repeat(10000)}x${'</a>'.repeat(10000)}`;
  const variable = (_, i) => `<xsl:variable name="v${i + 1}" select="$v${i} + 1"/>{$v${i}[. = 2999]}`;
  const { jute } = workspace({
    'deep.xml': deep,
    'identity.xsl': xsl(`<xsl:output omit-xml-declaration="yes"/>
      <xsl:template match="*"><xsl:copy><xsl:apply-templates/></xsl:copy></xsl:template>`),
    'nested.xsl': textXsl(`${'<a>'.repeat(2000)}x${'</a>'.repeat(2000)}`),
    'variables.xsl': textXsl(Array.from({ length: 3000 }, variable).join(''), '<xsl:param name="v0" select="0"/>'),
    'endless.xsl': textXsl('<a><xsl:apply-templates select="/"/></a>'),
  });

  it('copies a document 10,000 deep with an identity template', () => {
    expect(jute('identity.xsl deep.xml').stdout.trim() === deep).to.equal(true);
  });

  it('runs a stylesheet 2,000 deep', () => expect(jute('nested.xsl deep.xml')).to.deep.equal(success('x')));

  it('runs a template with 3,000 variables', () =>
    expect(jute('variables.xsl deep.xml')).to.deep.equal(success('2999')));

  it('names the template of an endless recursion, with the default limits', () => {
    const { status, stderr } = jute('endless.xsl deep.xml');
    expect(status).to.equal(1);
    expect(stderr).to.match(/JUTE0001: recursion in template match="\/"/);
  });
});
