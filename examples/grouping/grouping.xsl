<!-- Totals by region, the largest first, and by product within a region. xs:decimal keeps the sums exact. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:example:functions" exclude-result-prefixes="#all">
  <xsl:output indent="yes"/>

  <xsl:function name="f:total" as="xs:decimal">
    <xsl:param name="sales" as="element(sale)*"/>
    <xsl:sequence select="sum($sales ! xs:decimal(@amount))"/>
  </xsl:function>

  <xsl:template match="sales">
    <report total="{format-number(f:total(sale), '0.00')}">
      <xsl:for-each-group select="sale" group-by="@region">
        <xsl:sort select="f:total(current-group())" order="descending"/>
        <region name="{current-grouping-key()}" total="{format-number(f:total(current-group()), '0.00')}">
          <xsl:for-each-group select="current-group()" group-by="@product">
            <product name="{@product}" sales="{count(current-group())}"
                total="{format-number(f:total(current-group()), '0.00')}"/>
          </xsl:for-each-group>
        </region>
      </xsl:for-each-group>
    </report>
  </xsl:template>
</xsl:stylesheet>
