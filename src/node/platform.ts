import { accessSync, constants, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, join, parse, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inflateWith } from '../resources/inflate.js';
import type { Fetched, FileFacts, Platform } from '../resources/platform.js';
import { useHostKeeper } from '../serialize/sink.js';
import { useHostDecoder } from '../xml/codec.js';
import { useHostEncodings } from '../xml/encodings.js';
import { decodeNatively } from './decoder.js';
import { NODE_ENCODINGS } from './encodings.js';
import { parseHtml } from './html.js';
import { fetchAsync, fetchSync } from './http.js';

import { interruptible } from './interrupt.js';
import { largeFile } from './large-file.js';
import { library } from './libraries.js';
import { LongText } from './long-text.js';
import { useHostComparison } from '../base/same-text.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

useHostDecoder(decodeNatively);
useHostEncodings(NODE_ENCODINGS);
useHostKeeper(() => new LongText());
useHostComparison((a, b) => Buffer.compare(a, b) === 0);

export const NODE_PLATFORM: Platform = {
  currentUrl: () => pathToFileURL(join(process.cwd(), sep)).href,

  canonical,

  identify(url) {
    try {
      const { dev, ino } = statSync(url, { bigint: true });
      // Some file systems do not number their files.
      return ino === 0n ? realPath(fileURLToPath(url)) : `${dev} ${ino}`;
    } catch {
      return undefined;
    }
  },

  md5: (content) => process.getBuiltinModule('node:crypto').createHash('md5').update(content).digest('hex'),

  crc32: (bytes) => process.getBuiltinModule('node:zlib').crc32(bytes),

  interruptible,

  isOpen: () => false,

  fetch(url, mayWait, signal) {
    if (url.protocol === 'file:') return readFile(url);
    if (!/^(https?|data):$/.test(url.protocol)) throw new Error(`the scheme ${url.protocol} is not supported`);
    return mayWait ? fetchAsync(url, signal) : fetchSync(url);
  },

  largeFile,

  describe,

  inflate: inflateWith(() => library('fflate').Inflate),

  list(url, recurse) {
    if (url.protocol !== 'file:' || !statSync(url, { throwIfNoEntry: false })?.isDirectory()) return undefined;
    return filesIn(fileURLToPath(url), recurse).map((path) => pathToFileURL(path).href);
  },

  parseHtml,

  catalogs() {
    const names = process.env.XML_CATALOG_FILES?.split(/\s+/).filter((name) => name !== '') ?? [];
    return names.map((name) => (/^[a-z][a-z0-9+.-]+:/i.test(name) ? name : pathToFileURL(name).href));
  },
};

function canonical(url: URL): URL {
  if (url.protocol !== 'file:' || url.host !== '') return url;
  const real = realUrl(url);
  const drive = /^\/[a-z]:\//i.exec(url.pathname)?.[0].toUpperCase();
  if (real.host === '' || drive === undefined) return real;
  // Windows gives the share behind a mapped drive. What stays within the drive is as local as the user made it.
  const share = realUrl(new URL(`file://${drive}`)).href.replace(/\/?$/, '/');
  return `${real.href}/`.startsWith(share) ? new URL(`file://${drive}${real.href.slice(share.length)}`) : real;
}

function realUrl(url: URL): URL {
  return pathToFileURL(realPath(fileURLToPath(url)));
}

/** A path without symbolic links. What does not exist is taken as written, below the part that does. */
export function realPath(path: string): string {
  const whole = existingPath(path);
  if (whole !== undefined) return whole;
  const { root } = parse(path);
  const steps = path.slice(root.length).split(sep === '/' ? '/' : /[\\/]/);
  // A document may name a path of any length, so the part that exists is found by bisection.
  let [found, missing, real] = [0, steps.length, existingPath(root || '.') ?? root];
  while (missing - found > 1) {
    const middle = (found + missing) >> 1;
    const start = existingPath(root + steps.slice(0, middle).join(sep));
    if (start === undefined) missing = middle;
    else [found, real] = [middle, start];
  }
  return join(real, steps.slice(found).join(sep));
}

function existingPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

function describe(url: URL): FileFacts | undefined {
  const stats = url.protocol === 'file:' ? statSync(url, { throwIfNoEntry: false }) : undefined;
  if (stats === undefined) return undefined;
  const path = fileURLToPath(url);
  const allows = (mode: number): boolean => {
    try {
      accessSync(path, mode);
      return true;
    } catch {
      return false;
    }
  };
  const properties = {
    path,
    'absolute-path': path,
    'canonical-path': realPath(path),
    'is-hidden': basename(path).startsWith('.'),
    'can-read': allows(constants.R_OK),
    'can-write': allows(constants.W_OK),
    'can-execute': allows(constants.X_OK),
  };
  return { length: stats.size, modified: stats.mtime.getTime(), properties };
}

function readFile(url: URL): Fetched {
  try {
    return { content: readFileSync(url) };
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason === undefined ? error : new Error(reason, { cause: error });
  }
}

/** A link to a folder is not followed, so the walk ends and stays inside. Hidden files are left out. */
function filesIn(folder: string, recurse: boolean): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.')) return [];
    if (entry.isDirectory()) return recurse ? filesIn(path, true) : [];
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? [path] : [];
  });
}
