<!-- Lists the VIP numbers of an office where it has any, and all of its numbers otherwise. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="yes"/>

  <xsl:template match="/Directory">
    <dl>
      <xsl:for-each select="Office">
        <dt><xsl:value-of select="@City"/></dt>
        <xsl:choose>
          <xsl:when test="PhoneNumber[@VIP = 'true']">
            <xsl:for-each select="PhoneNumber[@VIP = 'true']">
              <dd><xsl:value-of select="@Name"/>: <xsl:value-of select="."/></dd>
            </xsl:for-each>
          </xsl:when>
          <xsl:otherwise>
            <xsl:for-each select="PhoneNumber">
              <dd><xsl:value-of select="@Name"/>: <xsl:value-of select="."/></dd>
            </xsl:for-each>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:for-each>
    </dl>
  </xsl:template>
</xsl:stylesheet>
