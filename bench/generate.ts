import { closeSync, openSync, writeSync } from 'node:fs';

const WORDS = 'amber birch cedar delta ember fjord grove heron inlet jetty knoll larch maple north otter pearl'.split(
  ' ',
);

export function stylesheet(version: string, declarations: string): string {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
${declarations}
</xsl:stylesheet>
`;
}

export const IDENTITY =
  '<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>';

/** The same numbers on every run, in no useful order. */
function scramble(index: number, bound: number): number {
  return (Math.imul(index + 1, 0x9e3779b1) >>> 8) % bound;
}

function record(index: number, count: number): string {
  const words = (length: number, seed: number): string =>
    Array.from({ length }, (_, i) => WORDS[scramble(seed * 31 + i * i, WORDS.length)]).join(' ');
  return (
    `  <record id="r${index}" ref="r${scramble(index, count)}" group="g${scramble(index * 7, Math.ceil(count / 10))}">\n` +
    `    <name>${words(2, index)} ${scramble(index, 100_000)}</name>\n` +
    `    <amount currency="EUR">${scramble(index, 10_000)}.50</amount>\n` +
    `    <note>${words(24, index)} &amp; ${words(6, index + 1)}</note>\n` +
    '  </record>\n'
  );
}

/** A record with little text between its tags, and so with many nodes for its size. */
export function denseRecord(index: number): string {
  return `<item id="${index}" kind="${index % 7}"><name>${WORDS[index % WORDS.length]}</name><v>${index % 1000}</v></item>\n`;
}

export type RecordWriter = (index: number, count: number) => string;

/** About how many records make a file of a given size. */
export function recordsIn(megabytes: number, write: RecordWriter = record): number {
  const bytes = megabytes * 1e6;
  const roughly = Math.ceil(bytes / write(0, 1).length);
  return Math.ceil(bytes / write(roughly >> 1, roughly).length);
}

/** Writes a flat document of records. The usual ones refer to one another and fall into groups of about ten. */
export function writeRecords(path: string, count: number, write: RecordWriter = record): void {
  const file = openSync(path, 'w');
  let chunk = '<records>\n';
  for (let index = 0; index < count; index++) {
    chunk += write(index, count);
    if (chunk.length < 1 << 20) continue;
    writeSync(file, chunk);
    chunk = '';
  }
  writeSync(file, `${chunk}</records>\n`);
  closeSync(file);
}

const TESTS: readonly ((n: number) => string)[] = [
  (n) => `exists(name) and string-length(normalize-space(name)) &gt; ${n % 20}`,
  (n) => `not(amount) or xs:decimal(amount) &lt;= ${5000 + n}.00 or amount/@currency = ('USD', 'GBP', 'C${n}')`,
  (n) => `every $word in tokenize(note, '\\s+') satisfies string-length($word) le ${4 + (n % 7)}`,
  (n) => `count(../record[@group = current()/@group]) &lt; ${8 + (n % 9)} or starts-with(@id, 'x${n}')`,
  (n) => `matches(@ref, '^r[0-9]{1,${1 + (n % 5)}}$') and not(contains(' A${n} B${n} ', concat(' ', @group, ' ')))`,
  (n) => `round(sum(../record/amount/xs:decimal(.)) * 100) div 100 != ${n}.${n % 97}`,
];

function assertion(n: number): string {
  const test = TESTS[n % TESTS.length](n);
  return `    <xsl:choose>
      <xsl:when test="${test}"/>
      <xsl:otherwise>
        <svrl:failed-assert xmlns:svrl="http://purl.oclc.org/dsdl/svrl" test="${test.replace(/[{}]/g, '$&$&')}">
          <xsl:attribute name="id">RULE-${n}</xsl:attribute>
          <xsl:attribute name="flag">${n % 3 === 0 ? 'warning' : 'fatal'}</xsl:attribute>
          <xsl:attribute name="location"><xsl:apply-templates select="." mode="location"/></xsl:attribute>
          <svrl:text>[RULE-${n}] The record <xsl:value-of select="@id"/> shall meet condition ${n} of the rules.</svrl:text>
        </svrl:failed-assert>
      </xsl:otherwise>
    </xsl:choose>
`;
}

/** One Schematron pattern: a mode with 25 rules of four tests each, which walks the whole document. */
function pattern(index: number): string {
  const mode = `mode="M${index}"`;
  const walk = `<xsl:apply-templates select="*" ${mode}/>`;
  let text = '';
  for (let rule = 0; rule < 25; rule++) {
    const first = (index * 25 + rule) * 4;
    const context = `${rule % 2 === 0 ? '/records/' : ''}record[ends-with(@id, '${rule}')]`;
    text += `  <xsl:template match="${context}" priority="${1000 + rule}" ${mode}>
    <svrl:fired-rule xmlns:svrl="http://purl.oclc.org/dsdl/svrl" context="${context}"/>
${[0, 1, 2, 3].map((offset) => assertion(first + offset)).join('')}    ${walk}
  </xsl:template>
`;
  }
  return `${text}  <xsl:template match="text()" priority="-1" ${mode}/>
  <xsl:template match="@*|node()" priority="-2" ${mode}>${walk}</xsl:template>
`;
}

/** A stylesheet of at least 1 MB, in the shape that Schematron compiles to. */
export function rulesStylesheet(): string {
  let patterns = '';
  let passes = '';
  for (let index = 0; patterns.length < 1e6; index++) {
    patterns += pattern(index);
    passes += `<xsl:apply-templates select="/" mode="M${index}"/>`;
  }
  return stylesheet(
    '2.0',
    `  <xsl:template match="/"><report>${passes}</report></xsl:template>
  <xsl:template match="*" mode="location">
    <xsl:apply-templates select="parent::*" mode="location"/>
    <xsl:value-of select="concat('/', name(), '[', 1 + count(preceding-sibling::*[name() = name(current())]), ']')"/>
  </xsl:template>
${patterns}`,
  );
}
