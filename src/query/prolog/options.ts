import type { IToken } from 'chevrotain';
import { isRecoverable, XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { OUTPUT_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import { resolveUri } from '../../base/uri.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import {
  PARAMETER_NAMES,
  INDENT_SPACES_KEYS,
  INDENT_SPACES,
  parseParameter,
  parametersFromElement,
} from '../../serialize/parameters.js';
import { stringValueOf } from '../../syntax/tokens.js';
import { XQUERY_NS } from '../build/annotation-builder.js';
import type { QueryState } from '../build/query-state.js';
import type { QueryModule } from '../module.js';
import { uriOf } from './header.js';

const DOCUMENT = 'parameter-document';
const NAMES = [...PARAMETER_NAMES.filter((name) => name !== 'use-character-maps' && name !== 'build-tree'), DOCUMENT];

/** The option declarations of a module. Only the output declarations (XQuery 3.1 §2.2.4) mean anything to Jute. */
export class Options {
  private readonly declared = new Set<string>();
  private readonly own: OutputParameters = {};
  private fromDocument: OutputParameters = {};

  constructor(private readonly module: QueryModule) {}

  /** A bare result has no XML declaration. One that asks for XML, or for what only a declaration can say, has one. */
  outputOver(defaults: OutputParameters | undefined): OutputParameters {
    const declared = { ...this.fromDocument, ...this.own };
    const { method, standalone, version, encoding } = declared;
    const isDocument = method === 'xml' || (method !== 'adaptive' && (standalone ?? version ?? encoding) !== undefined);
    return { method: 'xml', 'omit-xml-declaration': !isDocument, ...defaults, ...declared };
  }

  declare(name: IToken, value: IToken, state: QueryState): void {
    const { uri, local, key } = state.resolve(name, XQUERY_NS);
    const isLibrary = this.module.header.targetNamespace !== undefined;
    if (INDENT_SPACES_KEYS.includes(key)) this.own[INDENT_SPACES] = stringValueOf(value);
    if (uri !== OUTPUT_NS) return;
    const fail = (code: string, message: string, hint?: string): void =>
      void state.fail(code, message, state.spanOf(name), hint);
    if (isLibrary) return fail('XQST0108', 'a library module cannot have an output declaration');
    if (!NAMES.includes(local)) {
      const hint = local === 'use-character-maps' ? `put it in a ${DOCUMENT}` : didYouMean(local, NAMES);
      return fail('XQST0109', `there is no output declaration named ${local}`, hint);
    }
    if (this.declared.has(local)) return fail('XQST0110', `${name.image} is declared twice`);
    this.declared.add(local);
    try {
      if (local === DOCUMENT)
        this.fromDocument = this.read(resolveUri(uriOf(value), state.context.baseUri), state.spanOf(value));
      else Object.assign(this.own, parseParameter(local, stringValueOf(value), state.context.namespaces));
    } catch (error) {
      state.caught(error, state.spanOf(value));
    }
  }

  private read(uri: string, site: Site): OutputParameters {
    let code = 'XQST0119';
    try {
      const document = this.module.compilation.options.host.resources.readDocument(uri);
      code = 'XQST0115';
      return parametersFromElement(document);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      const details = { location: site.locate(), related: error.location, hint: error.hint, cause: error };
      throw new XPathError(code, `the parameter document cannot be used: ${error.message}`, details);
    }
  }
}
