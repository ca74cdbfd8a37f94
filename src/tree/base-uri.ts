import { isAbsoluteUri, resolveUri } from '../base/uri.js';

/** A shorter URI is quicker to take apart again than to keep in parts. */
const LONG = 256;

/** A URI up to a slash of its path, and the same up to the slash before. */
interface Folder {
  readonly uri: string;
  readonly parent: Folder | undefined;
}

interface Parts {
  readonly folder: Folder;
  /** The URI without its query and fragment. */
  readonly resource: string;
  readonly query: string;
}

/** A base URI against which a relative reference is resolved in time that does not grow with the base. */
export class BaseUri {
  constructor(
    readonly uri: string | undefined,
    private parts: Parts | undefined = undefined,
  ) {}

  resolve(reference: string): BaseUri {
    const { uri } = this;
    if (uri === undefined || uri.length < LONG || reference.startsWith('/') || isAbsoluteUri(reference)) {
      return new BaseUri(resolveUri(reference, uri));
    }
    const base = (this.parts ??= partsOf(uri));
    const [path, query, fragment] = split(reference);
    const parts = path === '' ? { ...base, query: query || base.query } : follow(base.folder, path, query);
    return new BaseUri(parts.resource + parts.query + fragment, parts);
  }
}

/** What comes before the query, the query and the fragment. */
function split(uri: string): string[] {
  return (/^([^?#]*)([^#]*)(.*)$/s.exec(uri) as string[]).slice(1);
}

function partsOf(uri: string): Parts {
  const [resource, query] = split(uri);
  const folders = resolveUri('.', resource);
  const [root] = /^(?:[A-Za-z][A-Za-z0-9+.-]*:)?(?:\/\/[^/]*)?\/?/.exec(folders) as string[];
  return { ...follow({ uri: root, parent: undefined }, folders.slice(root.length), query), resource };
}

function follow(folder: Folder, path: string, query: string): Parts {
  const segments = path.split('/');
  const name = /^\.\.?$/.test(segments.at(-1) as string) ? '' : (segments.pop() as string);
  for (const segment of segments) {
    if (segment === '..') folder = folder.parent ?? folder;
    else if (segment !== '.') folder = { uri: `${folder.uri}${segment}/`, parent: folder };
  }
  return { folder, resource: folder.uri + name, query };
}
