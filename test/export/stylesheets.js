export function stylesheet(content, version = '3.0') {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="f xs" expand-text="yes"><xsl:output method="text"/>
${content}</xsl:stylesheet>`;
}

export const AWARE = stylesheet(`<xsl:import-schema><xs:schema>
  <xs:simpleType name="code"><xs:restriction base="xs:token"><xs:pattern value="[A-Z]+"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="either"><xs:union memberTypes="code xs:date"/></xs:simpleType>
  <xs:element name="a"><xs:complexType>
    <xs:sequence><xs:element name="n" type="xs:decimal" maxOccurs="3"/><xs:any minOccurs="0" namespace="##other"/></xs:sequence>
    <xs:attribute name="c" type="code"/><xs:attribute name="l" type="xs:language"/><xs:anyAttribute/>
    <xs:assert test="sum(n) lt 10"/></xs:complexType>
    <xs:unique name="u"><xs:selector xpath="n"/><xs:field xpath="."/></xs:unique></xs:element>
  <xs:element name="any"/></xs:schema></xsl:import-schema>
  <xsl:template match="schema-element(a)">
    <xsl:variable name="copy" as="element()"><xsl:copy-of select="." validation="strict"/></xsl:variable>
    <xsl:value-of select="sum($copy/n), data(@c) instance of code, 'X' cast as code, 'x' castable as either"/>
  </xsl:template>`);
