import { splitArchiveUri, unescapeUri } from '../base/uri.js';
import { unreadable } from './reader.js';

/** The archive that a jar: URL names, and the path within it. */
export function partsOf(url: URL): { archive: URL; path: string } {
  const parts = splitArchiveUri(url.href);
  if (parts === undefined || !URL.canParse(parts.archive)) {
    throw unreadable(url, 'an entry of an archive is written jar:URL!/PATH, with an absolute URL');
  }
  const archive = new URL(parts.archive);
  if (archive.protocol === 'jar:') throw unreadable(url, 'an archive within an archive is not supported');
  return { archive, path: unescapeUri(parts.path.slice(1).replace(/[?#][^]*/, '')) };
}
