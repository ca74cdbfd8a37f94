import { IDENTITY, stylesheet } from './generate.js';

const atRoot = (instructions: string, declarations: string = ''): string =>
  stylesheet(
    '3.0',
    `<xsl:mode streamable="yes" use-accumulators="#all"/>${declarations}
    <xsl:template match="/" expand-text="yes">${instructions}</xsl:template>`,
  );

/** Stylesheets for the records of generate.ts, by what they show. All but the last are declared streamable. */
export const STREAMED_TASKS: Readonly<Record<string, string>> = {
  'edit by templates': stylesheet(
    '3.0',
    `<xsl:mode streamable="yes" on-no-match="shallow-copy"/>
    <xsl:template match="note"/>
    <xsl:template match="amount[@currency = 'EUR']"><euros><xsl:apply-templates/></euros></xsl:template>`,
  ),
  'running total': atRoot(`<totals><xsl:iterate select="records/record">
    <xsl:param name="total" as="xs:double" select="0"/>
    <xsl:variable name="next" select="$total + amount"/>
    <total id="{@id}">{$next}</total>
    <xsl:next-iteration><xsl:with-param name="total" select="$next"/></xsl:next-iteration>
  </xsl:iterate></totals>`),
  'adjacent groups': atRoot(`<groups>
    <xsl:for-each-group select="records/record" group-adjacent="xs:integer(substring(@id, 2)) idiv 10">
      <group key="{current-grouping-key()}">{sum(current-group()/amount)}</group>
    </xsl:for-each-group></groups>`),
  accumulator: atRoot(
    `<counts><xsl:for-each select="records/record"><n id="{@id}">{accumulator-before('sum')}</n></xsl:for-each></counts>`,
    `<xsl:accumulator name="sum" initial-value="0" as="xs:double" streamable="yes">
      <xsl:accumulator-rule match="amount/text()" select="$value + ."/>
    </xsl:accumulator>`,
  ),
  fork: atRoot(`<report><xsl:fork>
    <xsl:sequence><names><xsl:copy-of select="records/record/name"/></names></xsl:sequence>
    <xsl:sequence><count>{count(records/record)}</count></xsl:sequence>
    <xsl:sequence><sum>{sum(records/record/amount)}</sum></xsl:sequence>
  </xsl:fork></report>`),
  'snapshots to CSV': atRoot(
    '<xsl:for-each select="records/record/snapshot()">{name(..)},{@id},{name},{amount/@currency},{amount}&#10;</xsl:for-each>',
    '<xsl:output method="text"/>',
  ),
  identity: stylesheet('1.0', IDENTITY),
};

/** It cannot stream, and reads one attribute of each record. */
export const SORT: string = stylesheet(
  '1.0',
  `<xsl:output method="text"/>
  <xsl:template match="/"><xsl:for-each select="records/record">
    <xsl:sort select="@ref"/><xsl:value-of select="@ref"/><xsl:text>&#10;</xsl:text>
  </xsl:for-each></xsl:template>`,
);
