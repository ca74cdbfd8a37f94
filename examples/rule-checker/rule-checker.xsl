<!--
  A validator in the shape that Schematron compiles to: a mode for each pattern, a template rule for each rule,
  a test for each assertion, and a report in SVRL.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:svrl="http://purl.oclc.org/dsdl/svrl"
    exclude-result-prefixes="xs" expand-text="yes">
  <xsl:output indent="yes"/>
  <xsl:mode name="amounts" on-no-match="shallow-skip"/>
  <xsl:mode name="identity" on-no-match="shallow-skip"/>
  <xsl:key name="line" match="line" use="@id"/>

  <xsl:template match="/">
    <svrl:schematron-output>
      <svrl:active-pattern id="amounts"/>
      <xsl:apply-templates mode="amounts"/>
      <svrl:active-pattern id="identity"/>
      <xsl:apply-templates mode="identity"/>
    </svrl:schematron-output>
  </xsl:template>

  <xsl:template match="invoice" mode="amounts">
    <svrl:fired-rule context="invoice"/>
    <xsl:if test="not(xs:decimal(total) = sum(line/xs:decimal(@amount)))">
      <svrl:failed-assert test="total = sum(line/@amount)" location="{path()}">
        <svrl:text>The total is not the sum of the lines.</svrl:text>
      </svrl:failed-assert>
    </xsl:if>
    <xsl:if test="not(xs:date(@due) ge xs:date(@issued))">
      <svrl:failed-assert test="@due ge @issued" location="{path()}">
        <svrl:text>Invoice {@number} is due before it was issued.</svrl:text>
      </svrl:failed-assert>
    </xsl:if>
    <xsl:apply-templates mode="#current"/>
  </xsl:template>

  <!-- Within a pattern only one rule fires for a node: here, the one with the highest priority. -->
  <xsl:template match="line[@quantity = 0]" mode="amounts" priority="2">
    <svrl:fired-rule context="line[@quantity = 0]"/>
    <svrl:successful-report test="true()" location="{path()}">
      <svrl:text>This line can be left out.</svrl:text>
    </svrl:successful-report>
  </xsl:template>

  <xsl:template match="line" mode="amounts" priority="1">
    <xsl:variable name="expected" select="xs:decimal(@quantity) * xs:decimal(@price)"/>
    <svrl:fired-rule context="line"/>
    <xsl:if test="not(xs:decimal(@amount) = $expected)">
      <svrl:failed-assert test="@amount = @quantity * @price" location="{path()}">
        <svrl:text>The amount is {@amount}, but should be {$expected}.</svrl:text>
      </svrl:failed-assert>
    </xsl:if>
  </xsl:template>

  <xsl:template match="line" mode="identity">
    <svrl:fired-rule context="line"/>
    <xsl:if test="not(. is key('line', @id)[1])">
      <svrl:failed-assert test=". is key('line', @id)[1]" location="{path()}">
        <svrl:text>An earlier line has the id "{@id}".</svrl:text>
      </svrl:failed-assert>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
