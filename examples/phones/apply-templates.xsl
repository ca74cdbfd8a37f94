<!-- The same list as choose.xsl gives, with the choice made by template rules. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="yes"/>

  <xsl:template match="/Directory">
    <dl><xsl:apply-templates select="Office"/></dl>
  </xsl:template>

  <xsl:template match="Office">
    <dt><xsl:value-of select="@City"/></dt>
    <xsl:apply-templates select="PhoneNumber"/>
  </xsl:template>

  <!-- A pattern with a predicate has priority 0.5, and so wins over a plain name, which has 0. -->
  <xsl:template match="Office[PhoneNumber/@VIP = 'true']">
    <dt><xsl:value-of select="@City"/></dt>
    <xsl:apply-templates select="PhoneNumber[@VIP = 'true']"/>
  </xsl:template>

  <xsl:template match="PhoneNumber">
    <dd><xsl:value-of select="@Name"/>: <xsl:value-of select="."/></dd>
  </xsl:template>
</xsl:stylesheet>
