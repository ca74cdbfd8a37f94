import { fullEngine } from './full-engine.js';
import { guarded } from '../base/failures.js';
import type { Library } from './interfaces.js';
import type { Platform } from '../resources/platform.js';
import { Session } from './session.js';
import { CompiledStylesheet } from './transform/stylesheet.js';
import { XPathProgram } from './xpath.js';
import { Task } from '../base/task.js';
import { runAsync } from './run-async.js';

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
      // eslint-disable-next-line require-yield -- a compilation cannot go on after a wait, and so starts again
      const compiling = function* (): Task<CompiledStylesheet> {
        return new CompiledStylesheet(session, source);
      };
      return runAsync(session, compiling, options.signal);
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
