<!-- Has every class of expression at one phase or another. It is only compiled. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f" xmlns:func="http://exslt.org/functions"
  xmlns:dyn="http://exslt.org/dynamic" extension-element-prefixes="func">
  <xsl:param name="p"/>
  <xsl:variable name="static" static="yes" select="abs#1"/>
  <xsl:key name="k" match="a" use="@id"/>
  <xsl:attribute-set name="set"><xsl:attribute name="a" select="$p"/></xsl:attribute-set>
  <xsl:function name="f:small" as="xs:integer">
    <xsl:param name="n" as="xs:integer"/>
    <xsl:sequence select="$n + 1"/>
  </xsl:function>
  <xsl:function name="f:node"><n><xsl:result-document href="x"/></n></xsl:function>

  <func:function name="f:exslt"><func:result select="dyn:map(a, 'b')"/></func:function>

  <xsl:template match=".[1]" as="element()"><xsl:apply-templates/></xsl:template>
  <xsl:template match="/a/(b | c)[d] | (a except b) | key('k', 1)"/>

  <xsl:template name="operators">
    <xsl:param name="q" as="xs:double"/>
    <xsl:sequence select="
      /, ., -$q, $q + 1, 1 to $p, $p || 'a', a is b, a = b, $q eq 1, count(a), exists(a), empty(b), a and b, a or b,
      a union b, a intersect b, a except b, a/b/.., a[b], a[1], a[last()], a[position() lt 3], a ! name(), sum(a), not(a),
      subsequence(a, $q), f:small(@n), f:node(), f:host(), f:exslt(), ancestor::a, string(a), abs($p), position(), last(),
      for $i in a return (//b[@c = $i], $i, count($p)), let $v := a return ($v, $v),
      some $i in a satisfies $i/b, every $i in a satisfies $i/b, if (a) then b else c,
      function($x) { $x }, abs#1, concat(?, $p), $p(1), $p?a, map { 1: a }, [a], array { a },
      $p cast as xs:date, $p castable as xs:date, $p instance of xs:date, $p treat as xs:date,
      for $i in a return count(b), count(../b), a/following-sibling::b, //b[@c = $q][1]"/>
    <xsl:sequence version="1.0" select="concat(a, b), a + $p, a * 2, name(a), f:missing()"/>
  </xsl:template>

  <xsl:template match="a" name="instructions">
    <xsl:variable name="fragment"><constant>text</constant></xsl:variable>
    <xsl:variable name="tree" as="node()*"><xsl:apply-templates/></xsl:variable>
    <e a="1" b="{$p}" xsl:use-attribute-sets="set">
      <xsl:namespace name="n" select="$p"/>
      <xsl:attribute name="{$p}"/>
      <xsl:element name="{$p}"><xsl:copy/></xsl:element>
      <xsl:comment select="a"/>
      <xsl:processing-instruction name="p"/>
      <xsl:copy-of select="$fragment, $tree"/>
      <xsl:number/>
      <constant><inner>text</inner></constant>
    </e>
    <xsl:next-match/>
    <xsl:apply-imports/>
    <xsl:call-template name="operators"><xsl:with-param name="q" select="1"/></xsl:call-template>
    <xsl:for-each select="a"><xsl:sort select="b"/><xsl:value-of select="., current()"/></xsl:for-each>
    <xsl:for-each-group select="a" group-by="b">
      <xsl:sequence select="current-group(), current-grouping-key()"/>
    </xsl:for-each-group>
    <xsl:merge>
      <xsl:merge-source name="s" select="a"><xsl:merge-key select="b"/></xsl:merge-source>
      <xsl:merge-action><xsl:sequence select="current-merge-group('s')"/></xsl:merge-action>
    </xsl:merge>
    <xsl:iterate select="a">
      <xsl:choose>
        <xsl:when test="b"><xsl:break/></xsl:when>
        <xsl:otherwise><xsl:next-iteration/></xsl:otherwise>
      </xsl:choose>
    </xsl:iterate>
    <xsl:map><xsl:map-entry key="1" select="a"/></xsl:map>
    <xsl:where-populated><e><xsl:on-non-empty>a</xsl:on-non-empty><xsl:on-empty>b</xsl:on-empty></e></xsl:where-populated>
    <xsl:evaluate xpath="$p"/>
    <xsl:message select="a"/>
    <xsl:assert test="a"/>
    <xsl:source-document href="x"><xsl:sequence select="."/></xsl:source-document>
    <xsl:try select="a"><xsl:catch/></xsl:try>
    <xsl:analyze-string select="$p" regex="a"><xsl:matching-substring/></xsl:analyze-string>
  </xsl:template>
  <xsl:accumulator name="seen" initial-value="0" streamable="yes">
    <xsl:accumulator-rule match="a" select="$value + 1"/>
  </xsl:accumulator>
  <xsl:function name="f:total" streamability="absorbing">
    <xsl:param name="nodes" as="element()*"/>
    <xsl:sequence select="sum($nodes/@n)"/>
  </xsl:function>
  <xsl:template name="streams">
    <xsl:source-document streamable="yes" href="s.xml" use-accumulators="seen">
      <xsl:fork>
        <xsl:sequence select="f:total(r/a)"/>
        <xsl:sequence select="count(outermost(descendant::a[position() lt 3]))"/>
        <xsl:sequence select="count(r/a[1] | r/b)"/>
        <xsl:sequence><xsl:where-populated><v><xsl:value-of select="r/a"/></v></xsl:where-populated></xsl:sequence>
        <xsl:sequence>
          <xsl:for-each select="r/a"><xsl:copy-of select="b"/><xsl:value-of select="accumulator-after('seen')"/></xsl:for-each>
        </xsl:sequence>
        <xsl:sequence><xsl:for-each select="r/a"><n n="{accumulator-after('seen')}"/></xsl:for-each></xsl:sequence>
        <xsl:sequence>
          <xsl:for-each-group select="r/a" group-adjacent="@k"><xsl:copy-of select="current-group()"/></xsl:for-each-group>
        </xsl:sequence>
        <xsl:sequence>
          <xsl:fork>
            <xsl:for-each-group select="r/a" group-by="@k"><xsl:copy-of select="current-group()"/></xsl:for-each-group>
          </xsl:fork>
        </xsl:sequence>
      </xsl:fork>
    </xsl:source-document>
    <xsl:merge>
      <xsl:merge-source for-each-source="'s.xml'" streamable="yes" select="r/a"><xsl:merge-key select="@k"/></xsl:merge-source>
      <xsl:merge-action><xsl:sequence select="current-merge-group()"/></xsl:merge-action>
    </xsl:merge>
  </xsl:template>
</xsl:stylesheet>
