/* eslint-disable prefer-rest-params -- a rest parameter would change the `length` of a method */
import { formatError } from '../../api/format-error.js';
import { XPathError } from '../../base/error.js';
import { DomCache } from './dom-cache.js';
import { documentOf, Program, type Run } from './program.js';
import { toDocument, toFragment } from './results.js';

const programs = new DomCache((node) => new Program(node));
const sources = new DomCache(documentOf);

/**
 * The browsers' XSLTProcessor, with XSLT 3.0. As there, a transformation that fails gives null, and the reason goes to
 * the console.
 */
export class XSLTProcessor {
  #stylesheet: Node | undefined = undefined;
  readonly #parameters = new Map<string, string>();

  /** Takes a document, or the outermost element of a stylesheet. Later changes to it take effect. */
  importStylesheet(style: Node): void {
    checkCall('importStylesheet', arguments, ['Node']);
    this.#stylesheet = style;
  }

  /** A fragment that `output` owns. If that is an HTML document, the default output method is html. */
  transformToFragment(source: Node, output: Document): DocumentFragment | null {
    checkCall('transformToFragment', arguments, ['Node', 'Document']);
    return this.#transform(source, (run) => toFragment(run, output));
  }

  transformToDocument(source: Node): Document | null {
    checkCall('transformToDocument', arguments, ['Node']);
    return this.#transform(source, toDocument);
  }

  /** The value becomes a string. As in Chromium the namespace is ignored: write the name `{uri}local` instead. */
  setParameter(_namespace: string | null, name: string, value: unknown): void {
    checkCall('setParameter', arguments, ['any', 'any', 'any']);
    this.#parameters.set(String(name), String(value));
  }

  getParameter(_namespace: string | null, name: string): string | null {
    checkCall('getParameter', arguments, ['any', 'any']);
    return this.#parameters.get(String(name)) ?? null;
  }

  removeParameter(_namespace: string | null, name: string): void {
    checkCall('removeParameter', arguments, ['any', 'any']);
    this.#parameters.delete(String(name));
  }

  clearParameters(): void {
    this.#parameters.clear();
  }

  /** Forgets the stylesheet and the parameters. */
  reset(): void {
    this.#stylesheet = undefined;
    this.#parameters.clear();
  }

  #transform<T>(source: Node, deliver: (run: Run) => T): T | null {
    try {
      if (this.#stylesheet === undefined) throw new XPathError('JUTE0010', 'importStylesheet has not been called');
      return deliver(programs.get(this.#stylesheet).prepare(sources.get(source), this.#parameters));
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      for (const each of error.errors) console.error(formatError(each));
      return null;
    }
  }

  // What Web IDL gives a built-in class.
  static {
    Object.defineProperty(this, 'name', { value: 'XSLTProcessor' });
    Object.defineProperty(this.prototype, Symbol.toStringTag, { value: this.name, configurable: true });
    for (const name of Object.getOwnPropertyNames(this.prototype)) {
      Object.defineProperty(this.prototype, name, { enumerable: name !== 'constructor' });
    }
  }
}

/** Throws the TypeErrors of a built-in method. A node may be of another window, so its class says nothing. */
function checkCall(method: string, args: IArguments, types: readonly ('Node' | 'Document' | 'any')[]): void {
  const fail = (problem: string): never => {
    throw new TypeError(`Failed to execute '${method}' on 'XSLTProcessor': ${problem}.`);
  };
  if (args.length < types.length) {
    fail(`${types.length} argument${types.length > 1 ? 's' : ''} required, but only ${args.length} present`);
  }
  types.forEach((type, i) => {
    const nodeType = (args[i] as Node | null | undefined)?.nodeType;
    const fits = type === 'any' || (type === 'Node' ? nodeType !== undefined : nodeType === Node.DOCUMENT_NODE);
    if (!fits) fail(`parameter ${i + 1} is not of type '${type}'`);
  });
}
