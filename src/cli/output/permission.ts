import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { below } from '../../resources/access.js';
import { XPathError } from '../../base/error.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { CallOptions } from '../call.js';
import { writing } from './descriptors.js';
import { displayName } from './files.js';
import { followLinks } from './links.js';

/** The file that the URI of a result document names, if it is in the folder of the output or in another allowed one. */
export function permittedPath(uri: string, folder: string, { allowWrite = [], writesubtree }: CallOptions): string {
  const path = pathOf(uri);
  const target = targetOf(path);
  if ([folder, ...allowWrite, writesubtree ?? folder].some((allowed) => isWithin(target, allowed))) return path;
  throw refusal(path, `it leads out of ${folder}`, 'allow its folder with --allow-write');
}

/** Applies xsltproc's restrictions, which hold for the principal result too. */
export function requireWritable(path: string, { nowrite, nomkdir, writesubtree }: CallOptions): void {
  if (nowrite) throw refusal(path, '--nowrite forbids it');
  if (nomkdir && !existsSync(dirname(targetOf(path)))) throw refusal(path, '--nomkdir forbids making its folder');
  if (writesubtree !== undefined && !isWithin(targetOf(path), writesubtree)) {
    throw refusal(path, `--writesubtree keeps results within ${writesubtree}`);
  }
}

export function pathOf(uri: string): string {
  const cannotWrite = (reason: string, hint?: string): XPathError =>
    new XPathError('JUTE0021', `cannot write ${uri}: ${reason}`, { hint });
  let path: string | undefined;
  try {
    if (new URL(uri).host === '') path = fileURLToPath(uri);
  } catch {
    // It has another scheme, or an escape that no name can hold.
  }
  if (path === undefined || path.includes('\0')) throw cannotWrite('it is not the URL of a local file');
  const mark = /[?#]/.exec(uri)?.[0];
  if (mark !== undefined) {
    const hint = `write it as ${encodeURIComponent(mark)}, as encode-for-uri() does`;
    throw cannotWrite(`the "${mark}" would cut the name of the file short`, hint);
  }
  if (/[/\\]$/.test(path)) throw cannotWrite('it names a folder');
  return path;
}

function targetOf(path: string): string {
  return writing(displayName(path), () => followLinks(path));
}

function isWithin(target: string, folder: string): boolean {
  const prefix = folder.startsWith('file:') ? new URL(folder) : pathToFileURL(folder);
  return below(prefix, NODE_PLATFORM)(pathToFileURL(target));
}

function refusal(path: string, reason: string, hint?: string): XPathError {
  return new XPathError('JUTE0021', `writing ${displayName(path)} is not allowed: ${reason}`, { hint });
}
