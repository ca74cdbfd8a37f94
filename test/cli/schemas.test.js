import { expect } from 'chai';
import { success, textXsl, workspace } from './helpers.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const HINT = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="n.xsd"';

describe('jute with schemas', function () {
  this.timeout(30_000);
  let jute, read;
  before(() => {
    ({ jute, read } = workspace({
      'n.xsd': `<xs:schema ${XS}><xs:include schemaLocation="part.xsd"/></xs:schema>`,
      'part.xsd': `<xs:schema ${XS}><xs:element name="n" type="xs:integer"/></xs:schema>`,
      'n.xsl': textXsl('<xsl:value-of select="data(n)"/>'),
      'declared.xsl': textXsl('', '<xsl:import-schema/><xsl:template match="schema-element(n)"/>'),
      'invalid.xsl': textXsl(
        '<n xsl:validation="strict"><xsl:value-of select="concat(substring(n, 2), \'x\')"/></n>',
        '<xsl:import-schema schema-location="n.xsd"/>',
      ),
      'in/1.xml': '<n>007</n>',
      'in/2.xml': '<n>+8</n>',
      'bad.xml': '<n>x</n>',
      'hinted.xml': `<n ${HINT}>09</n>`,
    }));
  });

  it('validates the source of a transformation, and of a batch', () => {
    expect(jute('--schema n.xsd --validation strict --strip-space n.xsl in/1.xml')).to.deep.equal(success('7'));
    expect(jute('--schema n.xsd --validation lax -j 1 -o out n.xsl in').status).to.equal(0);
    expect(read('out/2.txt')).to.equal('8');
    const { status, stderr } = jute('--schema n.xsd --validation strict n.xsl bad.xml');
    expect(status).to.equal(1);
    expect(stderr).to.include('bad.xml:1');
  });

  it('serves xpath, why and explain', () => {
    expect(jute('xpath --schema n.xsd --validation strict data(n) in/1.xml')).to.deep.equal(success('7\n'));
    expect(jute('why --schema n.xsd --validation strict declared.xsl in/1.xml n').stdout).to.match(
      /wins.*schema-element\(n\)/s,
    );
    expect(jute('explain --schema n.xsd declared.xsl').stdout).to.include('schema-element(n)');
  });

  it('writes an invalid result with a warning under -outval:recover', () => {
    expect(jute('-outval:fatal -xsl:invalid.xsl -s:in/1.xml').status).to.equal(1);
    const { status, stdout, stderr } = jute('-outval:recover -xsl:invalid.xsl -s:in/1.xml');
    expect([status, stdout]).to.eql([0, '07x']);
    expect(stderr).to.match(/^warning XTTE1510: invalid output at \/n/);
  });

  it("takes Saxon's flags, and the schemas that a source names", () => {
    expect(jute('-sa -val -xsd:n.xsd -outval:fatal -xsl:n.xsl -s:in/1.xml')).to.deep.equal(success('7'));
    expect(jute('-val -xsl:n.xsl -s:hinted.xml')).to.deep.equal(success('9'));
    expect(jute('-val:lax -xsiloc:off -xsl:n.xsl -s:hinted.xml')).to.deep.equal(success('09'));
    expect(jute('xpath --use-schema-location data(n) hinted.xml')).to.deep.equal(success('9\n'));
  });
});
