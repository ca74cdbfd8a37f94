import type { Coverage, ModuleCoverage } from './reports.js';

/** Coverage as an lcov tracefile, in which templates count as functions. */
export function formatLcov({ modules }: Coverage): string {
  return modules.map(recordOf).join('');
}

function recordOf({ uri = '-', lines, blocks }: ModuleCoverage): string {
  const routines = blocks.filter(({ kind }) => kind !== 'branch');
  const branches = blocks.filter(({ kind }) => kind === 'branch');
  // A name may hold no comma, and must be unique.
  const names = routines.map(
    ({ description, location }) => `${description.replaceAll(',', ';')} @${location.line}:${location.column}`,
  );
  const totals = (prefix: string, all: readonly { count: number }[]): string[] => [
    `${prefix}F:${all.length}`,
    `${prefix}H:${all.filter(({ count }) => count > 0).length}`,
  ];
  return [
    'TN:',
    `SF:${pathOf(uri)}`,
    ...routines.map(({ location }, i) => `FN:${location.line},${names[i]}`),
    ...routines.map(({ count }, i) => `FNDA:${count},${names[i]}`),
    ...totals('FN', routines),
    ...branches.map(({ location, count, reached }, i) => `BRDA:${location.line},${i},0,${reached ? count : '-'}`),
    ...totals('BR', branches),
    ...lines.map(({ line, count }) => `DA:${line},${count}`),
    ...totals('L', lines),
    'end_of_record\n',
  ].join('\n');
}

function pathOf(uri: string): string {
  if (!uri.startsWith('file:///') || /%(?![\da-f]{2})/i.test(uri)) return uri;
  return decodeURIComponent(uri.replace(/^file:\/\/(\/(?=[a-z]:))?/i, ''));
}
