import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Jute from '../../src/node/index.js';
import { stylesheet } from '../generate.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import { ROOT, type Settings } from '../setup.js';
import { takeTurns } from '../statistics.js';

/** The most that waiting may multiply the CPU time by. */
const TARGET = 3;

/** Each reads one small document for each number, and writes the sum of their values. */
const TASKS: Record<string, (all: string) => string> = {
  'doc() in for-each': (all) =>
    `<xsl:variable name="values" as="element()*"><xsl:for-each select="${all}">` +
    `<v><xsl:value-of select="doc('db:/' || .)/n"/></v></xsl:for-each></xsl:variable>` +
    '<xsl:value-of select="sum($values)"/>',
  'doc() in XPath': (all) => `<xsl:value-of select="sum(${all} ! doc('db:/' || .))"/>`,
  'one document()': (all) => `<xsl:value-of select="sum(document(${all} ! ('db:/' || .)))"/>`,
};

function serve(url: URL): string {
  return `<n>${url.pathname.slice(1)}</n>`;
}

/** The CPU time of loading documents through a `resolve` that gives promises, beside one that does not. */
export async function measureAsync({ records, warmup, rounds }: Settings): Promise<void> {
  const { compile } = (await import(pathToFileURL(join(ROOT, 'dist', 'index.js')).href)) as typeof Jute;
  printHeading(`Loading ${records} documents: median milliseconds of CPU, warm`);
  printRow(['task', 'synchronous', 'asynchronous', 'ratio']);
  for (const [name, contentOf] of Object.entries(TASKS)) {
    const sheet = compile(
      stylesheet('3.0', `<xsl:template match="/">${contentOf(`(1 to ${records})`)}</xsl:template>`),
    );
    const options = { source: '<in/>', output: { method: 'text' } } as const;
    const runs = [
      (): Jute.Result => sheet.transform({ ...options, resolve: serve }),
      (): Promise<Jute.Result> => sheet.transformAsync({ ...options, resolve: async (url) => serve(url) }),
    ].map((run) => async (): Promise<number> => {
      const start = process.cpuUsage();
      const sum = Number(String(await run()));
      const { user, system } = process.cpuUsage(start);
      if (sum !== (records * (records + 1)) / 2) throw new Error(`${name} gave the wrong sum ${sum}`);
      return (user + system) / 1000;
    });
    for (const end = Date.now() + warmup; Date.now() < end;) await takeTurns(runs, 1);
    const [now, later] = await takeTurns(runs, rounds);
    printRow([name, figure(now), figure(later), `${figure(later / now)} x`]);
    if (later > TARGET * now) printFault(`${name} takes more than ${TARGET} times the CPU when it waits`);
  }
}
