import { existsSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { KnownFailures } from './frame/known-failures.js';
import { runSets } from './frame/pool.js';
import { report } from './frame/report.js';
import { brief } from './frame/suite.js';
import { serve } from './frame/worker.js';
import { SUITES } from './suites.js';

const USAGE = `usage: npm run conformance -- ${Object.keys(SUITES).join('|')} DIR [options]
  --set NAME     only this set; * is a wildcard; may be repeated
  --case NAME    only this case, with its files and its whole result; may be repeated
  --workers N    how many cases run at once (1)
  --timeout S    the time limit of one case (30)
  --verbose      show the known failures too
  --known FILE   the list of known failures (conformance/known-failures/SUITE.tsv)
  --update       rewrite the lines of that list for the cases that ran`;

const OPTIONS = {
  set: { type: 'string', multiple: true, default: [] as string[] },
  case: { type: 'string', multiple: true, default: [] as string[] },
  workers: { type: 'string', default: '1' },
  timeout: { type: 'string', default: '30' },
  verbose: { type: 'boolean', default: false },
  known: { type: 'string' },
  update: { type: 'boolean', default: false },
  serve: { type: 'boolean', default: false },
} as const;

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [name, given] = positionals;
  const suite = Object.hasOwn(SUITES, name) ? SUITES[name] : undefined;
  const path = given ?? suite?.defaultFolder?.();
  const [workers, timeLimit] = [Number(values.workers), Number(values.timeout)];
  if (suite === undefined || path === undefined || !(workers >= 1 && timeLimit > 0)) throw new Error(USAGE);
  if (!existsSync(path)) throw new Error(`there is no folder ${path}`);
  const folder = pathToFileURL(resolve(path) + sep);
  if (values.serve) {
    serve(suite, folder);
    return 0;
  }

  const sets = selectSets([...suite.sets(folder).keys()], values.set);
  const results = await runSets({
    workerArguments: [name, path, '--serve'],
    sets,
    cases: values.case,
    workers,
    timeLimit,
  });
  const missing = values.case.find((wanted) => !results.some((result) => result.name === wanted));
  if (missing !== undefined) throw new Error(`there is no case ${missing}`);
  if (results.length === 0) throw new Error(`there are no cases in ${path}`);

  const known = new KnownFailures(values.known ?? `conformance/known-failures/${suite.failsAs ?? name}.tsv`);
  const shorten = (reason: string): string =>
    brief(reason.replaceAll(folder.href, '').replaceAll(resolve(path), ''), 200);
  if (values.update) known.update(results, shorten);
  console.log(report(results, known, values.verbose).join('\n'));
  return known.added(results).length + known.stale(results).length === 0 ? 0 : 1;
}

function selectSets(all: string[], patterns: readonly string[]): string[] {
  const selected = patterns.flatMap((pattern) => {
    const regex = new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);
    const matching = all.filter((set) => regex.test(set));
    if (matching.length === 0) throw new Error(`there is no set ${pattern}`);
    return matching;
  });
  return patterns.length === 0 ? all : [...new Set(selected)];
}

process.exitCode = await main().catch((error: Error) => {
  console.error(error.message);
  return 2;
});
