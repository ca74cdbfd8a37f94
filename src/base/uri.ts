const PARTS = /^(?:([A-Za-z][A-Za-z0-9+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#[^]*)?$/;

export function isAbsoluteUri(uri: string): boolean {
  return /^[A-Za-z][A-Za-z0-9+.-]*:/.test(uri);
}

/**
 * Resolves a reference as RFC 3986 §5.2 does. The URL class would also escape characters and fold case, which
 * fn:resolve-uri and fn:base-uri must not. Without a base the reference is returned as it is. Within an archive,
 * a path starts at the archive's root and cannot leave it.
 */
export function resolveUri(reference: string, base: string | undefined): string {
  if (base === undefined) return reference;
  const [, scheme, authority, path, query, fragment = ''] = split(reference);
  if (scheme !== undefined) return join(scheme, authority, tidy(path, scheme), query) + fragment;
  const entry = authority === undefined ? splitArchiveUri(base) : undefined;
  if (entry !== undefined) return `jar:${entry.archive}!${resolveUri(reference, entry.path)}`;
  const [, baseScheme, baseAuthority, basePath, baseQuery] = split(base);
  if (authority !== undefined) return join(baseScheme, authority, tidy(path, baseScheme), query) + fragment;
  if (path === '') return join(baseScheme, baseAuthority, basePath, query ?? baseQuery) + fragment;
  const folder =
    baseAuthority !== undefined && basePath === '' ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  return (
    join(baseScheme, baseAuthority, tidy(path.startsWith('/') ? path : folder + path, baseScheme), query) + fragment
  );
}

/** The parts of `jar:ARCHIVE!/PATH`, which names an entry of a zip archive. The path begins with one slash. */
export function splitArchiveUri(uri: string): { archive: string; path: string } | undefined {
  const end = /^jar:/i.test(uri) ? uri.indexOf('!/') : -1;
  return end < 0
    ? undefined
    : { archive: uri.slice('jar:'.length, end), path: uri.slice(end + 1).replace(/\/+/g, '/') };
}

/** An absolute URI as the URL class writes it, with no doubled slash in a file's path. Throws if it is no URL. */
export function normalizeUrl(uri: string): URL {
  const entry = splitArchiveUri(uri);
  if (entry !== undefined && !/^\s*jar:/i.test(entry.archive)) {
    const path = new URL(`x://x${entry.path}`).href.slice('x://x'.length);
    return new URL(`jar:${normalizeUrl(entry.archive).href}!${path}`);
  }
  const url = new URL(uri);
  if (url.protocol === 'file:' && url.pathname.includes('//')) url.pathname = singleSlashes(url.pathname);
  return url;
}

/** A key that the spellings of one URI share: with a space or `%20`, with `é` or `%c3%a9`. */
export function uriKey(uri: string): string {
  let href: string;
  try {
    href = normalizeUrl(uri).href;
  } catch {
    return uri;
  }
  const isLiteral = /^(jar:)?file:/.test(href) ? /[^%/?#]/ : /[\w.~-]/;
  return href.replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return isLiteral.test(character) ? character : escape.toUpperCase();
  });
}

/** Text as the %HH of its UTF-8 bytes, but for the unreserved characters of RFC 3986. A lone surrogate is U+FFFD. */
export function percentEncode(text: string): string {
  const encoded = encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD'));
  return encoded.replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Text with its %HH escapes decoded, or as it is where they are not UTF-8. */
export function unescapeUri(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** A URI without its fragment identifier, and that identifier. */
export function splitFragment(uri: string): [string, string | undefined] {
  const hash = uri.indexOf('#');
  return hash < 0 ? [uri, undefined] : [uri.slice(0, hash), uri.slice(hash + 1)];
}

type Parts = [string, string | undefined, string | undefined, string, string | undefined, string | undefined];

function split(uri: string): Parts {
  return PARTS.exec(uri) as unknown as Parts;
}

function join(scheme: string | undefined, authority: string | undefined, path: string, query: string = ''): string {
  return (scheme === undefined ? '' : `${scheme}:`) + (authority === undefined ? '' : `//${authority}`) + path + query;
}

/** To a file system a doubled slash is one, so `..` after it leaves the folder. */
function tidy(path: string, scheme: string | undefined): string {
  return removeDots(scheme === 'file' ? singleSlashes(path) : path);
}

/** Two at the start stay, as they begin the name of a share. */
function singleSlashes(path: string): string {
  return path.replace(/([^/])\/{2,}/g, '$1/');
}

function removeDots(path: string): string {
  if (!/(^|\/)\.\.?(\/|$)/.test(path)) return path;
  const segments = path.split('/');
  const floor = path.startsWith('/') ? 1 : 0;
  const kept: string[] = [];
  segments.forEach((segment, i) => {
    if (segment !== '.' && segment !== '..') return void kept.push(segment);
    if (segment === '..' && kept.length > floor) kept.pop();
    if (i === segments.length - 1) kept.push('');
  });
  return kept.join('/');
}
