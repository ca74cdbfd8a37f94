<!-- Yelp's DocBook stylesheets, with one page as the result, and with the EXSLT functions that Saxon-HE lacks. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:math="http://exslt.org/math"
    xmlns:set="http://exslt.org/sets" xmlns:str="http://exslt.org/strings" exclude-result-prefixes="#all">
  <xsl:import href="yelp/docbook/html/db2xhtml.xsl"/>
  <xsl:mode warning-on-multiple-match="no"/>
  <xsl:param name="db.chunk.max_depth" select="0"/>

  <xsl:template name="html.output">
    <xsl:param name="node" select="."/>
    <xsl:param name="href"/>
    <xsl:call-template name="html.page">
      <xsl:with-param name="node" select="$node"/>
    </xsl:call-template>
  </xsl:template>

  <!-- These fill in CSS and scripts with dyn:evaluate. -->
  <xsl:template name="html.css"/>
  <xsl:template name="html.js"/>

  <xsl:function name="set:has-same-node">
    <xsl:param name="a"/>
    <xsl:param name="b"/>
    <xsl:sequence select="exists($a intersect $b)"/>
  </xsl:function>

  <xsl:function name="set:difference">
    <xsl:param name="a"/>
    <xsl:param name="b"/>
    <xsl:sequence select="$a except $b"/>
  </xsl:function>

  <xsl:function name="str:split">
    <xsl:param name="text"/>
    <xsl:sequence select="str:split($text, ' ')"/>
  </xsl:function>

  <xsl:function name="str:split">
    <xsl:param name="text"/>
    <xsl:param name="separator"/>
    <xsl:for-each select="tokenize(string($text), $separator, 'q')[.]">
      <token><xsl:value-of select="."/></token>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="math:abs">
    <xsl:param name="number"/>
    <xsl:sequence select="abs(number($number))"/>
  </xsl:function>

  <xsl:function name="math:power" xmlns:m="http://www.w3.org/2005/xpath-functions/math">
    <xsl:param name="base"/>
    <xsl:param name="power"/>
    <xsl:sequence select="m:pow(number($base), number($power))"/>
  </xsl:function>
</xsl:stylesheet>
