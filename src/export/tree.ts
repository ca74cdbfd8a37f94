import { isRecoverable } from '../base/error.js';
import { Executable, type Supplied } from '../instruct/runtime/executable.js';
import type { XNode } from '../tree/node.js';
import { Malformed, readGraph } from './graph/reader.js';
import { joined, type Graph, type Vocabulary } from './graph/vocabulary.js';
import { writeGraph } from './graph/writer.js';
import type { Locations } from './sites.js';
import { Sites, asSite } from './sites.js';
import { nodeCodecs } from './vocabulary/nodes.js';
import { programVocabulary } from './vocabulary/program.js';
import { valueVocabulary } from './vocabulary/values.js';
import { WARNING_CLASSES } from './vocabulary/warnings.js';

/** What is saved: a compiled stylesheet, and any plain data beside it, such as its warnings. */
export interface Tree {
  readonly executable: Executable;
}

/** The vocabulary of the layers above: the caller's functions and, where it is needed, that of schemas. */
export type Above = (hasSchemas: boolean) => readonly Partial<Vocabulary>[];

export interface Loader extends Supplied {
  /** Reads a module again, by its key in `Executable.modules`. */
  module(uri: string): XNode;
  readonly above?: Above;
}

type Header = [modules: string[], hasSchemas: boolean, shapes: Graph['shapes'], strings: Graph['strings']];

/**
 * Saves a stylesheet as far as it has been compiled: a body that is not finished is finished after it is loaded.
 * The bytes serve only this build. Throws `Unsaveable`.
 */
export function saveTree(tree: Tree, above?: Above): Uint8Array {
  const { supplied, modules, usesSchemas } = tree.executable;
  const sites = new Sites();
  const { records, offsets, shapes, strings } = writeGraph(tree, vocabularyOf(supplied, sites, above?.(usesSchemas)));
  const header: Header = [[...modules.keys()], usesSchemas, shapes, strings];
  return pack([new Uint8Array(offsets.buffer), records, toJson(header), ...sites.pages.map(toJson)]);
}

/** Loads what `saveTree` saved, but for the bodies, which wait for their first use. It keeps the bytes. Throws `Malformed`. */
export function loadTree<T extends Tree>(bytes: Uint8Array, loader: Loader): T {
  const [offsets, records, header, ...pages] = unpack(bytes);
  const [modules, hasSchemas, shapes, strings] = fromJson<Header>(header);
  const { limits, warn, functions } = loader;
  const sites = new Sites((page) => fromJson<Locations>(pages[page]));
  const tree = readGraph(
    { records, offsets: wordsOf(offsets), shapes, strings },
    vocabularyOf({ limits, warn, functions }, sites, loader.above?.(hasSchemas)),
  ) as T;
  if (!(tree?.executable instanceof Executable)) throw new Malformed('it holds no stylesheet');
  const unreadModules = new Map(modules.map((uri) => [uri, () => loader.module(uri)]));
  Object.assign(tree.executable, { modules: new Map(), unreadModules });
  return tree;
}

/** Optimizes every body, so that no run of the saved stylesheet has to. */
export function finishBodies({ bodies, modes }: Executable): void {
  for (const body of bodies) {
    // To mark them later would load every branch.
    if (body.kind === 'template' || body.kind === 'function') body.withTailCalls(body.kind === 'template');
    else body.finish();
  }
  for (const rule of modes.flatMap(({ rules }) => rules.rules())) {
    try {
      void [rule.filing, rule.frameSize];
    } catch (error) {
      // A run raises it if it tries the pattern.
      if (!isRecoverable(error)) throw error;
    }
  }
}

export function vocabularyOf(supplied: Supplied, sites: Sites, above: readonly Partial<Vocabulary>[] = []): Vocabulary {
  const own = [{ codecs: [sites] }, valueVocabulary(), programVocabulary(supplied), { classes: WARNING_CLASSES }];
  return { ...joined([...own, ...above, { codecs: nodeCodecs() }]), standIns: { site: asSite } };
}

function toJson(value: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(value));
}

function fromJson<T>(bytes: Uint8Array): T {
  try {
    return JSON.parse(new TextDecoder().decode(bytes)) as T;
  } catch (cause) {
    throw new Malformed('a table is not JSON', { cause });
  }
}

/** Their number and lengths come first, in this machine's byte order, as the offsets are. */
function pack(parts: readonly Uint8Array[]): Uint8Array {
  const all = [new Uint8Array(Uint32Array.from([parts, ...parts], ({ length }) => length).buffer), ...parts];
  const bytes = new Uint8Array(all.reduce((sum, { length }) => sum + length, 0));
  all.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

function wordsOf(bytes: Uint8Array): Uint32Array {
  return new Uint32Array(new Uint8Array(bytes.subarray(0, bytes.length & ~3)).buffer);
}

function unpack(bytes: Uint8Array): Uint8Array[] {
  const [count = 0] = wordsOf(bytes.subarray(0, 4));
  let at = (count + 1) * 4;
  const lengths = wordsOf(bytes.subarray(4, at));
  const parts = Array.from(lengths, (length) => bytes.subarray(at, (at += length)));
  if (at !== bytes.length) throw new Malformed('its parts do not add up');
  return parts;
}
