import type { Stats } from 'node:fs';
import { isAbsolute, join } from 'node:path';

/** A path in the user's folder for caches. Undefined if there is none. */
export function userCache(name: string): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  return base && isAbsolute(base) ? join(base, name) : undefined;
}

/** A cache is code, so one that anyone else could have written is not used. */
export function isPrivate({ uid, mode }: Stats): boolean {
  return process.geteuid === undefined || (uid === process.geteuid() && (mode & 0o022) === 0);
}
