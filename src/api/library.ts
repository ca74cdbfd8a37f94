import { checkOptions, runChecked } from './calls/check-options.js';
import { makeNodesPrintable } from './values/printing.js';
import { fullEngine } from './full-engine.js';
import { guarded } from '../base/failures.js';
import type { Library } from './interfaces.js';
import type { Platform } from '../resources/platform.js';
import { Session } from './session.js';
import { CompiledStylesheet } from './transform/stylesheet.js';
import { XPathProgram } from './xpath.js';
import type { Task } from '../base/task.js';
import { runAsync } from './run-async.js';
import type { XPathOptions, EvaluateOptions } from './options.js';

export type { Library };

export function createLibrary(platform: Platform): Library {
  makeNodesPrintable();
  return {
    parseXml(source, options = {}) {
      checkOptions('parseXml', options);
      const session = new Session(fullEngine(platform), options);
      return guarded(() => session.loader.source(source, session.baseUri, 'source', options.html));
    },
    compile(source, options: object = {}) {
      checkOptions('compile', options);
      return guarded(() => new CompiledStylesheet(new Session(fullEngine(platform), { ...options }), source));
    },
    async compileAsync(source, options = {}) {
      checkOptions('compileAsync', options);
      const session = new Session(fullEngine(platform), { ...options });
      // eslint-disable-next-line require-yield -- a compilation cannot go on after a wait, and so starts again
      const compiling = function* (): Task<CompiledStylesheet> {
        return new CompiledStylesheet(session, source);
      };
      return runAsync(session, compiling, options.signal);
    },
    compileXPath(xpath, options: object = {}) {
      checkOptions('compileXPath', options);
      return guarded(() => new XPathProgram(fullEngine(platform), xpath, { ...options }));
    },
    evaluate(xpath, given = {}) {
      return runChecked('evaluate', given as XPathOptions & EvaluateOptions, undefined, (options) =>
        guarded(
          () => new XPathProgram(fullEngine(platform), xpath, options, Object.keys(options.variables ?? {})),
        ).evaluateBy(undefined, options),
      );
    },
  };
}
