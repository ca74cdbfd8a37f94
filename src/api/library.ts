import { fullEngine } from './full-engine.js';
import { guarded } from '../base/failures.js';
import type { Library } from './interfaces.js';
import type { Platform } from '../resources/platform.js';
import { Session } from './session.js';
import { CompiledStylesheet } from './transform/stylesheet.js';
import { XPathProgram } from './xpath.js';

export type { Library };

export function createLibrary(platform: Platform): Library {
  return {
    parseXml(source, options = {}) {
      const session = new Session(fullEngine(platform), options);
      return guarded(() => session.loader.source(source, session.baseUri, 'source', options.html));
    },
    compile(source, options = {}) {
      return guarded(() => new CompiledStylesheet(new Session(fullEngine(platform), { ...options }), source));
    },
    async compileAsync(source, options = {}) {
      const session = new Session(fullEngine(platform), { ...options });
      return session.journal.runAsync(
        () => session.timed(() => new CompiledStylesheet(session, source)),
        options.signal,
      );
    },
    compileXPath(xpath, options = {}) {
      return guarded(() => new XPathProgram(fullEngine(platform), xpath, { ...options }));
    },
    evaluate(xpath, options = {}) {
      return guarded(
        () => new XPathProgram(fullEngine(platform), xpath, options, Object.keys(options.variables ?? {})),
      ).evaluate(options);
    },
  };
}
