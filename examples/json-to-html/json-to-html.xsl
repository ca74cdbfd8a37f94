<!-- The source is JSON, so the context item is a map. Rules match maps by their entries. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:output method="html" html-version="5" indent="yes" include-content-type="no"/>

  <xsl:template match=".[exists(?order)]">
    <html>
      <head><title>Order {?order}</title></head>
      <body>
        <table>
          <xsl:apply-templates select="?lines?*"/>
        </table>
        <p>Total: {sum(?lines?* ! (?quantity * ?price)) => format-number('0.00')}</p>
      </body>
    </html>
  </xsl:template>

  <xsl:template match=".[exists(?item)]">
    <tr>
      <td>{?item}</td>
      <td>{string-join(?tags?*, ', ')}</td>
      <td>{format-number(?quantity * ?price, '0.00')}</td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
