import { isRecoverable } from '../../base/error.js';
import { wordSum } from '../../export/word-sum.js';
import type { Found } from '../../resources/finder.js';
import type { Findings } from '../../resources/findings.js';
import type { Bytes } from '../interfaces.js';
import type { Session } from '../session.js';
import type { Planned } from '../streaming/planned.js';
import type { Origin } from '../transform/origin.js';
import type { SavedFinding } from './header.js';
import { contentOf, isSameContent, restoredText } from './inputs.js';
import { readFile, type SavedFile, treeOf } from './open.js';
import { fileOf } from './save.js';
import { expressionFor } from './static-values.js';
import { buildId, writeTree } from './tree.js';

// An entry of a cache is a compiled stylesheet that stands in for its sources only while they are as they were.

/**
 * The tree of an entry, if a compilation would now find just what that one found.
 * @returns `unsaveable` if the entry holds, and says that the stylesheet has no saved tree
 */
export function reuseEntry(bytes: Uint8Array, key: string, origin: Origin): Planned | 'unsaveable' | undefined {
  const { session, findings } = origin;
  let file: SavedFile;
  try {
    file = readFile(bytes, 'the entry', wordSum);
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
  const { header, sections } = file;
  if (header.key !== fullKey(key)) return undefined;
  if (!isSameContent(contentOf(origin.principal), restoredText(header.principal, sections))) return undefined;
  if (!header.findings.every((finding) => stillHolds(finding, sections, session))) return undefined;
  if (header.tree === undefined) return 'unsaveable';
  const planned = treeOf(file, origin);
  // What is compiled later in the run must come from the same sources as the tree.
  if (planned !== undefined) findings.serves = 'first';
  return planned;
}

/**
 * Undefined for a compilation that cannot be told to be the same another time.
 * @param warningCount how many warnings there were when the compilation ended
 */
export function newEntry(origin: Origin, planned: Planned, key: string, warningCount: number): Bytes | undefined {
  const { findings, staticParams } = origin;
  // A node is more than its XML: it has ancestors and a base URI.
  let hasNodes = false;
  for (const name of staticParams.asked) expressionFor(name, staticParams.get(name) ?? [], () => (hasNodes = true));
  if (hasNodes || !isRepeatable(findings)) return undefined;
  const warnings = [...findings.warnings.values()];
  // A body that warned when a run first used it must do so again, and so be saved unused.
  const saved = warnings.length > warningCount ? origin.recompile() : planned;
  return fileOf(origin, saved, writeTree(saved, origin, false), warnings.slice(0, warningCount), fullKey(key));
}

function fullKey(key: string): string {
  return `${buildId()} ${key}`;
}

function isRepeatable({ isVolatile, answers }: Findings): boolean {
  return !isVolatile && [...answers.values()].every(([{ ask }]) => ask === 'read' || ask === 'map');
}

/** Asks again, and so through today's `resolve`, catalogs and access. */
function stillHolds(finding: SavedFinding, sections: readonly Uint8Array[], { loader }: Session): boolean {
  const { ask, uri, text, error, value } = finding;
  let found: Found;
  try {
    if (ask !== 'read') return ask === 'map' && loader.mapped(uri)?.href === value;
    found = loader.find(finding);
  } catch (failure) {
    if (isRecoverable(failure)) return failure.message === error?.message;
    throw failure;
  }
  return text !== undefined && isSameContent(contentOf(found), restoredText(text, sections));
}
