import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run, runWithPeak } from '../commands.js';
import { firstDifference } from '../compare.js';
import {
  denseRecord,
  IDENTITY,
  type RecordWriter,
  recordsIn,
  rulesStylesheet,
  stylesheet,
  writeRecords,
} from '../generate.js';
import { RELEASE, releaseCommand } from '../release.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import { DOCBOOK_XSL, juteCommand, ROOT, SAXON_JAR, scratch, type Settings } from '../setup.js';
import { takeTurns } from '../statistics.js';

/** The engines whose commands are measured. xsltproc stands for libxslt. */
type Command = 'jute' | 'libxslt' | 'saxon-he';

function outputOf(engine: Command): string {
  return scratch(`${engine}.out`);
}

function commandLine(engine: Command, sheet: string, source: string): string[] {
  const output = outputOf(engine);
  if (engine === 'jute') return [...juteCommand(), '-o', output, sheet, source];
  if (engine === 'libxslt') return ['xsltproc', '--nonet', '-o', output, sheet, source];
  return ['java', '-cp', SAXON_JAR, 'net.sf.saxon.Transform', `-xsl:${sheet}`, `-s:${source}`, `-o:${output}`];
}

function chosen(settings: Settings, engines: readonly Command[]): Command[] {
  return engines.filter((engine) => settings.engines.includes(engine));
}

/** Prints the median time of each command, and Jute's, which is the first, as a multiple of it. */
async function race(commands: readonly (readonly [string, string[]])[], rounds: number): Promise<void> {
  // The first run fills the caches: Jute's, and those of the file system.
  for (const [, command] of commands) run(command);
  const times = await takeTurns(
    commands.map(
      ([, command]) =>
        () =>
          run(command),
    ),
    rounds,
  );
  printRow(['', 'milliseconds', 'jute takes']);
  commands.forEach(([name], i) =>
    printRow([name, figure(times[i]), i === 0 ? '' : `${figure(times[0] / times[i])} x`]),
  );
}

/** Every engine has its own form of generate-id(), and so of the anchors that DocBook makes from it. */
function compareOutputs(ours: string, theirs: string, peer: string): void {
  const [a, b] = [ours, theirs].map((file) =>
    readFileSync(file, 'latin1').replace(/\b(name|id|href)="(#?)[^"]*\d"/g, '$1="$2"'),
  );
  const difference = firstDifference(a, b);
  if (difference !== undefined) printFault(`the results of jute and ${peer} differ: ${difference}`);
}

/** Jute's are second runs, from its cache. The result of the first peer is compared with Jute's. */
async function raceEngines(engines: readonly Command[], sheet: string, source: string, rounds: number): Promise<void> {
  await race(
    engines.map((engine) => [engine, commandLine(engine, sheet, source)]),
    rounds,
  );
  if (engines.length > 1) compareOutputs(outputOf('jute'), outputOf(engines[1]), engines[1]);
}

async function raceRelease(sheet: string, source: string, rounds: number): Promise<void> {
  printHeading(`The same with --no-cache, beside release ${RELEASE}`);
  const output = scratch('release.out');
  await race(
    [
      ['jute', [...commandLine('jute', sheet, source), '--no-cache']],
      [RELEASE, [...releaseCommand(), '-o', output, sheet, source]],
    ],
    rounds,
  );
  compareOutputs(outputOf('jute'), output, RELEASE);
}

export async function measureStartup({ rounds }: Settings): Promise<void> {
  printHeading('A tiny transformation, whole process');
  const body = '<xsl:template match="/"><p>Hello, <xsl:value-of select="greeting/@to"/></p></xsl:template>';
  const sheet = scratch('tiny.xsl', stylesheet('1.0', body));
  const source = scratch('tiny.xml', '<greeting to="world"/>');
  const empty = [process.execPath, scratch('empty.cjs', '')];
  // So short a time needs more samples than the others.
  await race(
    [
      ['jute', commandLine('jute', sheet, source)],
      ['empty script', empty],
    ],
    5 * rounds,
  );
  const difference = firstDifference(readFileSync(outputOf('jute'), 'utf8'), '<p>Hello, world</p>');
  if (difference !== undefined) printFault(`the result is wrong: ${difference}`);

  printHeading('A script that imports the library, whole process');
  const library = pathToFileURL(join(ROOT, 'dist', 'index.js')).href;
  await race(
    [
      ['jute', [process.execPath, scratch('import.mjs', `import ${JSON.stringify(library)};`)]],
      ['empty module', [process.execPath, scratch('empty.mjs', '')]],
      ['empty script', empty],
    ],
    5 * rounds,
  );

  printHeading('A script that imports the library and does the tiny transformation, whole process');
  const script = `import { compile } from ${JSON.stringify(library)};
compile(new URL('tiny.xsl', import.meta.url)).transform({ source: new URL('tiny.xml', import.meta.url) }).toString();`;
  await race(
    [
      ['jute', [process.execPath, scratch('transform.mjs', script)]],
      ['empty module', [process.execPath, scratch('empty.mjs', '')]],
    ],
    5 * rounds,
  );
}

export async function measureDocBook(settings: Settings): Promise<void> {
  printHeading('DocBook HTML on prague2011mhk.xml, whole process, second run');
  const sheet = join(DOCBOOK_XSL, 'html', 'docbook.xsl');
  const source = join(settings.folder, 'docbook-tests', 'prague2011mhk.xml');
  await raceEngines(chosen(settings, ['jute', 'libxslt', 'saxon-he']), sheet, source, settings.rounds);
  await raceRelease(sheet, source, settings.rounds);
}

export async function measureRules(settings: Settings): Promise<void> {
  printHeading('A generated 1 MB stylesheet of Schematron-like rules on a small document, whole process, second run');
  const source = scratch('rules.xml');
  writeRecords(source, 25);
  const sheet = scratch('rules.xsl', rulesStylesheet());
  await raceEngines(chosen(settings, ['jute', 'saxon-he']), sheet, source, settings.rounds);
  await raceRelease(sheet, source, settings.rounds);
}

export function measureMemory(settings: Settings): void {
  measureIdentity(settings, 'a generated document', undefined);
  measureIdentity(settings, 'a dense document', denseRecord);
}

function measureIdentity(settings: Settings, what: string, write: RecordWriter | undefined): void {
  const source = scratch('large.xml');
  writeRecords(source, recordsIn(settings.megabytes, write), write);
  const { size } = statSync(source);
  const sheet = scratch('identity.xsl', stylesheet('1.0', IDENTITY));
  printHeading(`The identity transform of ${what} of ${figure(size / 1e6)} MB, as a tree, file to file`);
  printRow(['', 'peak MB', 'of its size', 'seconds']);
  for (const engine of chosen(settings, ['jute', 'libxslt'])) {
    const tree = engine === 'jute' ? ['--stream', 'never'] : [];
    const { time, peak } = runWithPeak([...commandLine(engine, sheet, source), ...tree]);
    printRow([engine, figure(peak / 1e6), `${figure(peak / size)} x`, figure(time / 1000)]);
    const copy = readFileSync(outputOf(engine));
    if (!copy.subarray(copy.indexOf('<records>')).equals(readFileSync(source))) printFault('the copy is not the same');
    rmSync(outputOf(engine));
  }
  rmSync(source);
}
