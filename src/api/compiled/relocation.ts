import { cached } from '../../base/cached.js';
import { Journal, type Relocation } from '../../resources/journal.js';
import type { Platform } from '../../resources/platform.js';
import { Reader } from '../../resources/reader.js';

/**
 * A compiled file that has left its sources behind takes the place of its principal module. So a file that lay in one
 * folder with that module, or below one, is sought beside the compiled file once that folder is gone or may not be read.
 * @param principal the URI that the principal module had
 * @param file where the compiled file is
 */
export function relocationOf(
  principal: string | undefined,
  file: string | undefined,
  platform: Platform,
): Relocation | undefined {
  if (!principal?.startsWith('file:') || !URL.canParse('.', principal) || !URL.canParse('.', file)) return undefined;
  const [from, to] = [new URL('.', principal), new URL('.', file)];
  if (from.href === to.href) return undefined;
  const steps = from.pathname.split('/').slice(0, -1);
  const reader = new Reader(platform, new Journal());
  const exists = new Map<string, boolean>();
  const isThere = (folder: URL): boolean => {
    try {
      return platform.list(folder, false) !== undefined;
    } catch {
      // It is a folder, though not one that may be listed.
      return true;
    }
  };
  return (url, permission) => {
    if (url.protocol !== 'file:' || url.host !== from.host) return url;
    const own = url.pathname.split('/');
    let shared = 0;
    while (shared < steps.length && shared < own.length - 1 && steps[shared] === own[shared]) shared++;
    const up = `./${'../'.repeat(steps.length - shared)}`;
    const [folder, moved] = [new URL(up, from), new URL(up + own.slice(shared).join('/') + url.search, to)];
    // What has only the root in common with the module was never beside it.
    if (shared < 2 || !reader.allows(moved, permission)) return url;
    if (!reader.allows(url, permission)) return moved;
    return !reader.allows(folder, permission) || cached(exists, folder.href, () => isThere(folder)) ? url : moved;
  };
}
