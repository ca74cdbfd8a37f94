import { Engine } from '../engines.js';
import { IDENTITY, stylesheet, writeRecords } from '../generate.js';
import { figure, printHeading, printRow } from '../report.js';
import { scratch, type Settings } from '../setup.js';
import { takeTurns } from '../statistics.js';

function main(body: string): string {
  return `<xsl:template match="/records"><out>${body}</out></xsl:template>`;
}

function forEachRecord(content: string, sort: string = ''): string {
  return main(`<xsl:for-each select="record">${sort}<r>${content}</r></xsl:for-each>`);
}

const TASKS: Record<string, string> = {
  identity: IDENTITY,
  sort: forEachRecord('<xsl:value-of select="@id"/>', '<xsl:sort select="name"/>'),
  grouping: main(
    '<xsl:for-each-group select="record" group-by="@group">' +
      '<g key="{current-grouping-key()}" total="{sum(current-group()/amount)}"/></xsl:for-each-group>',
  ),
  keys: `<xsl:key name="id" match="record" use="@id"/>${forEachRecord(`<xsl:value-of select="key('id', @ref)/name"/>`)}`,
  join: forEachRecord('<xsl:variable name="ref" select="@ref"/><xsl:value-of select="//record[@id = $ref]/name"/>'),
  'xsl:number': forEachRecord('<xsl:number/>/<xsl:number level="any" count="record|note"/>'),
  'following-sibling': forEachRecord('<xsl:value-of select="following-sibling::*[1]/@id"/>'),
};

/** How Jute's time grows with ten times the input. */
export async function measureScaling({ records, warmup, time, rounds }: Settings): Promise<void> {
  const counts = [records, 10 * records];
  const sources = counts.map((count) => scratch(`records-${count}.xml`));
  sources.forEach((source, i) => writeRecords(source, counts[i]));
  printHeading('Ten times the input: median milliseconds of Jute, warm, by the number of records');
  printRow(['task', ...counts.map(String), 'growth']);
  const engines = counts.map(() => new Engine('jute'));
  let isPinned = true;
  try {
    for (const [name, declarations] of Object.entries(TASKS)) {
      const sheet = scratch('scaling.xsl', stylesheet('3.0', declarations));
      for (const [i, engine] of engines.entries()) {
        await engine.load(sheet, sources[i]);
        // The cores of a shared machine can differ in speed for minutes, which would be taken for growth.
        if (!engine.pin()) isPinned = false;
        if (warmup > 0) await engine.time(warmup);
      }
      const [small, large] = await takeTurns(
        engines.map((engine) => () => engine.time(time)),
        rounds,
      );
      printRow([name, figure(small), figure(large), `${figure(large / small)} x`]);
    }
    if (!isPinned) console.log('\nWithout taskset, the two sizes may have run on cores of different speeds.');
  } finally {
    for (const engine of engines) engine.close();
  }
}
