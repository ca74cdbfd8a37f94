import { delimiter } from 'node:path';
import { InvalidArgumentError } from 'commander';
import type { CallOptions } from '../call.js';

/** `Q{uri}local=value`, where the URI may hold "=". Saxon leaves out the Q. */
export const ASSIGNMENT: RegExp = /^((?:Q?\{[^{}]*\})?[^\s=/\\{}]*)=([^]*)$/;

export function append(value: string, earlier: readonly string[] = []): readonly string[] {
  return [...earlier, value];
}

/** xsltproc separates the folders with spaces or colons. */
export function appendFolders(value: string, earlier: readonly string[] = []): readonly string[] {
  return [
    ...earlier,
    ...value.split(delimiter).flatMap((part) => (part.includes(' ') ? [part, ...part.split(' ')] : part)),
  ];
}

export function assign(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const match = ASSIGNMENT.exec(text);
  if (match === null) throw new InvalidArgumentError('It needs an equals sign.');
  return { ...earlier, [match[1]]: match[2] };
}

export function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

export function dateTime(text: string): CallOptions['now'] {
  const [, day, zone] =
    /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(?:\.\d+)?(Z|[+-](?:(?:0\d|1[0-3]):\d\d|14:00))?$/.exec(text) ?? [];
  const instant = new Date(text);
  // Date takes 30 February for a day in March.
  if (day === undefined || Number.isNaN(instant.getTime()) || !new Date(day).toISOString().startsWith(day)) {
    throw new InvalidArgumentError('It must be a date and time, such as 2024-05-31T12:00:00+02:00.');
  }
  const offset =
    zone === undefined ? undefined : (Date.parse(`${day}T00:00Z`) - Date.parse(`${day}T00:00${zone}`)) / 60_000;
  return { instant, offset };
}

export function seconds(text: string): number {
  const [, number, unit] = /^(\d+\.?\d*|\.\d+)(m?s)?$/.exec(text) ?? [];
  if (Number(number) > 0) return Number(number) / (unit === 'ms' ? 1000 : 1);
  throw new InvalidArgumentError('It must be a number of seconds above 0.');
}
