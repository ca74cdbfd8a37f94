import { readFileSync, rmSync, statSync } from 'node:fs';
import { runWithPeak } from '../commands.js';
import { recordsIn, stylesheet, writeRecords } from '../generate.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import { juteCommand, scratch, type Settings } from '../setup.js';
import { takeTurns } from '../statistics.js';
import { SCHEMA } from './validation.js';

/** It gives the same with a schema and without, since it casts what would be untyped. */
const TOTALS = stylesheet(
  '3.0',
  `<xsl:mode streamable="yes"/>
  <xsl:template match="/" expand-text="yes"><totals><xsl:iterate select="records/record">
    <xsl:param name="total" as="xs:decimal" select="0"/>
    <xsl:variable name="next" select="$total + xs:decimal(amount)"/>
    <total id="{@id}">{$next}</total>
    <xsl:next-iteration><xsl:with-param name="total" select="$next"/></xsl:next-iteration>
  </xsl:iterate></totals></xsl:template>`,
);

/** What it costs to validate and type the source of a transformation, as a tree and as a stream. */
export async function measureTyped({ megabytes, rounds }: Settings): Promise<void> {
  const [source, sheet] = [scratch('records.xml'), scratch('totals.xsl', TOTALS)];
  const outputs = [scratch('untyped.out'), scratch('typed.out')];
  const flags = [[], ['--schema', scratch('records.xsd', SCHEMA), '--validation', 'strict']];
  try {
    writeRecords(source, recordsIn(megabytes));
    printHeading(`A running total over ${figure(statSync(source).size / 1e6)} MB, file to file: seconds, then peak MB`);
    printRow(['source', 'untyped', 'typed', 'ratio', 'peak, untyped', 'peak, typed']);
    for (const [name, stream] of Object.entries({ tree: 'never', streamed: 'require' })) {
      const peaks = [0, 0];
      const [untyped, typed] = await takeTurns(
        flags.map((own, i) => (): number => {
          const { time, peak } = runWithPeak([
            ...juteCommand(),
            ...own,
            '--stream',
            stream,
            '-o',
            outputs[i],
            sheet,
            source,
          ]);
          peaks[i] = Math.max(peaks[i], peak / 1e6);
          return time / 1000;
        }),
        rounds,
      );
      if (!readFileSync(outputs[0]).equals(readFileSync(outputs[1]))) printFault('the typed result differs');
      printRow([name, figure(untyped), figure(typed), `${figure(typed / untyped)} x`, ...peaks.map(figure)]);
    }
  } finally {
    for (const path of [source, ...outputs]) rmSync(path, { force: true });
  }
}
