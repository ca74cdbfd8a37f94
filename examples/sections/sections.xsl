<!-- Both rules match a section with a title. The default priorities decide, not the order of the rules. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="yes"/>
  <xsl:strip-space elements="article section"/>

  <xsl:template match="article">
    <div><xsl:apply-templates/></div>
  </xsl:template>

  <!-- Priority 0.5 -->
  <xsl:template match="section[@title]">
    <div class="titled">
      <h2><xsl:value-of select="@title"/></h2>
      <xsl:apply-templates/>
    </div>
  </xsl:template>

  <!-- Priority 0 -->
  <xsl:template match="section">
    <div class="untitled"><xsl:apply-templates/></div>
  </xsl:template>

  <xsl:template match="para">
    <p><xsl:apply-templates/></p>
  </xsl:template>
</xsl:stylesheet>
