import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { firstDifference } from '../compare.js';
import { Engine, FONTOXPATH_LIMIT } from '../engines.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import { scratch, type Settings } from '../setup.js';
import { geometricMean } from '../statistics.js';
import { race } from './warm.js';

const QUERY = /<XMark-result-(Q\d+)>[^]*?<\/XMark-result-\1>/g;
const MODES = ['on a parsed source', 'from bytes'];

interface Query {
  readonly name: string;
  readonly file: string;
}

/** The twenty XMark queries of QT3, which lies beside the folder of the workloads. */
export async function measureXMark(settings: Settings): Promise<void> {
  const folder = join(process.env.QT3_TESTS ?? join(settings.folder, '..', 'qt3tests'), 'app', 'XMark');
  const source = join(folder, 'XMarkAuction.xml');
  const queries = readQueries(join(folder, 'XMark-All.xq'), settings);
  const engines = [new Engine('jute'), new Engine('saxon-he')];
  const fontoxpath = new Engine('fontoxpath');
  const ratios: number[][] = [[], [], []];
  printHeading("XMark: median milliseconds to text, and Jute's speed as a multiple of each peer's");
  printRow(['', 'parsed:', '', '', '', '', 'from bytes:']);
  printRow(['query', 'jute', 'saxon-he', 'x saxon-he', 'fontoxpath', 'x fontoxpath', 'jute', 'saxon-he', 'x saxon-he']);
  try {
    for (const engine of engines) await warmUp(engine, queries, source, settings.warmup);
    for (const { name, file } of queries) {
      const [ours, theirs] = [await engines[0].load(file, source), await engines[1].load(file, source)];
      const whole = await race(engines, { ...settings, warmup: 0 });
      for (const engine of engines) await engine.parse();
      const parsed = await race(engines, { ...settings, warmup: settings.warmup / 6 });
      const [other, note] = await timeFontoxpath(fontoxpath, file, source, ours, settings.time);
      const speedUps = [parsed, whole].map((times) => (times['saxon-he'] as number) / (times.jute as number));
      const overOther = other && other / (parsed.jute as number);
      [...speedUps, overOther].forEach((ratio, i) => ratio !== undefined && ratios[i].push(ratio));
      const cells = [parsed.jute, parsed['saxon-he'], speedUps[0], other, overOther, whole.jute, whole['saxon-he']];
      printRow([name, ...[...cells, speedUps[1]].map(figure)]);
      const difference = firstDifference(ours, theirs);
      if (difference !== undefined) printFault(`the results of jute and saxon-he differ: ${difference}`);
      if (note !== undefined) console.log(`  fontoxpath ${note}`);
    }
  } finally {
    for (const engine of [...engines, fontoxpath]) engine.close();
  }
  summarize(queries, ratios);
}

/** The file has one prolog, and an element for each query. */
function readQueries(file: string, { workloads }: Settings): Query[] {
  const [prolog, body] = readFileSync(file, 'utf8').split('<XMark-result-All>');
  const queries = Array.from(body.matchAll(QUERY))
    .filter(([, name]) => workloads?.includes(name) ?? true)
    .map(([text, name]) => ({
      name,
      file: scratch(`xmark-${name}.xq`, text.includes('local:') ? prolog + text : text),
    }));
  if (queries.length === 0) throw new Error(`${file} has no such queries: they are Q1 to Q20`);
  return queries;
}

/** The queries share an engine's parser and most of its evaluator, so all are run before any is timed. */
async function warmUp(engine: Engine, queries: readonly Query[], source: string, duration: number): Promise<void> {
  for (const { file } of queries) {
    await engine.load(file, source);
    await engine.time(duration / queries.length);
    await engine.parse();
    await engine.time(duration / queries.length);
  }
}

/** Its time, or why it has none. It is too slow to be given more than one run to warm up, and one turn. */
async function timeFontoxpath(
  engine: Engine,
  file: string,
  source: string,
  expected: string,
  duration: number,
): Promise<[time: number | undefined, note?: string]> {
  try {
    const difference = firstDifference(expected, await engine.load(file, source));
    return [await engine.time(duration), difference && `differs: ${difference}`];
  } catch (error) {
    const { message } = error as Error;
    return [
      undefined,
      message.includes('timed out') ? `takes over ${FONTOXPATH_LIMIT} ms` : `fails: ${message.slice(0, 100)}`,
    ];
  }
}

function summarize(queries: readonly Query[], ratios: readonly number[][]): void {
  console.log();
  MODES.forEach((mode, i) => {
    const worst = Math.min(...ratios[i]);
    const mean = `${figure(geometricMean(ratios[i]))} times the speed of saxon-he`;
    console.log(
      `Geometric mean ${mode}: ${mean}; worst ${queries[ratios[i].indexOf(worst)].name}, at ${figure(worst)}`,
    );
  });
  const others = ratios[MODES.length];
  if (others.length === 0) return;
  console.log(
    `Geometric mean of the ${others.length} that fontoxpath finishes: ${figure(geometricMean(others))} times its speed`,
  );
}
