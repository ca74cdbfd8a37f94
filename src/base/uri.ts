const PARTS = /^(?:([A-Za-z][A-Za-z0-9+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#[^]*)?$/;

export function isAbsoluteUri(uri: string): boolean {
  return /^[A-Za-z][A-Za-z0-9+.-]*:/.test(uri);
}

/**
 * Resolves a reference as RFC 3986 §5.2 does. The URL class would also escape characters and fold case, which
 * fn:resolve-uri and fn:base-uri must not. Without a base the reference is returned as it is.
 */
export function resolveUri(reference: string, base: string | undefined): string {
  if (base === undefined) return reference;
  const [, scheme, authority, path, query, fragment = ''] = split(reference);
  if (scheme !== undefined) return join(scheme, authority, removeDots(path), query) + fragment;
  const [, baseScheme, baseAuthority, basePath, baseQuery] = split(base);
  if (authority !== undefined) return join(baseScheme, authority, removeDots(path), query) + fragment;
  if (path === '') return join(baseScheme, baseAuthority, basePath, query ?? baseQuery) + fragment;
  const folder = baseAuthority !== undefined && basePath === '' ? '/' : basePath.replace(/[^/]*$/, '');
  return join(baseScheme, baseAuthority, removeDots(path.startsWith('/') ? path : folder + path), query) + fragment;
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
