import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { ExtensionFunction, JsFunction } from '../../api/options.js';
import { XPathError } from '../../base/error.js';
import { describeJs, messageOf, wrongCall } from '../../base/failures.js';
import { isPromise } from '../../resources/journal.js';
import { codeOf } from '../output/descriptors.js';
import { writeToStandardError } from '../output/terminal.js';
import { toUrl } from './operands.js';

/** The functions of --functions. Each thread loads the module for itself, since a function cannot be sent to one. */
export function loadFunctions(module: string): Record<string, ExtensionFunction> {
  logToStandardError();
  const loaded = load(module) as { __esModule?: boolean; default?: unknown } | undefined;
  const isEsModule = loaded?.__esModule === true || Object.prototype.toString.call(loaded) === '[object Module]';
  const functions = isEsModule ? loaded?.default : loaded;
  if (typeof functions !== 'object' || functions === null || Array.isArray(functions)) {
    throw wrongCall(
      `the default export of ${module} must be an object of functions, but is ${describeJs(functions)}`,
      "write export default { 'Q{urn:example}name': (text) => … }",
    );
  }
  const entries = Object.entries(functions as Record<string, ExtensionFunction>);
  return Object.fromEntries(entries.map(([name, entry]) => [name, refusingPromises(name, entry)]));
}

/** What a function logs must stay out of the result, and a thread's own console loses what is pending when it ends. */
function logToStandardError(): void {
  const { Writable } = process.getBuiltinModule('node:stream');
  const stdout = new Writable({
    write(chunk: Buffer, _: string, done: () => void): void {
      writeToStandardError(chunk.toString());
      done();
    },
  });
  Object.assign(console, new console.Console({ stdout }));
}

/** `require` takes an ES module too, and unlike `import` works in the command's cached script. */
function load(module: string): unknown {
  const url = toUrl(module);
  if (url.protocol !== 'file:' || !existsSync(url)) {
    throw wrongCall(
      `cannot load ${module}: there is no such file`,
      '--functions takes the path of a JavaScript module',
    );
  }
  try {
    return process.getBuiltinModule('node:module').createRequire(url)(fileURLToPath(url));
  } catch (error) {
    const waits = codeOf(error) === 'ERR_REQUIRE_ASYNC_MODULE';
    const reason = waits ? 'it awaits at the top level, and the command cannot wait' : messageOf(error);
    throw new XPathError('JUTE0011', `cannot load ${module}: ${reason}`, { cause: error, fatal: true });
  }
}

/** What is not a function is left for the library to report. */
function refusingPromises(name: string, entry: ExtensionFunction): ExtensionFunction {
  if (typeof entry !== 'function') {
    return typeof entry?.call === 'function'
      ? { ...entry, call: refusingPromises(name, entry.call) as JsFunction }
      : entry;
  }
  return new Proxy(entry, {
    apply(body: JsFunction, _: unknown, args: never[]): unknown {
      const result = body(...args);
      if (!isPromise(result)) return result;
      result.then(undefined, () => {});
      throw new XPathError('JUTE0011', `the function ${name}() gave a promise, but the command cannot wait`, {
        hint: "make it synchronous, or use the library's transformAsync",
        fatal: true,
      });
    },
  });
}
