import { idOf, isFailure, type KnownFailures } from './known-failures.js';
import type { CaseResult } from './pool.js';
import type { Status } from './suite.js';

const STATUSES: readonly Status[] = ['passed', 'failed', 'wrong code', 'not applicable'];

/** The lines of the report. Unless it is verbose, it names only the failures that are not known. */
export function report(results: readonly CaseResult[], known: KnownFailures, verbose: boolean): string[] {
  const subsets = [...new Set(results.flatMap((result) => result.subsets ?? []))].sort();
  const skipped = results.filter(({ status }) => status === 'not applicable');
  const added = known.added(results);
  const stale = known.stale(results);
  const shown = results.filter((result) => result.detail !== undefined || (verbose && isFailure(result)));
  const failures = results.filter(isFailure).length;
  return [
    ...[...new Set([...shown, ...added])].map((result) => describe(result, known)),
    ...stale.map((result) => `NO LONGER FAILS ${idOf(result)}`),
    '',
    row('set', STATUSES),
    ...groups(results, ({ set }) => set).map(([set, members]) =>
      row(
        set,
        STATUSES.map((s) => count(members, s)),
      ),
    ),
    '',
    ...groups(skipped, ({ reason }) => reason).map(([reason, { length }]) => `not applicable: ${length} ${reason}`),
    ...subsets.map((name) => `${name}: ${figures(results.filter((result) => result.subsets?.includes(name)))}`),
    `all: ${figures(results)}`,
    `against the list of known failures: ${added.length} new, ${stale.length} to remove`,
    `${count(results, 'passed')} passed, ${failures} failed`,
  ];
}

function describe(result: CaseResult, known: KnownFailures): string {
  const { status, reason, detail } = result;
  const listed = known.reasonFor(result);
  const line = `${status.toUpperCase()} ${idOf(result)}${reason === undefined ? '' : `: ${reason}`}`;
  return [line, listed && `  known: ${listed}`, detail].filter((part) => part !== undefined).join('\n');
}

function count(results: readonly CaseResult[], status: Status): number {
  return results.filter((result) => result.status === status).length;
}

function figures(results: readonly CaseResult[]): string {
  const [passed, failed, wrongCode] = STATUSES.map((status) => count(results, status));
  const applicable = passed + failed + wrongCode;
  const percent = applicable === 0 ? '' : ` (${(Math.floor((passed / applicable) * 10000) / 100).toFixed(2)}%)`;
  return `${passed} of ${applicable} pass${percent}, ${failed} fail, ${wrongCode} give a wrong error code`;
}

function row(name: string, cells: readonly (string | number)[]): string {
  return name.padEnd(44) + cells.map((cell, i) => String(cell).padStart(STATUSES[i].length + 2)).join('');
}

function groups(
  results: readonly CaseResult[],
  keyOf: (result: CaseResult) => string | undefined,
): [string, CaseResult[]][] {
  const grouped = new Map<string, CaseResult[]>();
  for (const result of results) {
    const key = keyOf(result);
    if (key === undefined) continue;
    if (!grouped.has(key)) grouped.set(key, []);
    grouped.get(key)?.push(result);
  }
  return [...grouped];
}
