import { expect } from 'chai';
import { compile } from '../../../src/node/index.js';

const packageOf = (name, content) => `<xsl:package name="urn:${name}" version="3.0" xmlns:f="urn:f"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xsl:import-schema><xs:schema>
    <xs:simpleType name="${name}"><xs:union memberTypes="xs:decimal xs:date"/></xs:simpleType>
  </xs:schema></xsl:import-schema>${content}</xsl:package>`;
const variable = (type, value) => `<xsl:variable name="v" as="${type}" select="${value}" visibility="public"/>`;

describe('an override', () => {
  it('names a type that its own package imports', () => {
    const user = packageOf(
      'user',
      `<xsl:use-package name="urn:library"><xsl:override>${variable('user', 2)}</xsl:override></xsl:use-package>
      <xsl:output method="text"/>
      <xsl:template name="xsl:initial-template" visibility="public"><xsl:value-of select="$v"/></xsl:template>`,
    );
    const packages = [packageOf('library', variable('library', 1))];
    expect(String(compile(user, { packages }).transform({}))).to.equal('2');
  });
});
