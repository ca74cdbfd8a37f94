import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { firstDifference } from '../compare.js';
import { Engine } from '../engines.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import type { EngineName, Settings } from '../setup.js';
import { geometricMean, takeTurns } from '../statistics.js';

export interface Workload {
  readonly name: string;
  readonly version: string;
  readonly stylesheet: string;
  readonly source: string;
  /** Jute's option of that name. */
  readonly compatibility?: string;
  /** Takes out of a result what rightly differs between engines. */
  readonly normalize?: (result: string) => string;
}

/** The median milliseconds of the engines that ran a workload. */
type Times = Partial<Record<EngineName, number>>;

/** The workloads of workloads.tsv, compiled once and warmed up. */
export async function measureWarm(settings: Settings): Promise<void> {
  await measureWorkloads('Warm', readWorkloads(settings), settings);
}

export async function measureWorkloads(
  title: string,
  workloads: readonly Workload[],
  settings: Settings,
): Promise<void> {
  const engines = settings.engines.map((name) => new Engine(name));
  const peers = settings.engines.slice(1);
  const results = new Map<string, Times>();
  printHeading(
    `${title}: median milliseconds from source bytes to text, then Jute's speed as a multiple of each peer's`,
  );
  printRow(['workload', ...settings.engines, ...peers.map((peer) => `x ${peer}`)]);
  try {
    for (const workload of workloads) {
      const able = engines.filter(({ name }) => name !== 'libxslt' || workload.version === '1.0');
      const faults: string[] = [];
      const times = await race(await loadAll(able, workload, faults), settings);
      results.set(workload.name, times);
      const cells = [...settings.engines.map((name) => times[name]), ...peers.map((peer) => speedUp(times, [peer]))];
      printRow([workload.name, ...cells.map(figure)]);
      faults.forEach(printFault);
    }
  } finally {
    for (const engine of engines) engine.close();
  }
  summarize(results, peers);
}

function readWorkloads(settings: Settings): Workload[] {
  const { folder } = settings;
  const all = readFileSync(join(folder, 'workloads.tsv'), 'utf8')
    .split(/\r?\n/)
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => {
      const [name, version, stylesheet, source] = line.split('\t');
      return { name, version, stylesheet: resolve(folder, stylesheet), source: resolve(folder, source) };
    });
  const names = chosen(
    all.map(({ name }) => name),
    settings,
  );
  return all.filter(({ name }) => names.includes(name));
}

/** The names that --workloads asks for. */
export function chosen(names: readonly string[], { workloads: wanted }: Settings): string[] {
  const unknown = wanted?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`there is no workload ${unknown}; there are ${names.join(', ')}`);
  return names.filter((name) => wanted?.includes(name) ?? true);
}

/** Gives the engines that can run the workload, and notes those that fail or that disagree with Jute. */
async function loadAll(engines: readonly Engine[], workload: Workload, faults: string[]): Promise<Engine[]> {
  const loaded: Engine[] = [];
  let ours: string | undefined;
  for (const engine of engines) {
    try {
      const text = await engine.load(workload.stylesheet, workload.source, workload.compatibility);
      const result = workload.normalize?.(text) ?? text;
      loaded.push(engine);
      if (engine.name === 'jute') ours = result;
      const difference = ours === undefined || result === ours ? undefined : firstDifference(ours, result);
      if (difference !== undefined) faults.push(`the results of jute and ${engine.name} differ: ${difference}`);
    } catch (error) {
      faults.push(`${engine.name} fails: ${(error as Error).message}`);
    }
  }
  return loaded;
}

export async function race(engines: readonly Engine[], { warmup, time, rounds }: Settings): Promise<Times> {
  for (const engine of engines) if (warmup > 0) await engine.time(warmup);
  const medians = await takeTurns(
    engines.map((engine) => () => engine.time(time)),
    rounds,
  );
  return Object.fromEntries(engines.map(({ name }, i) => [name, medians[i]]));
}

/** Jute's speed as a multiple of that of the fastest of some peers. */
function speedUp(times: Times, peers: readonly EngineName[]): number | undefined {
  const best = Math.min(...peers.map((peer) => times[peer] ?? Infinity));
  return times.jute === undefined || best === Infinity ? undefined : best / times.jute;
}

function summarize(results: ReadonlyMap<string, Times>, peers: readonly EngineName[]): void {
  const against = (rivals: readonly EngineName[]): { name: string; ratio: number }[] =>
    [...results].flatMap(([name, times]) => {
      const ratio = speedUp(times, rivals);
      return ratio === undefined ? [] : [{ name, ratio }];
    });
  console.log();
  for (const peer of peers) {
    const ratios = against([peer]).map(({ ratio }) => ratio);
    if (ratios.length === 0) continue;
    console.log(`Geometric mean of ${ratios.length}: ${figure(geometricMean(ratios))} times the speed of ${peer}`);
  }
  const natives = peers.filter((peer) => peer !== 'saxon-js');
  const [worst] = against(natives).sort((a, b) => a.ratio - b.ratio);
  if (worst === undefined) return;
  console.log(`Worst: ${worst.name}, at ${figure(worst.ratio)} times the best speed of ${natives.join(' and ')}`);
}
