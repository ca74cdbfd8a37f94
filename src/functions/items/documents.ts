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
import { type Declaration, definePrepared } from '../define.js';
import { succeeds, withErrorCode } from './failure.js';
import { AT_RUN_TIME, INSPECTS, MAKES_NODES, READS } from '../traits.js';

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
function defineCollection(
  signature: string,
  find: (runtime: Runtime, uri: string | undefined) => readonly Item[],
): Declaration {
  return definePrepared(
    signature,
    (call) =>
      ({ runtime }: Context, href: string | undefined) => {
        const uri = href === undefined ? undefined : collectionUri(href, call.staticContext.baseUri);
        const known = runtime.cached(find, () => new Map<string | undefined, readonly Item[]>());
        if (!known.has(uri)) known.set(uri, find(runtime, uri));
        return known.get(uri)?.map((item) => (isDocument(item) ? runtime.seenFrom(call.staticContext, item) : item));
      },
    READS,
  );
}

function isDocument(item: Item): item is XNode {
  return item instanceof XNode && item.kind === NodeKind.Document;
}

/**
 * A document of a collection is the one that fn:doc gives for its URI. One that the query has changed cannot be, if
 * fn:doc already has another, and then it has no document URI.
 */
function admitted(runtime: Runtime, item: Item, isVariant: boolean): Item {
  if (!isDocument(item)) return item;
  const document = runtime.admit(item);
  const uri = document.tree.documentUri;
  if (uri === undefined) return document;
  runtime.register(document);
  const known = runtime.document(uri);
  if (!isVariant || known.tree === document.tree) return known;
  document.tree.documentUri = undefined;
  return document;
}

/** A query alone is about the folder of the base URI. */
function collectionUri(href: string, base: string | undefined): string {
  return resourceUri(href.replace(/^\s*\?/, './?'), base, 'FODC0004');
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
    READS,
  ),
  definePrepared(
    'fn:doc-available($uri as xs:string?) as xs:boolean',
    ({ staticContext }) =>
      ({ runtime }: Context, href: string | undefined) =>
        href !== undefined && succeeds(() => runtime.document(resourceUri(href, staticContext.baseUri, 'FODC0005'))),
    READS,
  ),
  defineCollection('fn:collection($arg as xs:string? := absent) as item()*', (runtime, uri) =>
    runtime.host.resources.collection(uri, (item, isVariant) => admitted(runtime, item, isVariant)),
  ),
  defineCollection('fn:uri-collection($arg as xs:string? := absent) as xs:anyURI*', (runtime, uri) =>
    runtime.host.resources.uriCollection(uri).map(anyUri),
  ),
  defineParser('parse-xml', 'document-node(element(*))', false),
  defineParser('parse-xml-fragment', 'document-node()', true),
  definePrepared(
    'fn:document-uri($arg as node()? := .) as xs:anyURI?',
    () =>
      ({ runtime }: Context, node: XNode | undefined) => {
        if (node?.kind !== NodeKind.Document || node.tree.documentUri === undefined) return undefined;
        // However the document came, as a parameter or from a function, fn:doc must now give it.
        runtime.name(node);
        return anyUri(node.tree.documentUri);
      },
    { ...AT_RUN_TIME, ...INSPECTS },
  ),
];
