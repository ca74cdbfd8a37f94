import { newQuery } from './query/index.js';
import { checkOptions, runChecked } from './calls/check-options.js';
import { makeNodesPrintable } from './values/printing.js';
import { fullEngine } from './full-engine.js';
import { guarded } from '../base/failures.js';
import type { Library } from './interfaces.js';
import type { Platform } from '../resources/platform.js';
import { Session } from './session.js';
import { compilingSession, openStylesheet } from './transform/open.js';
import { XPathProgram } from './xpath.js';
import { retryAsync } from './run-async.js';
import { importSchemas, newSchema } from './validation/index.js';
import type { XPathOptions, EvaluateOptions } from './options.js';
import { validationOf, validated } from './schema-options.js';

export type { Library };

export function createLibrary(platform: Platform): Library {
  makeNodesPrintable();
  return {
    parseXml(source, options = {}) {
      checkOptions('parseXml', options);
      const session = new Session(fullEngine(platform), options);
      return guarded(() => {
        const scope = validationOf(options) && importSchemas(session, [], 'xquery');
        return validated(session.loader.source(source, session.baseUri, 'source', options.html), scope, session);
      });
    },
    compile(source, options: object = {}) {
      checkOptions('compile', options);
      return guarded(() => openStylesheet(compilingSession(fullEngine(platform), { ...options }), source));
    },
    async compileAsync(source, options = {}) {
      checkOptions('compileAsync', options);
      const session = compilingSession(fullEngine(platform), { ...options });
      return retryAsync(session, () => openStylesheet(session, source), options.signal);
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

    compileSchema(sources, options: object = {}) {
      checkOptions('compileSchema', options);
      return guarded(() => newSchema(new Session(fullEngine(platform), { ...options }), sources));
    },
    async compileSchemaAsync(sources, options = {}) {
      checkOptions('compileSchema', options);
      const session = new Session(fullEngine(platform), { ...options });
      return retryAsync(session, () => newSchema(session, sources), options.signal);
    },

    compileQuery(source, options: object = {}) {
      checkOptions('compileQuery', options);
      return guarded(() => newQuery(new Session(fullEngine(platform), { ...options }), source));
    },
    async compileQueryAsync(source, options = {}) {
      checkOptions('compileQuery', options);
      const session = new Session(fullEngine(platform), { ...options });
      return retryAsync(session, () => newQuery(session, source), options.signal);
    },
  };
}
