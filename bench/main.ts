import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { measureAsync } from './measures/async.js';
import { measureGrowth } from './measures/growth.js';
import { measureLarge } from './measures/large.js';
import { measurePool } from './measures/pool.js';
import { measureDocBook, measureMemory, measureRules, measureStartup } from './measures/process.js';
import { measureReal } from './measures/real.js';
import { measureScaling } from './measures/scaling.js';
import { measureTyped } from './measures/typed.js';
import { measureValidation } from './measures/validation.js';
import { measureSchematron } from './measures/schematron.js';
import { measureWarm } from './measures/warm.js';
import { measureXMark } from './measures/xmark.js';
import { printFault } from './report.js';
import { ENGINE_NAMES, scratch, type Settings } from './setup.js';

const MEASURES: Record<string, (settings: Settings) => void | Promise<void>> = {
  warm: measureWarm,
  real: measureReal,
  startup: measureStartup,
  docbook: measureDocBook,
  rules: measureRules,
  memory: measureMemory,
  large: measureLarge,
  scaling: measureScaling,
  growth: measureGrowth,
  pool: measurePool,
  async: measureAsync,
  validation: measureValidation,
  typed: measureTyped,
  schematron: measureSchematron,
  xmark: measureXMark,
};

function listOf(allowed: readonly string[]): (text: string) => readonly string[] {
  return (text) => {
    const names = text === 'all' ? allowed : text.split(',');
    if (names.every((name) => allowed.includes(name))) return names;
    throw new InvalidArgumentError(`Choose from ${allowed.join(', ')}, or all.`);
  };
}

function atLeast(minimum: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= minimum) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${minimum} or more.`);
  };
}

const measureNames = Object.keys(MEASURES);
const program = new Command('npm run bench --')
  .description('Measures the built package beside other XSLT processors, and compares their results.')
  .argument('<DIR>', 'the folder that holds workloads.tsv')
  .option('--measure <LIST>', `${measureNames.join(', ')}, or all`, listOf(measureNames), ['warm'])
  .option('--engines <LIST>', 'jute always runs', listOf(ENGINE_NAMES), ENGINE_NAMES)
  .option('--workloads <LIST>', 'names from workloads.tsv, or of shapes or their kinds', (text) => text.split(','))
  .option('--rounds <N>', 'turns that each engine takes', atLeast(1), 5)
  .option('--warmup <MS>', 'warm-up for each engine and workload', atLeast(0), 3000)
  .option('--time <MS>', 'length of a turn', atLeast(0), 300)
  .option(
    '--megabytes <N>',
    'size of the document for memory, validation and typed, and of the smaller one for large',
    atLeast(1),
    100,
  )
  .option('--records <N>', 'size of the smaller document for scaling, and loads for async', atLeast(1), 10_000)
  .addHelpText('after', '\nThe variables SAXON_JAR, PYTHON (with lxml) and DOCBOOK_XSL say where the peers are.')
  .parse();

const { measure, ...options } = program.opts<Omit<Settings, 'folder'> & { measure: string[] }>();
const settings: Settings = {
  ...options,
  folder: resolve(process.env.INIT_CWD ?? '.', program.args[0]),
  engines: ENGINE_NAMES.filter((name) => name === 'jute' || options.engines.includes(name)),
};

// The command's caches are not the user's.
process.env.XDG_CACHE_HOME = scratch('cache');

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of measure) {
  try {
    await MEASURES[name](settings);
  } catch (error) {
    printFault(`${name}: ${(error as Error).message}`);
  }
}
