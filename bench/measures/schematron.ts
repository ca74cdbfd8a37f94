import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from '../commands.js';
import { Engine } from '../engines.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import { generateRecords, generateRules } from '../schematron-rules.js';
import { juteCommand, ROOT, SAXON_JAR, SCHEMATRON_SKELETON, scratch, SCRATCH, type Settings } from '../setup.js';
import { takeTurns } from '../statistics.js';

/** Both sides write SVRL, and their reports must agree. */
export async function measureSchematron({ rounds, warmup, time }: Settings): Promise<void> {
  printHeading('A thousand Schematron rules, to SVRL, beside the ISO skeleton on Saxon-HE');
  const schema = scratch('rules.sch', generateRules());
  const source = scratch('records.xml', generateRecords());
  const [report, generated] = [scratch('skeleton.svrl'), scratch('skeleton.xsl')];
  // Compiled ahead, so that the time of javac is not counted against the skeleton.
  const javac = ['java', '--module', 'jdk.compiler/com.sun.tools.javac.Main'];
  run([...javac, '-cp', SAXON_JAR, '-d', SCRATCH, join(ROOT, 'bench', 'drivers', 'SkeletonDriver.java')]);
  const skeleton = [
    'java',
    '-cp',
    [SAXON_JAR, SCRATCH].join(delimiter),
    'SkeletonDriver',
    SCHEMATRON_SKELETON,
    schema,
    source,
    report,
  ];
  run([...skeleton, generated]);
  compare(validate(schema, source).svrl, readFileSync(report, 'utf8'));

  printRow(['milliseconds', 'jute', 'skeleton', 'jute, speed']);
  printTimes('whole process', await takeTurns([() => validate(schema, source).time, () => run(skeleton)], rounds));
  const engines = [new Engine('jute'), new Engine('saxon-he')];
  try {
    compare(await engines[0].load(schema, source), await engines[1].load(generated, source));
    for (const engine of engines) await engine.time(warmup);
    printTimes(
      'warm',
      await takeTurns(
        engines.map((engine) => () => engine.time(time)),
        rounds,
      ),
    );
  } finally {
    for (const engine of engines) engine.close();
  }
}

function validate(schema: string, source: string): { readonly time: number; readonly svrl: string } {
  const [command, ...args] = [...juteCommand(), 'validate', '--schema', schema, '--format', 'svrl', source];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', maxBuffer: Infinity });
  if (status !== 1)
    throw new Error(`jute validate should find faults, but has the status ${status}: ${stderr.slice(-1000)}`);
  return { time: performance.now() - start, svrl: stdout };
}

function printTimes(name: string, [ours, theirs]: readonly number[]): void {
  printRow([name, figure(ours), figure(theirs), figure(theirs / ours)]);
}

/** Each pattern, fired rule and failure, in order, with the ids and the texts. */
function eventsOf(svrl: string): string[] {
  const events = svrl.matchAll(
    /<svrl:(active-pattern|fired-rule|failed-assert|successful-report)([^>]*)>|<svrl:text>([^<]*)/g,
  );
  return Array.from(events, ([, kind, attributes, text]) =>
    // The skeleton drops the space between two elements of a message.
    kind ? `${kind} ${/\b(id|context)="[^"]*"/.exec(attributes)?.[0]}` : text.replace(/\s/g, ''),
  );
}

function compare(ourReport: string, theirReport: string): void {
  const [ours, theirs] = [ourReport, theirReport].map(eventsOf);
  const at = [...theirs, undefined].findIndex((event, i) => event !== ours[i]);
  if (theirs.length === 0) printFault('the report of the skeleton is empty');
  else if (at >= 0) printFault(`the reports differ: jute has ${ours[at]} where the skeleton has ${theirs[at]}`);
}
