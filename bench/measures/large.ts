import { createHash } from 'node:crypto';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { run, runWithPeak } from '../commands.js';
import { recordsIn, writeRecords } from '../generate.js';
import { SORT, STREAMED_TASKS } from '../large-tasks.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import { juteCommand, scratch, type Settings } from '../setup.js';
import { takeTurns } from '../statistics.js';

const [TREE_OUTPUT, OUTPUT] = ['large-tree.out', 'large.out'];

/** Streaming and projection, whole process, on a document of `megabytes` and on one of ten times that. */
export async function measureLarge(settings: Settings): Promise<void> {
  const sources = [1, 10].map((times) => {
    const path = scratch(`large-${times}.xml`);
    writeRecords(path, recordsIn(settings.megabytes * times));
    return path;
  });
  try {
    await measureStreaming(settings, sources);
    measureProjection(sources);
  } finally {
    for (const path of [...sources, scratch(TREE_OUTPUT), scratch(OUTPUT)]) rmSync(path, { force: true });
  }
}

async function measureStreaming({ workloads, rounds, engines }: Settings, [small, large]: string[]): Promise<void> {
  printHeading(
    `Streaming, file to file: seconds on ${megabytesOf(small)} MB, then peak MB on that and on ${megabytesOf(large)} MB`,
  );
  printRow(['task', 'tree', 'streamed', 'ratio', 'peak, small', 'peak, large']);
  for (const [name, text] of Object.entries(STREAMED_TASKS)) {
    if (workloads !== undefined && !workloads.includes(name)) continue;
    const sheet = scratch('large.xsl', text);
    const commands = [jute(sheet, small, 'never'), jute(sheet, small, 'require')];
    const hasPeer = name === 'identity' && engines.includes('libxslt');
    if (hasPeer) commands.push(['xsltproc', '-o', scratch(OUTPUT), sheet, small]);
    const [tree, streamed, peer] = await takeTurns(
      commands.map((command) => (): number => run(command) / 1000),
      rounds,
    );
    const peaks = [runWithPeak(commands[1]).peak];
    compareOutputs();
    peaks.push(runWithPeak(jute(sheet, large, 'require')).peak);
    printRow([
      name,
      figure(tree),
      figure(streamed),
      `${figure(streamed / tree)} x`,
      ...peaks.map((peak) => figure(peak / 1e6)),
    ]);
    if (hasPeer) printRow(['  xsltproc', figure(peer), '', `${figure(streamed / peer)} x`]);
  }
}

function measureProjection(sources: string[]): void {
  printHeading('A sort that reads one attribute of each record');
  printRow(['source MB', 'peak MB', 'of its size', 'seconds']);
  const sheet = scratch('large.xsl', SORT);
  run(jute(sheet, sources[0], 'never'));
  for (const source of sources) {
    const { time, peak } = runWithPeak(jute(sheet, source, 'auto'));
    printRow([
      megabytesOf(source),
      figure(peak / 1e6),
      `${figure(peak / statSync(source).size)} x`,
      figure(time / 1000),
    ]);
    if (source === sources[0]) compareOutputs();
  }
}

function jute(sheet: string, source: string, stream: 'auto' | 'require' | 'never'): string[] {
  return [
    ...juteCommand(),
    '--stream',
    stream,
    '-o',
    scratch(stream === 'never' ? TREE_OUTPUT : OUTPUT),
    sheet,
    source,
  ];
}

function compareOutputs(): void {
  const [a, b] = [TREE_OUTPUT, OUTPUT].map((name) =>
    createHash('sha256')
      .update(readFileSync(scratch(name)))
      .digest('hex'),
  );
  if (a !== b) printFault('the result differs from that on a tree');
}

function megabytesOf(path: string): string {
  return figure(statSync(path).size / 1e6);
}
