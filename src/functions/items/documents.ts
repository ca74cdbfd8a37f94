import { trimSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { resolveUri } from '../../base/uri.js';
import type { Context } from '../../expr/core/context.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { anyUri } from '../../value/atomic/atomic.js';
import { quote } from '../../value/describe.js';
import type { Item } from '../../value/item.js';
import { type Declaration, define, definePrepared } from '../define.js';
import { succeeds, withErrorCode } from './failure.js';
import { AT_RUN_TIME, MAKES_NODES } from './traits.js';

/** A stray percent sign, or a colon where only a scheme could have one. Characters that need escaping are let by. */
const NOT_A_URI = /%(?![0-9A-Fa-f]{2})|^(?![A-Za-z][A-Za-z0-9+.-]*:)[^/?#]*:/;

/** The URI of a resource. It is an error with `code` if the reference is malformed or has a fragment identifier. */
export function resourceUri(href: string, base: string | undefined, code: string): string {
  const reference = trimSpace(href);
  if (NOT_A_URI.test(reference)) throw new XPathError(code, `${quote(href)} is not a valid URI`);
  if (reference.includes('#')) throw new XPathError(code, `the URI ${quote(href)} cannot have a fragment identifier`);
  return resolveUri(reference, base);
}

/** Declares fn:collection or fn:uri-collection, which give the same result for one URI throughout a run. */
function defineCollection(signature: string, find: (runtime: Runtime, uri: string | undefined) => Item[]): Declaration {
  return definePrepared(
    signature,
    (call) =>
      ({ runtime }: Context, href: string | undefined) => {
        const uri = href === undefined ? undefined : resourceUri(href, call.staticContext.baseUri, 'FODC0004');
        const known = runtime.cached(find, () => new Map<string | undefined, Item[]>());
        if (!known.has(uri)) known.set(uri, find(runtime, uri));
        return known.get(uri)?.map((item) => (isDocument(item) ? runtime.seenFrom(call.staticContext, item) : item));
      },
    AT_RUN_TIME,
  );
}

function isDocument(item: Item): item is XNode {
  return item instanceof XNode && item.kind === NodeKind.Document;
}

/** A document of a collection is the one that fn:doc gives for its URI. */
function admitted(runtime: Runtime, item: Item): Item {
  if (!isDocument(item)) return item;
  const document = runtime.admit(item);
  const uri = document.tree.documentUri;
  if (uri === undefined) return document;
  runtime.register(document);
  return runtime.document(uri);
}

function defineParser(name: string, resultType: string, isFragment: boolean): Declaration {
  return definePrepared(
    `fn:${name}($arg as xs:string?) as ${resultType}?`,
    ({ staticContext }) =>
      ({ runtime }: Context, text: string | undefined) => {
        if (text === undefined) return undefined;
        return withErrorCode('FODC0006', () => runtime.host.resources.parse(text, staticContext.baseUri, isFragment));
      },
    MAKES_NODES,
  );
}

export const DOCUMENT_FUNCTIONS: readonly Declaration[] = [
  definePrepared(
    'fn:doc($uri as xs:string?) as document-node()?',
    ({ staticContext }) =>
      ({ runtime }: Context, href: string | undefined) =>
        href === undefined
          ? undefined
          : runtime.seenFrom(staticContext, runtime.document(resourceUri(href, staticContext.baseUri, 'FODC0005'))),
    AT_RUN_TIME,
  ),
  definePrepared(
    'fn:doc-available($uri as xs:string?) as xs:boolean',
    ({ staticContext }) =>
      ({ runtime }: Context, href: string | undefined) =>
        href !== undefined && succeeds(() => runtime.document(resourceUri(href, staticContext.baseUri, 'FODC0005'))),
    AT_RUN_TIME,
  ),
  defineCollection('fn:collection($arg as xs:string? := absent) as item()*', (runtime, uri) =>
    runtime.host.resources.collection(uri).map((item) => admitted(runtime, item)),
  ),
  defineCollection('fn:uri-collection($arg as xs:string? := absent) as xs:anyURI*', (runtime, uri) =>
    runtime.host.resources.uriCollection(uri).map(anyUri),
  ),
  defineParser('parse-xml', 'document-node(element(*))', false),
  defineParser('parse-xml-fragment', 'document-node()', true),
  define('fn:document-uri($arg as node()? := .) as xs:anyURI?', (node: XNode | undefined) => {
    const uri = node?.kind === NodeKind.Document ? node.tree.documentUri : undefined;
    return uri === undefined ? undefined : anyUri(uri);
  }),
];
