import { describeJs, wrongCall } from '../base/failures.js';
import { splitArchiveUri } from '../base/uri.js';
import type { Access } from './options.js';
import type { Platform } from './platform.js';

/** Says whether a URL may be read. It is given the URL without `..` and without symbolic links. */
export type Permission = (url: URL) => boolean;

export const NOTHING: Permission = () => false;

/** A file URL with a host names a file on another machine. */
export const LOCAL_FILES: Permission = (url) => url.protocol === 'file:' && url.host === '';

export function either(first: Permission, second: Permission): Permission {
  return (url) => first(url) || second(url);
}

/** Who may read what, in one call. */
export class Permissions {
  /** What the stylesheet or expression may read. */
  program: Permission;
  /** What a URL that the caller supplied may be. */
  readonly supplied: Permission;

  constructor(
    private readonly access: Access | undefined,
    private readonly platform: Platform,
  ) {
    this.program = access === undefined ? platform.isOpen : permissionOf(access, platform);
    this.supplied = either(either(LOCAL_FILES, platform.isOpen), this.program);
  }

  /** Applies the default for a stylesheet that was loaded from a file. */
  allowFilesByDefault(): void {
    if (this.access === undefined) this.program = this.supplied;
  }

  /** What the entities and inclusions of a source document may be, given the place that it was read from. */
  within(uri: string | undefined): Permission {
    return this.access === undefined ? neighbours(uri, this.platform) : this.program;
  }
}

/** What the option `access` allows. */
function permissionOf(access: Access, platform: Platform): Permission {
  if (access === 'none') return NOTHING;
  if (access === 'files') return LOCAL_FILES;
  if (!Array.isArray(access)) {
    throw wrongCall(`access must be 'none', 'files' or a list of URL prefixes, but is ${describeJs(access)}`);
  }
  return access.map((prefix) => below(parsePrefix(prefix), platform)).reduce(either, NOTHING);
}

/** A URL, and all that lies below it. A prefix ends at a slash: /data does not cover /data-private. */
export function below(prefix: URL, platform: Platform): Permission {
  let root: URL | undefined;
  return (url) => {
    root ??= platform.canonical(prefix);
    if (url.protocol !== root.protocol || url.host !== root.host) return false;
    const path = url.pathname;
    if (path === root.pathname) return true;
    const folder = root.pathname.replace(/\/?$/, '/');
    // A server may decode an escaped slash, and so find a step upwards that the URL does not show.
    return `${path}/`.startsWith(folder) && (folder === '/' || !/(%2f|%5c|\/)(\.|%2e){2}(%2f|%5c|;|\/|$)/i.test(path));
  };
}

/** What lies with a local resource: its folder and below, or the archive that it is in. */
export function neighbours(uri: string | undefined, platform: Platform): Permission {
  if (uri === undefined || !isLocal(uri)) return NOTHING;
  const entry = splitArchiveUri(uri);
  return below(entry === undefined ? new URL('.', uri) : new URL(entry.archive), platform);
}

/** A catalog seldom lists each part of a DTD, so the parts that lie with one that it lists may be read too. */
export function dtdModules(uri: string, platform: Platform): Permission {
  const isInside = neighbours(uri, platform);
  // For an entry, a permission sees only the URL of its archive.
  return uri.startsWith('jar:') ? isInside : (url) => isDtdPart(url) && isInside(url);
}

export function isDtdPart(url: URL): boolean {
  return /\.(dtd|mod|ent)$/i.test(url.pathname);
}

export function isLocal(uri: string): boolean {
  return /^(jar:)?file:/.test(uri);
}

function parsePrefix(prefix: string | URL): URL {
  if (URL.canParse(prefix)) return new URL(prefix);
  throw wrongCall(`access must list absolute URLs, but has ${describeJs(prefix)}`, 'write a folder as file:///path/');
}
