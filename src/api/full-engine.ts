import { Deadline } from '../base/deadline.js';
import type { FunctionLibrary } from '../expr/core/static-context.js';
import { CRYPTO_FUNCTIONS } from '../functions/exslt/crypto.js';
import { REGEXP_FUNCTIONS } from '../functions/exslt/regexp.js';
import { DeclaredFunctions, combineLibraries } from '../functions/library.js';
import { Prefetcher } from '../resources/ahead/prefetcher.js';
import { readBody } from '../resources/bodies.js';
import { Archives } from '../resources/archives.js';
import { Catalogs } from '../resources/catalogs.js';
import { Collections } from '../resources/collections.js';
import { OpenSource, openText } from '../resources/open-source.js';
import { parseInPieces } from '../resources/pieces.js';
import type { Platform } from '../resources/platform.js';
import { LibraryPackages } from '../style/packages/use-package.js';
import { XNode } from '../tree/node.js';
import { dateEqualities } from '../value/date-equalities.js';
import { useDateEqualities } from '../value/hash-index.js';
import { useRegexFeatures } from '../value/regex/compile.js';
import { REGEX_FEATURES } from '../value/regex/optional.js';
import { IntegerRange, toItems } from '../value/sequence.js';
import { usePlainReader } from '../xml/parser/optional.js';
import { PlainReader } from '../xml/parser/plain.js';
import { expandIncludes } from '../xml/xinclude.js';
import type { PointerEvaluator } from '../xml/xinclude/xpointer.js';
import type { Limits } from '../base/limits.js';
import { Readings } from './fn-transform/readings.js';
import { newTransformFunction } from './fn-transform/transform.js';
import { streamingCompiler } from './streaming/planned.js';
import { streamResources } from './streaming/resources.js';
import type { StaticOptions } from './options.js';
import { parseModule } from './parse-module.js';
import type { Engine, Features } from './session.js';
import { compileSupplied, importSchemas } from './validation/index.js';
import { extensionsOf } from './xpath-context.js';
import { loadXQueryModule } from './query/index.js';
import { XPathProgram } from './xpath.js';

/** Milliseconds for one XPointer, in a call that has no time limit. */
const POINTER_TIME = 10_000;

const RARE_EXSLT = new DeclaredFunctions(() => [...CRYPTO_FUNCTIONS, ...REGEXP_FUNCTIONS]);

useRegexFeatures(REGEX_FEATURES);
usePlainReader(PlainReader);
useDateEqualities(dateEqualities);

/** An engine with every feature. Each program has its own, which keeps what fn:transform compiles for it. */
export function fullEngine(platform: Platform): Engine {
  const features: Required<Features> = {
    Archives,
    Catalogs,
    Collections,
    LibraryPackages,
    OpenSource,
    Prefetcher,
    readBody,
    openText,
    parseInPieces,
    parseModule,
    Readings,
    expandIncludes,
    evaluatePointer: pointerEvaluator(platform),
    extensionFunctions,
    streamingCompiler,
    streamResources,
    importSchemas,
    compileSupplied,
    loadXQueryModule,
  };
  return { platform, features, transform: newTransformFunction() };
}

function extensionFunctions(options: StaticOptions, limits: Limits): FunctionLibrary {
  const own = extensionsOf(options, limits);
  return own === undefined ? RARE_EXSLT : combineLibraries(own, RARE_EXSLT);
}

/** An XPointer comes from a source document, so it may read nothing. Folding its constants would be off the clock. */
function pointerEvaluator(platform: Platform): PointerEvaluator {
  return (xpath, context, namespaces, deadline) => {
    const options = {
      namespaces: Object.fromEntries(namespaces.entries()),
      backwardsCompatible: true,
      optimize: false,
    };
    const { limits } = deadline;
    const own = limits.time === Infinity ? new Deadline({ ...limits, time: POINTER_TIME }) : deadline;
    const program = new XPathProgram(fullEngine(platform), xpath, options);
    const select = (): XNode[] => {
      const { value } = program.evaluateBy(own, { context, access: 'none', limits });
      return value instanceof IntegerRange ? [] : toItems(value).filter((item) => item instanceof XNode);
    };
    // One operation on a huge value does not look at the clock.
    return platform.interruptible?.(select, deadline) ?? select();
  };
}
