import type { XNode } from '../../tree/node.js';
import { sightingsOf, type Planned } from '../streaming/planned.js';
import type { Origin } from '../transform/origin.js';
import type { Mode } from '../../instruct/components/mode.js';
import { finishBodies, loadTree, saveTree, type Above, type Tree } from '../../export/tree.js';
import { Unsaveable } from '../../export/graph/writer.js';
import { staticsVocabulary } from '../../export/vocabulary/statics.js';
import { Runtime } from '../../expr/core/runtime.js';
import { schemaVocabulary } from '../validation/index.js';
import type { Codec } from '../../export/graph/vocabulary.js';
import { Extension, ExtensionCall, type ExtensionDefinition } from '../values/extension-functions.js';
import type { Sightings } from '../../diagnostics/warnings/sightings.js';
import type { XPathError } from '../exports.js';

// The section of a compiled stylesheet that only the build which wrote it reads.

/** A hash of all the sources, which scripts/bundle.js fills in. */
declare const BUILD_ID: string | undefined;

interface Saved extends Tree {
  readonly sightings: Sightings;
  readonly streaming: { faults: readonly XPathError[]; obstacles: Map<Mode, XPathError | undefined> } | undefined;
}

/** Tells this build from every other. */
export function buildId(): string {
  return typeof BUILD_ID === 'string' ? BUILD_ID : 'sources';
}

/**
 * Undefined for a stylesheet that cannot be saved, whose file then holds only its sources.
 * @param finishes whether to optimize first the bodies that have not been used
 */
export function writeTree(planned: Planned, origin: Origin, finishes: boolean): Uint8Array | undefined {
  const { executable, plan } = planned;
  const sightings = sightingsOf(planned).complete();
  if (finishes) finishBodies(executable);
  const streaming = plan && {
    faults: plan.faults,
    obstacles: new Map(Array.from(executable.initialModes.values(), (mode) => [mode, plan.obstacle(mode)])),
  };
  const saved: Saved = { executable, sightings, streaming };
  // Static values that came of the clock or the like are kept as they were, if they can be.
  for (const savesValues of origin.findings.isVolatile ? [true, false] : [false]) {
    try {
      return saveTree(saved, vocabularyOf(origin, savesValues));
    } catch (error) {
      if (!(error instanceof Unsaveable)) throw error;
      planned.unsaveable = error.message;
    }
  }
  return undefined;
}

/**
 * If it fails, the sources are compiled.
 * @param moduleAt parses a module of the file, by its key in `Executable.modules`
 */
export function readTree(bytes: Uint8Array, origin: Origin, moduleAt: (uri: string) => XNode): Planned {
  const { host, functions } = origin;
  const loader = { limits: host.limits, warn: host.warn, functions, module: moduleAt, above: vocabularyOf(origin) };
  const { executable, sightings, streaming } = loadTree<Saved>(bytes, loader);
  // The findings serve `explain` alone, which compiles the sources.
  const plan = streaming && {
    faults: streaming.faults,
    findings: new Map(),
    obstacle: (mode: Mode) => streaming.obstacles.get(mode),
  };
  return { executable, plan, sightings };
}

/** A function of the caller's is saved as its name. */
function vocabularyOf(origin: Origin, savesValues: boolean = false): Above {
  const { functions, staticParams } = origin;
  let runtime: Runtime | undefined;
  const statics = staticsVocabulary(
    { runtime: () => (runtime ??= new Runtime(origin.laterHost())), parameter: (key) => staticParams.get(key) },
    savesValues,
  );
  const extensions: Codec<Extension> = {
    owns: (value) => value instanceof Extension,
    parts: ({ name, parameterTypes }) => [name, parameterTypes?.length ?? 0],
    make: ([name, arity]) => (functions?.find(name, arity) as ExtensionDefinition).extension,
  };
  return (hasSchemas) => [
    { classes: [ExtensionCall], codecs: [extensions] },
    statics,
    hasSchemas ? schemaVocabulary() : {},
  ];
}
