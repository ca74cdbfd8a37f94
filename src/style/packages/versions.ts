import { compareCodepoints, isNCName } from '../../base/characters.js';

/** The integers of a package version, and then its name part if it has one (XSLT 3.0 §3.5.1). */
export type Version = readonly (number | string)[];

export function parseVersion(text: string): Version | undefined {
  const parts = /^(\d+(?:\.\d+)*)(?:-(.+))?$/.exec(text.trim()) as [string, string, string | undefined] | null;
  if (parts === null || (parts[2] !== undefined && !isNCName(parts[2]))) return undefined;
  const numbers = parts[1].split('.').map(Number);
  return parts[2] === undefined ? numbers : [...numbers, parts[2]];
}

function withoutTrailingZeros(version: Version): Version {
  const numbers = version.filter((portion) => typeof portion === 'number');
  while (numbers.at(-1) === 0) numbers.pop();
  return [...numbers, ...version.filter((portion) => typeof portion === 'string')];
}

export function compareVersions(first: Version, second: Version): number {
  const [a, b] = [withoutTrailingZeros(first), withoutTrailingZeros(second)];
  // A name comes before the end of a version, and that before a number.
  const rank = (portion: number | string | undefined): number =>
    typeof portion === 'number' ? portion : portion === undefined ? -1 : -2;
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const [x, y] = [a[i], b[i]];
    const order = typeof x === 'string' && typeof y === 'string' ? compareCodepoints(x, y) : rank(x) - rank(y);
    if (order !== 0) return order;
  }
  return 0;
}

type Test = (version: Version) => boolean;

/** A test for the versions in a range, or undefined if the range is malformed. */
export function parseVersionRange(text: string): Test | undefined {
  if (text.trim() === '*') return () => true;
  const tests = text.split(',').map((range) => parseOneRange(range.trim()));
  return tests.includes(undefined) ? undefined : (version): boolean => tests.some((test) => test?.(version));
}

function parseOneRange(range: string): Test | undefined {
  if (range.endsWith('+')) return parseBound(range.slice(0, -1), (order) => order >= 0, false);
  const interval = /^(?:(\S+)\s+)?to\s+(\S+)$/.exec(range) as [string, string | undefined, string] | null;
  if (interval === null) return parseBound(range, (order) => order === 0, true);
  const from = interval[1] === undefined ? (): boolean => true : parseBound(interval[1], (order) => order >= 0, false);
  const to = parseBound(interval[2], (order) => order <= 0, true);
  return from && to && ((version): boolean => from(version) && to(version));
}

function parseBound(text: string, accepts: (order: number) => boolean, allowsPrefix: boolean): Test | undefined {
  const isPrefix = allowsPrefix && text.endsWith('.*');
  const bound = /\s/.test(text) ? undefined : parseVersion(isPrefix ? text.slice(0, -2) : text);
  if (bound === undefined) return undefined;
  return (version) =>
    (isPrefix && bound.every((portion, i) => portion === (version[i] ?? 0))) ||
    accepts(compareVersions(version, bound));
}
