<!-- The principal result is a table of contents. Each chapter gets a page, and the titles a JSON file. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:output method="html" html-version="5" indent="yes" include-content-type="no"/>

  <xsl:template match="book">
    <html>
      <head><title>{@title}</title></head>
      <body>
        <ol><xsl:apply-templates select="chapter"/></ol>
      </body>
    </html>
    <xsl:result-document href="titles.json" method="json" indent="no">
      <xsl:sequence select="array { chapter/string(@title) }"/>
    </xsl:result-document>
  </xsl:template>

  <xsl:template match="chapter">
    <xsl:variable name="href" select="'chapters/' || @id || '.html'"/>
    <li><a href="{$href}">{@title}</a></li>
    <xsl:result-document href="{$href}">
      <html>
        <head><title>{position()}. {@title}</title></head>
        <body><p>{.}</p></body>
      </html>
    </xsl:result-document>
  </xsl:template>
</xsl:stylesheet>
