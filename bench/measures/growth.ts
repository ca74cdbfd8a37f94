import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DOCUMENTS_SHAPES } from '../growth/documents.js';
import { REGEX_SHAPES } from '../growth/regex.js';
import type { Jute, Shape } from '../growth/shape.js';
import { TEXT_SHAPES } from '../growth/text.js';
import { UPDATE_SHAPES } from '../growth/updates.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import { ROOT, type Settings } from '../setup.js';
import { takeTurns } from '../statistics.js';

const KINDS: Record<string, readonly Shape[]> = {
  regex: REGEX_SHAPES,
  text: TEXT_SHAPES,
  documents: DOCUMENTS_SHAPES,
  updates: UPDATE_SHAPES,
};
const NAME_WIDTH = 40;

/** How the time of the shapes that invite quadratic work grows with ten times the input. */
export async function measureGrowth({ workloads, rounds, time }: Settings): Promise<void> {
  const jute = (await import(pathToFileURL(join(ROOT, 'dist/index.js')).href)) as Jute;
  printHeading('Awkward shapes: median milliseconds of Jute, warm, at one size and at ten times that');
  printRow(['shape'.padEnd(NAME_WIDTH), 'size', 'small', 'large', 'growth']);
  for (const [kind, shapes] of Object.entries(KINDS)) {
    for (const { name, size, prepare } of shapes) {
      if (workloads !== undefined && !workloads.includes(kind) && !workloads.includes(name)) continue;
      try {
        const turns = [size, 10 * size].map((n) => prepare(jute, n)).map((work) => () => meanTime(work, time / 3));
        for (const warmUp of turns) warmUp();
        const [small, large] = await takeTurns(turns, rounds);
        printRow([name.padEnd(NAME_WIDTH), String(size), figure(small), figure(large), `${figure(large / small)} x`]);
      } catch (error) {
        printFault(`${name}: ${(error as Error).message}`);
      }
    }
  }
}

/** Repeats the work for at least some milliseconds. */
function meanTime(work: () => unknown, milliseconds: number): number {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    work();
    const elapsed = performance.now() - start;
    if (elapsed >= milliseconds) return elapsed / runs;
  }
}
