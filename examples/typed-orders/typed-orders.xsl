<!-- The schema gives the types, so nothing is cast: prices are exact and sort as numbers, dates subtract, tags are a list. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import-schema schema-location="orders.xsd"/>
  <xsl:output indent="yes"/>

  <xsl:template match="/">
    <!-- The option validation, or the flag of that name, would validate the source with no copy. -->
    <xsl:variable name="orders" as="schema-element(orders)">
      <xsl:copy-of select="orders" validation="strict"/>
    </xsl:variable>
    <report total="{sum($orders/*/(price * @quantity))}" xsl:validation="strict">
      <xsl:apply-templates select="$orders/*">
        <xsl:sort select="price"/>
      </xsl:apply-templates>
    </report>
  </xsl:template>

  <!-- It matches rush-order too, which is in the substitution group. -->
  <xsl:template match="schema-element(order)">
    <line order="{@id}" amount="{price * @quantity}" gift="{@tags = 'gift'}">
      <xsl:if test="not(nilled(shipped))">
        <xsl:attribute name="took" select="shipped - @placed"/>
      </xsl:if>
    </line>
  </xsl:template>
</xsl:stylesheet>
