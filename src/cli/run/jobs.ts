import { closeSync, openSync, readSync } from 'node:fs';
import { basename, extname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { wrongCall } from '../../base/failures.js';
import { XPathError } from '../../base/error.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { Call, CallOptions, CommandName, Job } from '../call.js';
import { reasonOf } from '../output/descriptors.js';
import { displayName } from '../output/files.js';
import { statOf, toUrl } from './operands.js';

/** A source, with the path of its result within an output folder. */
interface Member {
  readonly source: string;
  readonly name: string;
}

/** Whether the sources are several, or a folder. */
export function isBatch({ command, sources }: Call): boolean {
  return takesMany(command) && (sources.length > 1 || sources.some(isFolder));
}

export function jobsOf(call: Call): Job[] {
  const { command, sources, options } = call;
  const { output } = options;
  if (command === 'check') return [{ source: options.source, output: undefined, addsExtension: false }];
  const isMany = isBatch(call);
  if (!takesMany(command) || output === undefined || output === '-' || !(isMany || namesFolder(output))) {
    const all = isMany
      ? sources.flatMap((source) => membersOf(source, options)).map(({ source }) => source)
      : [sources[0]];
    return all.map((source) => ({ source, output, addsExtension: false }));
  }
  if (statOf(output)?.isDirectory() === false) throw wrongCall(`the output must be a folder, but ${output} is a file`);
  if (sources.length === 0) return [{ source: undefined, output: join(output, 'output'), addsExtension: true }];
  const taken = new Map<string, string>();
  return sources
    .flatMap((source) => membersOf(source, options))
    .map(({ source, name }) => {
      const path = join(output, name.slice(0, name.length - extname(name).length));
      const rival = taken.get(path);
      if (rival !== undefined) throw wrongCall(`the results of ${rival} and ${source} would have the same name`);
      taken.set(path, source);
      return { source, output: path, addsExtension: true };
    });
}

function takesMany(command: CommandName): boolean {
  return command === 'transform' || command === 'query' || command === 'validate';
}

function isFolder(operand: string): boolean {
  return operand !== '-' && statOf(operand)?.isDirectory() === true;
}

function namesFolder(output: string): boolean {
  return output.endsWith('/') || output.endsWith(sep) || isFolder(output);
}

/** A folder stands for the documents in it and below, but for those in the output folder. */
function membersOf(source: string, options: CallOptions): Member[] {
  if (!isFolder(source)) return [{ source, name: source === '-' ? 'output' : basename(source) }];
  const folder = resolve(fileURLToPath(toUrl(source)));
  const results = join(resolve(options.output ?? folder), sep);
  const isResult = (path: string): boolean => path.startsWith(results) && !join(folder, sep).startsWith(results);
  let paths: string[];
  try {
    paths = (NODE_PLATFORM.list(toUrl(source), true) ?? []).map((url) => fileURLToPath(url));
  } catch (error) {
    throw new XPathError('FODC0002', `cannot list ${source}: ${reasonOf(error)}`);
  }
  paths = paths.filter((path) => !isResult(path) && isSource(path, options));
  if (paths.length === 0) {
    const kind = options.json ? 'JSON' : options.html ? 'HTML' : 'XML';
    throw new XPathError('FODC0002', `the folder ${source} holds no ${kind} file`);
  }
  return paths.map((path) => ({ source: displayName(path), name: relative(folder, path) }));
}

function isSource(path: string, { json, html, schema, isQuery }: CallOptions): boolean {
  if (isQuery && path.endsWith('.bak')) return false;
  if (schema !== undefined && (/\.(sch|svrl)$/i.test(path) || schema.some((file) => resolve(file) === path)))
    return false;
  if (json) return /\.json$/i.test(path);
  if (html) return /\.x?html?$/i.test(path);
  if (/\.(xml|xhtml|svg|dita)$/i.test(path)) return true;
  return !/\.(xslt?|xsd|dtd|ent|mod)$/i.test(path) && hasXmlDeclaration(path);
}

function hasXmlDeclaration(path: string): boolean {
  const start = Buffer.alloc(16);
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    // It may be a source, so the run should say why it cannot be read.
    return true;
  }
  return start.toString('latin1').replaceAll('\0', '').includes('<?xml');
}
