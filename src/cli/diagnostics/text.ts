/** The reports of the diagnostic tools, for reading. */
import { pathToFileURL } from 'node:url';
import type {
  Coverage,
  CoveredBlock,
  Loser,
  ProfileEntry,
  RuleInfo,
  TraceEvent,
  Verdict,
} from '../../diagnostics/reports.js';
import { fileName } from '../../api/format-error.js';
import type { Location } from '../../base/location.js';

/** Deeper levels of a trace are numbered, not indented. */
const MOST_INDENT = 40;
const MOST_MISSES = 8;

let folder: string | undefined;

function file(uri: string | undefined): string {
  return fileName(uri, (folder ??= pathToFileURL(process.cwd()).href));
}

function at(location: Location | undefined): string {
  return location === undefined ? '' : ` (${file(location.uri)}${location.line})`;
}

export function traceLine({ depth, description, location, context, contextLocation }: TraceEvent): string {
  const indent = '  '.repeat(Math.min(depth, MOST_INDENT)) + (depth > MOST_INDENT ? `[${depth}] ` : '');
  return `${indent}${description}${at(location)}${context === undefined ? '' : ` at ${context}${at(contextLocation)}`}`;
}

export function profileText(entries: readonly ProfileEntry[]): string {
  const row = (cells: readonly string[], what: string): string =>
    `${cells.map((cell) => cell.padStart(10)).join('')}  ${what}`;
  return [
    row(['calls', 'own ms', 'total ms'], 'template or function'),
    ...entries.map(({ calls, ownTime, totalTime, description, location }) =>
      row([String(calls), ownTime.toFixed(2), totalTime.toFixed(2)], description + at(location)),
    ),
  ].join('\n');
}

/** What lies inside a block that never ran is not listed again. */
export function coverageText({ modules }: Coverage): string {
  const blocks = modules.flatMap((module) => module.blocks);
  const share = (all: readonly { count: number }[], what: string): string =>
    `${all.filter(({ count }) => count > 0).length} of ${all.length} ${what}`;
  const ofKind = (kind: CoveredBlock['kind']): CoveredBlock[] => blocks.filter((block) => block.kind === kind);
  const shares = [
    ...(ofKind('template').length > 0 ? [share(ofKind('template'), 'templates')] : []),
    ...(ofKind('function').length > 0 ? [share(ofKind('function'), 'functions')] : []),
    share(ofKind('branch'), 'branches'),
    share(
      modules.flatMap(({ lines }) => lines),
      'lines',
    ),
  ];
  const missed = blocks
    .filter(({ count, reached }) => count === 0 && reached)
    .map(({ location, description }) => `  ${file(location.uri)}${location.line}: ${description}`);
  return [`coverage: ${shares.join(', ')}`, ...(missed.length > 0 ? ['never ran:'] : []), ...missed].join('\n');
}

export function verdictText(verdict: Verdict): string {
  const { node, location, mode, winner, losers, nextMatch, applyImports, nearMisses } = verdict;
  const rule = (info: RuleInfo | undefined): string =>
    info === undefined ? `the built-in rule (${verdict.builtIn})` : `match="${info.pattern}"${at(info.location)}`;
  const row = (label: string, text: string): string => `  ${label.padEnd(15)}${text}\n`;
  const rows = [`${node}${at(location)}${mode === '#unnamed' ? '' : ` in the mode ${mode}`}\n`];
  if (winner === undefined) rows.push(row('wins', `${rule(undefined)}, as no rule matches`));
  else {
    rows.push(row('wins', `${rule(winner)}, priority ${winner.priority}`));
    rows.push(...losers.map((loser) => row('loses', `${rule(loser)}: ${defeat(loser, winner)}`)));
    rows.push(row('next-match', rule(nextMatch)), row('apply-imports', rule(applyImports)));
  }
  rows.push(...nearMisses.slice(0, MOST_MISSES).map((miss) => row('near miss', `${rule(miss)}: ${miss.detail}`)));
  const more = nearMisses.length - MOST_MISSES;
  return rows.join('') + (more > 0 ? row('', `and ${more} more, which --format json lists`) : '');
}

function defeat({ reason, priority, precedence }: Loser, winner: RuleInfo): string {
  if (reason === 'order') return `the same priority, ${priority}, but earlier in the order of declaration`;
  if (reason === 'priority') return `lower priority, ${priority} against ${winner.priority}`;
  return `lower import precedence, ${precedence} against ${winner.precedence}`;
}
