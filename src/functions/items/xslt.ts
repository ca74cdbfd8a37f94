import { isNCName, trimSpace } from '../../base/characters.js';
import { isRecoverable, located, XPathError } from '../../base/error.js';
import { isAbsoluteUri, splitFragment, unescapeUri } from '../../base/uri.js';
import type { Context } from '../../expr/core/context.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency, Property } from '../../expr/core/properties.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { sortInDocumentOrder, type UnparsedEntity, XNode } from '../../tree/node.js';
import { anyUri, typeOf } from '../../value/atomic/atomic.js';
import { stringOf } from '../../value/conversions.js';
import { describeItem, quote } from '../../value/describe.js';
import { isAtomic, type Item } from '../../value/item.js';
import { isStringLikeType } from '../../value/types/atomic-type.js';
import { type CallSite, type ContextBody, type Declaration, definePrepared } from '../define.js';
import { copyNode, snapshotNode } from './copies.js';
import { resourceUri } from './documents.js';
import { documentOf } from './identifiers.js';
import { ABSORBS, MAKES_NODES, READS } from '../traits.js';

function prepareDocument({ staticContext, site, arity }: CallSite): ContextBody {
  return ({ runtime }: Context, references: readonly Item[], baseNode: XNode | undefined) => {
    if (arity === 2 && baseNode === undefined && !staticContext.xslt1) {
      throw new XPathError('XPTY0004', 'the second argument of document() must be a node, but is an empty sequence');
    }
    const nodes: XNode[] = [];
    const baseOf = (item: Item): string | undefined =>
      (baseNode ?? (item instanceof XNode ? item : staticContext)).baseUri;
    const visit = (item: Item): void => {
      const reference = referenceIn(item, staticContext.backwardsCompatible);
      try {
        const read = (href: string): XNode => runtime.seenFrom(staticContext, load(runtime, href, baseOf(item)));
        for (const node of dereference(runtime, reference, read)) nodes.push(node);
      } catch (error) {
        if (!isRecoverable(error)) throw error;
        const isMissing = error.code === 'FODC0002' && runtime.host.resources.recoversDocuments === true;
        if (!staticContext.xslt1 && !isMissing) throw error;
        runtime.host.warn(located(error, site));
      }
    };
    const uriOf = (item: Item): string | undefined => {
      const [href] = splitFragment(referenceIn(item, staticContext.backwardsCompatible));
      const uri = resourceUri(href, baseOf(item), 'FODC0005');
      return runtime.mustRead(uri) ? uri : undefined;
    };
    const { readAhead } = runtime.host.resources;
    if (readAhead === undefined) references.forEach(visit);
    else readAhead.forEach(references, visit, uriOf);
    return sortInDocumentOrder(nodes);
  };
}

function referenceIn(item: Item, backwardsCompatible: boolean): string {
  if (item instanceof XNode || (isAtomic(item) && (backwardsCompatible || isStringLikeType(typeOf(item))))) {
    return trimSpace(stringOf(item));
  }
  throw new XPathError('XPTY0004', `document() wants strings, URIs or nodes, but got ${describeItem(item)}`);
}

/** A fragment identifier is an XPointer: the ID of an element, or parts such as element(/1/2) and xpointer(//p). */
function dereference(runtime: Runtime, reference: string, read: (href: string) => XNode): readonly XNode[] {
  const [href, fragment] = splitFragment(reference);
  if (!fragment) return [read(href)];
  const pointer = unescapeUri(fragment);
  const problem = `the fragment identifier ${quote(fragment)} is neither an ID nor an XPointer`;
  if (!isNCName(pointer) && !pointer.includes('(')) throw new XPathError('XTDE1160', problem);
  const document = read(href);
  try {
    return runtime.host.resources.followPointer(pointer, document);
  } catch (error) {
    throw isRecoverable(error) ? new XPathError('XTDE1160', `${problem}: ${error.message}`, { cause: error }) : error;
  }
}

/** With no base, the host's resolver is still asked: it may know a relative reference. */
function load(runtime: Runtime, href: string, base: string | undefined): XNode {
  const uri = resourceUri(href, base, 'FODC0005');
  try {
    return runtime.document(uri);
  } catch (error) {
    if (base !== undefined || isAbsoluteUri(uri) || !isRecoverable(error)) throw error;
    throw new XPathError('XTDE1162', `there is no base URI to resolve ${quote(href)} against`, { cause: error });
  }
}

function defineCopier(name: string, copy: (node: XNode, runtime: Runtime, call: CallSite) => XNode): Declaration {
  return definePrepared(
    `fn:${name}($input as item()* := .) as item()*`,
    (call) =>
      ({ runtime }: Context, items: readonly Item[]) =>
        items.map((item) => (item instanceof XNode ? copy(item, runtime, call) : item)),
    {
      keepsItemType: true,
      ...MAKES_NODES,
      ...ABSORBS,
      properties: Property.NewTrees | Property.Ordered | Property.Peers,
    },
  );
}

function defineEntityAccessor(
  name: string,
  type: string,
  code: string,
  get: (entity?: UnparsedEntity) => Item,
): Declaration {
  return definePrepared(
    `fn:${name}($entity-name as xs:string, $doc as node() := absent) as ${type}`,
    () => (context: Context, entity: string, given?: XNode) => {
      const node = given ?? context.item;
      if (!(node instanceof XNode))
        throw new XPathError(code, `${name}() needs a context node, but there is none here`);
      return get(documentOf(node, name, code).tree.unparsedEntities?.get(entity));
    },
    { dependencies: Dependency.ContextItem, usages: [Role.Absorption, Role.Inspection], focusUsage: Role.Inspection },
  );
}

/** The functions of XSLT that need no state of the transformation. */
export const XSLT_ITEM_FUNCTIONS: readonly Declaration[] = [
  definePrepared('fn:document($uri-sequence as item()*, $base-node as node()? := absent) as node()*', prepareDocument, {
    ...READS,
    properties: Property.Ordered,
    usages: [Role.Absorption, Role.Inspection],
  }),
  defineCopier('copy-of', (node, runtime, call) => copyNode(node, call.staticContext.baseUri, runtime.stores)),
  defineCopier('snapshot', (node, runtime) => snapshotNode(node, runtime.stores)),
  defineEntityAccessor('unparsed-entity-uri', 'xs:anyURI', 'XTDE1370', (entity) => anyUri(entity?.systemId ?? '')),
  defineEntityAccessor('unparsed-entity-public-id', 'xs:string', 'XTDE1380', (entity) => entity?.publicId ?? ''),
];
