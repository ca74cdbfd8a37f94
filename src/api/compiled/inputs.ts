import { isUrl } from '../../base/realms.js';
import { XPathError } from '../../base/error.js';
import type { Content, Found } from '../../resources/finder.js';
import { type Answer, type Findings, keyOfQuestion } from '../../resources/findings.js';
import { Refusal } from '../../resources/reader.js';
import { XNode } from '../../tree/node.js';
import type { CompileOptions, Source } from '../options.js';
import { schemasOf } from '../schema-options.js';
import type { Session } from '../session.js';
import type { CompiledSchema } from '../validation/compiled-schema.js';
import type { SavedError, SavedFinding, SavedOptions, SavedText } from './header.js';
import { xmlOf } from './static-values.js';
import { isSameText } from '../../base/same-text.js';

// The inputs of a compilation, in the forms in which they are saved and compared.

/** A node has no text of its own, so it is serialized. */
export function contentOf(found: Found): Content {
  if (!(found instanceof XNode)) return found;
  return { uri: (found.parent ?? found).baseUri, content: xmlOf(found), wasRead: false };
}

export function isSameContent(a: Content, b: Content): boolean {
  return a.uri === b.uri && a.encoding === b.encoding && isSameText(a.content, b.content);
}

/** What a source among the options held when it was compiled, or else holds now. */
function located(source: unknown, baseUri: string | undefined, { journal, loader }: Session): Content {
  const { answers, supplied } = journal.findings as Findings;
  const answer = isUrl(source) ? answers.get(keyOfQuestion({ ask: 'read', uri: source.href }))?.[1] : undefined;
  const known = answer !== undefined && 'value' in answer ? (answer.value as Found) : supplied.get(source);
  return contentOf(known ?? loader.locate(source as Source, baseUri));
}

export function packagesOf(session: Session): Content[] {
  return ((session.options as CompileOptions).packages ?? []).map((source) => located(source, undefined, session));
}

/** Of a schema that was compiled beforehand, the documents that those name become findings. */
export function schemaDocumentsOf(session: Session): Content[] | undefined {
  const { answers } = session.journal.findings as Findings;
  return schemasOf(session.options as CompileOptions)?.flatMap((given) => {
    const xsd = (given as Partial<CompiledSchema>).set?.xsd;
    if (xsd === undefined) return located(given, session.baseUri, session);
    for (const [uri, value] of xsd.read) {
      const question = { ask: 'read', uri } as const;
      if (value !== undefined) answers.set(keyOfQuestion(question), [question, { value }]);
    }
    return xsd.documents.map(contentOf);
  });
}

/** With the defaults left out, so that equal options have equal JSON. */
export function savedOptionsOf(options: SavedOptions): SavedOptions {
  return {
    compatibility: options.compatibility,
    optimize: options.optimize === false ? false : undefined,
    streamability: options.streamability === 'strict' ? 'strict' : undefined,
    xincludeModules: options.xincludeModules ? true : undefined,
    validation: options.validation,
  };
}

/** All that the compiler can tell of the caller's functions. */
export function signaturesOf({ functions = {} }: CompileOptions): string {
  const signatures = Object.entries(functions).map(([name, given]) =>
    typeof given === 'function' ? `${name} ${given.length}` : `${name} ${given?.signature ?? given?.call?.length}`,
  );
  return signatures.sort().join('\n');
}

export function savedError(error: XPathError): SavedError {
  const { code, message, hint, location, related } = error;
  return { code, message, hint, location, related, refused: error instanceof Refusal ? error.from.href : undefined };
}

export function restoredError({ code, message, hint, refused, location, related }: SavedError): XPathError {
  if (refused === undefined) return new XPathError(code, message, { hint, location, related });
  return Object.assign(new Refusal(new URL(refused), new URL(refused)), { message });
}

export function restoredText({ uri, section, decoded, encoding }: SavedText, sections: readonly Uint8Array[]): Content {
  const bytes = sections[section];
  const content = decoded ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) : bytes;
  return { uri, content, encoding, wasRead: false };
}

export function restoredAnswer({ ask, text, error, value }: SavedFinding, sections: readonly Uint8Array[]): Answer {
  if (error !== undefined) return { error: restoredError({ ...error, location: undefined, related: undefined }) };
  return { value: ask === 'read' ? restoredText(text as SavedText, sections) : value };
}
