import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toUrl } from './operands.js';
import { wrongCall } from '../../base/failures.js';
import type { Limits } from '../../base/limits.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { CallOptions } from '../call.js';

const SYSTEM_CATALOG = '/etc/xml/catalog';

/**
 * As in libxml2, XML_CATALOG_FILES replaces the system's catalog, even if it is empty. A file that is there is not
 * sought in the system's catalog, which then need not be read at all.
 */
export function catalogsOf({ catalog = [], catalogs }: CallOptions, plain: URL | undefined): string[] {
  const isThere = plain?.protocol === 'file:' && existsSync(plain);
  const hasSystem = !isThere && process.env.XML_CATALOG_FILES === undefined && existsSync(SYSTEM_CATALOG);
  const defaults = hasSystem ? [pathToFileURL(SYSTEM_CATALOG).href] : NODE_PLATFORM.catalogs(plain);
  const sgml = (catalogs && process.env.SGML_CATALOG_FILES?.split(delimiter).filter(Boolean)) || [];
  return [...[...catalog, ...sgml].map((file) => toUrl(file).href), ...defaults];
}

export function limitsOf({ limit = {}, timeout, maxdepth, maxparserdepth, huge }: CallOptions): Partial<Limits> {
  const entries = Object.entries(limit).map(([name, text]): [string, number] => {
    if (text.trim() !== '' && Number(text) >= 0) return [name, Number(text)];
    throw wrongCall(`the limit ${name} must be a number that is not negative, but is "${text}"`);
  });
  if (timeout !== undefined) entries.push(['time', timeout * 1000]);
  if (maxdepth !== undefined) entries.push(['recursion', maxdepth]);
  if (maxparserdepth) entries.push(['documentDepth', maxparserdepth]);
  return { ...(huge && { documentDepth: Infinity, entityExpansion: Infinity }), ...Object.fromEntries(entries) };
}
