import { crc32 } from '../../base/crc32.js';
import { isRecoverable } from '../../base/error.js';
import { wrongCall } from '../../base/failures.js';
import { type Checksum, damaged, readContainer } from '../../export/container.js';
import type { Content } from '../../resources/finder.js';
import { type Findings, keyOfQuestion, SavedSource } from '../../resources/findings.js';
import type { XNode } from '../../tree/node.js';
import type { CompileOptions } from '../options.js';
import { Session } from '../session.js';
import type { Planned } from '../streaming/planned.js';
import { Origin } from '../transform/origin.js';
import type { Value } from '../../value/sequence.js';
import type { XdmValue } from '../values/xdm-value.js';
import { XPathProgram } from '../xpath.js';
import { type Header, headerOf, SAVED_OPTIONS, type SavedText } from './header.js';
import {
  contentOf,
  isSameContent,
  packagesOf,
  restoredAnswer,
  restoredError,
  restoredText,
  savedOptionsOf,
  schemaDocumentsOf,
  signaturesOf,
} from './inputs.js';
import { relocationOf } from './relocation.js';
import { sealOf } from './seal.js';
import { expressionFor } from './static-values.js';
import { buildId, readTree } from './tree.js';

export interface SavedFile {
  readonly header: Header;
  readonly sections: readonly Uint8Array[];
}

export interface Opened {
  readonly origin: Origin;
  /** Undefined where the tree does not serve, and the sources must be compiled. */
  readonly loaded: Planned | undefined;
}

export function readFile(bytes: Uint8Array, name: string, checksum: Checksum): SavedFile {
  const container = readContainer(bytes, checksum, name);
  return { header: headerOf(container, name), sections: container.sections };
}

/**
 * The caller's options go before those of the file, which has no say in what may be read or called.
 * @param isFromFile of the compiled file itself
 */
export function openSaved(session: Session, found: Content, isFromFile: boolean): Opened {
  const { engine, journal } = session;
  const findings = journal.findings as Findings;
  const checksum = engine.platform.crc32 ?? crc32;
  const { file, origin, hasOwnSources } = journal.remember('saved', () => {
    const name = found.uri ?? 'the compiled stylesheet';
    if (typeof found.content === 'string') {
      throw wrongCall(`${name} has been decoded as text`, 'give its bytes or its URL');
    }
    const file = readFile(found.content, name, checksum);
    const { header, sections } = file;
    const given: CompileOptions = session.options;
    const sourcesOf = (texts: readonly SavedText[] | undefined): SavedSource[] | undefined =>
      texts?.map((text) => new SavedSource(restoredText(text, sections)));
    const hasOwnSources =
      (Boolean(given.packages?.length) && !areSame(packagesOf(session), header.packages, sections)) ||
      (given.schemas !== undefined && !areSame(schemaDocumentsOf(session), header.schemas, sections));
    const options: Record<string, unknown> = {
      ...given,
      packages: given.packages?.length ? given.packages : sourcesOf(header.packages),
      schemas: given.schemas ?? sourcesOf(header.schemas),
    };
    for (const option of SAVED_OPTIONS) options[option] ??= header.options[option];

    for (const [key, [, answer]] of findings.answers)
      if ('value' in answer && answer.value === found) findings.answers.delete(key);
    for (const finding of header.findings) {
      const { ask, uri, publicId, bases } = finding;
      const key = keyOfQuestion(finding);
      if (!findings.answers.has(key))
        findings.answers.set(key, [{ ask, uri, publicId, bases }, restoredAnswer(finding, sections)]);
    }
    // Packages and schemas of the caller's own may name documents that the file has never seen.
    findings.serves = hasOwnSources ? 'first' : 'only';

    const origin = new Origin(
      new Session(engine, options, journal, session.deadline),
      restoredText(header.principal, sections),
      isFromFile,
    );
    origin.relocation = relocationOf(header.principal.uri, found.uri, engine.platform);
    for (const [key, expression] of Object.entries(header.staticParams)) {
      if (expression !== null) origin.staticParams.saved.set(key, () => evaluateSaved(expression, session, name).value);
    }
    return { file, origin, hasOwnSources };
  });
  const { header, sections } = file;
  const isSealed = (): boolean => header.tree?.seal === sealOf(header, sections, checksum);
  return {
    origin,
    loaded: !hasOwnSources && header.tree?.build === buildId() && isSealed() ? treeOf(file, origin) : undefined,
  };
}

function evaluateSaved(expression: string, { engine, limits }: Session, name: string): XdmValue {
  try {
    return new XPathProgram(engine, expression, { limits, optimize: false }).evaluate({ access: 'none', limits });
  } catch (error) {
    throw isRecoverable(error) ? damaged(`a static parameter cannot be read: ${error.message}`, name) : error;
  }
}

function areSame(
  given: readonly Content[] | undefined,
  saved: readonly SavedText[] | undefined,
  sections: readonly Uint8Array[],
): boolean {
  return (
    given?.length === saved?.length &&
    (saved ?? []).every((text, i) => isSameContent((given as Content[])[i], restoredText(text, sections)))
  );
}

/** Undefined unless the tree is what this build would make of the sources, with these options. */
export function treeOf({ header, sections }: SavedFile, origin: Origin): Planned | undefined {
  const { tree } = header;
  const { options, staticParams, session } = origin;
  if (tree?.build !== buildId() || tree.functions !== signaturesOf(options)) return undefined;
  const { compatibility } = options.compatibility === tree.compatibility ? header.options : options;
  if (JSON.stringify(savedOptionsOf({ ...options, compatibility })) !== JSON.stringify(savedOptionsOf(header.options)))
    return undefined;
  try {
    for (const [name, expression] of Object.entries(header.staticParams)) {
      staticParams.asked.add(name);
      const given = staticParams.has(name) ? expressionFor(name, staticParams.get(name) as Value) : null;
      if (given !== expression && (given !== null || !staticParams.saved.has(name))) return undefined;
    }
    const warnings = tree.warnings.map(restoredError);
    const planned = readTree(sections[tree.section], origin, (uri) => moduleAt(uri, origin));
    if (planned !== undefined) warnings.forEach(session.warn);
    return planned;
  } catch {
    // The sources are the authority, and tell what is wrong if anything is.
    return undefined;
  }
}

function moduleAt(uri: string, origin: Origin): XNode {
  const { session, findings } = origin;
  if (uri === (origin.uri ?? '')) return origin.root.root;
  return session.journal.remember(`saved module ${uri}`, () => {
    const read = findings.read().map(contentOf);
    const found = [...packagesOf(session), ...read].find((one) => (one.uri ?? '') === uri);
    if (found === undefined) throw damaged(`it does not hold the module ${uri}`);
    return session.loader.module(found);
  });
}
