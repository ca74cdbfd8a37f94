import { XPathError } from '../base/error.js';
import { resolveUri, splitArchiveUri, unescapeUri } from '../base/uri.js';
import { Axis } from '../tree/kinds.js';
import { NodeFilter } from '../tree/node-filter.js';
import { partsOf } from './archive-url.js';
import type { CollectionQuery } from './collection-query.js';
import type { Loader } from './loader.js';
import { looksLikeZip } from './zip.js';

/** A resource of a collection. */
export interface Member {
  readonly url: URL;
  /** In bytes, where an archive declares it. */
  readonly length?: number;
}

/** The resources that a query selects from a folder, a zip archive or a catalog file. */
export function membersOf(place: URL, query: CollectionQuery, loader: Loader): Member[] {
  const isSelected = (url: URL): boolean => query.selects(unescapeUri(url.pathname.replace(/.*\//, '')));
  const selected = (urls: URL[]): Member[] => urls.filter(isSelected).map((url) => ({ url }));
  if (place.protocol === 'jar:') {
    const { archive, path } = partsOf(splitArchiveUri(place.href) ? place : new URL(`${place.href}!/`));
    if (!loader.archive(archive).entries.has(path)) return entriesOf(archive, path, query, loader);
  } else {
    const files = loader.list(place, query.flag('recurse') === true);
    if (files !== undefined) return selected(files);
    if (looksLikeZip(loader.read(place.href).content)) return entriesOf(place, '', query, loader);
  }
  return selected(listedIn(place, loader));
}

/** As in Saxon, an archive is listed to any depth, and a pattern is for the path within it. */
function entriesOf(archive: URL, folder: string, query: CollectionQuery, loader: Loader): Member[] {
  const prefix = folder === '' || folder.endsWith('/') ? folder : `${folder}/`;
  const inside = [...loader.archive(archive).entries.values()].filter(({ name }) => name.startsWith(prefix));
  if (inside.length === 0 && prefix !== '') throw new XPathError('FODC0002', `${archive.href} has no folder ${prefix}`);
  return inside.flatMap(({ name, size }) => {
    const path = name.slice(prefix.length);
    if (!query.selects(path) || (query.flag('recurse') === false && path.includes('/'))) return [];
    const escaped = name.replace(/[%?#\0- ]/g, (character) => encodeURIComponent(character));
    return { url: loader.toUrl(`jar:${archive.href.replaceAll('!/', '%21/')}!/${escaped}`), length: size };
  });
}

/** Reads Saxon's `<collection><doc href="…"/></collection>`. */
function listedIn(catalog: URL, loader: Loader): URL[] {
  const root = loader.mayBeXml(catalog.href)
    ? loader.document(catalog.href, 'source').first(Axis.Child, NodeFilter.ELEMENT)
    : undefined;
  if (root?.name?.local !== 'collection') {
    throw new XPathError('FODC0002', `${catalog.href} is not a folder, a zip archive or a collection catalog`);
  }
  return root.select(Axis.Child, NodeFilter.ELEMENT, []).map((element) => {
    const href = element.name?.local === 'doc' ? element.attribute('href') : undefined;
    if (href !== undefined && !href.includes('#')) return loader.toUrl(resolveUri(href, element.baseUri));
    const problem = 'a collection catalog holds only doc elements, each with an href that has no fragment identifier';
    throw new XPathError('FODC0004', problem, { location: element.locate() });
  });
}
