import { Deadline } from '../base/deadline.js';
import { XNode } from '../tree/node.js';
import { IntegerRange, toItems } from '../value/sequence.js';
import type { PointerEvaluator } from '../xml/xinclude/xpointer.js';
import { guarded } from '../base/failures.js';
import { newTransformFunction } from './fn-transform/transform.js';
import type { Library } from './interfaces.js';
import type { Platform } from '../resources/platform.js';
import { type Engine, Session } from './session.js';
import { CompiledStylesheet } from './transform/stylesheet.js';
import { XPathProgram } from './xpath.js';

export type { Library };

/** Milliseconds for one XPointer, in a call that has no time limit. */
const POINTER_TIME = 10_000;

export function createLibrary(platform: Platform): Library {
  // An XPointer comes from a source document, so it may read nothing. Folding its constants would be off the clock.
  const evaluatePointer: PointerEvaluator = (xpath, context, namespaces, deadline) => {
    const options = {
      namespaces: Object.fromEntries(namespaces.entries()),
      backwardsCompatible: true,
      optimize: false,
    };
    const { limits } = deadline;
    const own = limits.time === Infinity ? new Deadline({ ...limits, time: POINTER_TIME }) : deadline;
    const program = new XPathProgram(newEngine(), xpath, options);
    const select = (): XNode[] => {
      const { value } = program.evaluateBy(own, { context, access: 'none', limits });
      return value instanceof IntegerRange ? [] : toItems(value).filter((item) => item instanceof XNode);
    };
    // One operation on a huge value does not look at the clock.
    return platform.interruptible?.(select, deadline) ?? select();
  };
  // Each program has its own, which keeps what fn:transform compiles for as long as the program lasts.
  const newEngine = (): Engine => ({ platform, transform: newTransformFunction(), evaluatePointer });
  return {
    parseXml(source, options = {}) {
      const session = new Session(newEngine(), options);
      return guarded(() => session.loader.source(source, session.baseUri, 'source', options.html));
    },
    compile(source, options = {}) {
      return guarded(() => new CompiledStylesheet(new Session(newEngine(), { ...options }), source));
    },
    async compileAsync(source, options = {}) {
      const session = new Session(newEngine(), { ...options });
      return session.journal.runAsync(
        () => session.timed(() => new CompiledStylesheet(session, source)),
        options.signal,
      );
    },
    compileXPath(xpath, options = {}) {
      return guarded(() => new XPathProgram(newEngine(), xpath, { ...options }));
    },
    evaluate(xpath, options = {}) {
      return guarded(
        () => new XPathProgram(newEngine(), xpath, options, Object.keys(options.variables ?? {})),
      ).evaluate(options);
    },
  };
}
