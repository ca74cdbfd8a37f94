import { lstatSync, readlinkSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { realPath } from '../../node/platform.js';

/** More than any system follows, so that a loop is left for the system to report. */
const MOST_LINKS = 64;
const STANDARD = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];

/** The open descriptor of this process that a path names. */
export function descriptorOf(path: string): number | undefined {
  const [, owner = 'self', number] = /^\/(?:dev|proc\/(self|\d+))\/fd\/(\d+)$/.exec(path) ?? [];
  if (number !== undefined && (owner === 'self' || Number(owner) === process.pid)) return Number(number);
  return STANDARD.includes(path) ? STANDARD.indexOf(path) : undefined;
}

/** Where writing to a path would write: a link is followed even if it leads to nothing yet, but not past a descriptor. */
export function followLinks(path: string): string {
  for (let links = 0; links < MOST_LINKS && descriptorOf(path) === undefined; links++) {
    const folder = realPath(dirname(path));
    path = join(folder, basename(path));
    if (descriptorOf(path) !== undefined || !lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    const next = readlinkSync(path);
    // It is not normalized, as a ".." in it may follow another link.
    path = isAbsolute(next) ? next : folder + sep + next;
  }
  return path;
}

/** Text that is the same for all the names of a file, given one that has no symbolic links. */
export function identityOf(target: string): string {
  const stats = statSync(target, { throwIfNoEntry: false, bigint: true });
  return stats?.isFile() && stats.nlink > 1 ? `${stats.dev} ${stats.ino}` : realPath(target);
}
