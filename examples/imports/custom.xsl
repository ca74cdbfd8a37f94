<!-- Rules here win over imported ones, whatever their priorities. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="base.xsl"/>

  <!-- Replaces the imported rule. -->
  <xsl:template match="emphasis">
    <strong><xsl:apply-templates/></strong>
  </xsl:template>

  <!-- Wraps what the imported rule makes. -->
  <xsl:template match="para[@role = 'warning']">
    <div class="warning">
      <h2>Warning</h2>
      <xsl:apply-imports/>
    </div>
  </xsl:template>
</xsl:stylesheet>
