import { cached } from '../base/cached.js';
import type { Deadline } from '../base/deadline.js';
import { isRecoverable, located, XPathError } from '../base/error.js';
import { limitExceeded, type Limits } from '../base/limits.js';
import { resolveUri } from '../base/uri.js';
import { Axis, Kinds, NodeKind } from '../tree/kinds.js';
import { NodeFilter } from '../tree/node-filter.js';
import { XML_BASE, type XNode } from '../tree/node.js';
import { spanEnd } from '../tree/row-text.js';
import { TinyNode } from '../tree/tiny-node.js';
import { decodeText } from './decode.js';
import { type LoadedEntity, PARSE_ERROR } from './options.js';
import { openText, withoutByteOrderMark } from './parser/input.js';
import { Assembly } from './xinclude/assembly.js';
import { isTextPointer, PlainText } from './xinclude/text-pointer.js';
import { followPointer, type PointerEvaluator, type Target } from './xinclude/xpointer.js';

/** A failure to read is an XPathError with no location, and then the xi:fallback is used. */
export interface XIncludeOptions {
  readonly limits: Limits;
  readonly deadline: Deadline;
  /** What the URIs of one resource have in common, however they are spelt. */
  identify(uri: string): string;
  /** Parses a document, and leaves its own inclusions alone. */
  readDocument(uri: string): XNode;
  read(uri: string): LoadedEntity;
  /** In hexadecimal, for the integrity check of a text pointer. */
  readonly md5?: (content: string | Uint8Array) => string;
  /** Serves xpointer() and xpath() pointers. */
  readonly evaluate: PointerEvaluator;
}

/** The namespace of the Recommendation, and that of a draft, which libxml2 also takes. */
const NAMESPACES: readonly string[] = ['http://www.w3.org/2001/XInclude', 'http://www.w3.org/2003/XInclude'];
export const MAX_NESTING = 100;
/** A node counts towards the limit as this many characters, besides its text. */
const NODE_WEIGHT = 8;

/** A document with its xi:include elements replaced (XInclude 1.0). One that has none is given back as it is. */
export function expandIncludes(document: XNode, options: XIncludeOptions): XNode {
  return new Includer(options).expand(document);
}

/** Text or a node to include. */
type Part = string | XNode;

class Includer {
  /** The expanded documents by URI; undefined for those in progress. */
  private readonly documents = new Map<string, XNode | undefined>();
  /** By encoding and URI. */
  private readonly texts = new Map<string, PlainText>();
  /** What has been read, by size and identity. */
  private readonly resources = new Set<string>();
  /** The characters read again under another spelling, of which a pointer may include few. */
  private reread: number = 0;
  /** The xi:include elements in progress. */
  private readonly active: XNode[] = [];
  /** The characters included, less those read: a resource is input the first time, and expansion after that. */
  private expansion: number = 0;

  constructor(private readonly options: XIncludeOptions) {}

  expand(document: XNode): XNode {
    if (!(document instanceof TinyNode) || document.kind !== NodeKind.Document) return document;
    if (!document.tree.qnames.some((name) => name !== undefined && NAMESPACES.includes(name.uri))) return document;
    if (document.tree.documentUri !== undefined) this.documents.set(document.tree.documentUri, undefined);
    const assembly: Assembly = new Assembly(document.tree, (element, parent) =>
      this.replace(element, parent, assembly),
    );
    assembly.copyChildren(document, 0);
    const expanded = assembly.finish();
    const top = expanded.select(Axis.Child, new NodeFilter(Kinds.Element | Kinds.Text), []);
    if (top.length === 1 && top[0].kind === NodeKind.Element) return expanded;
    const root = document.first(Axis.Child, NodeFilter.ELEMENT) ?? document;
    throw fault('an xi:include that is the root element must give exactly one element', root);
  }

  private replace(element: TinyNode, parent: number, assembly: Assembly): boolean {
    if (isNamed(element, 'fallback')) throw fault('xi:fallback is allowed only as a child of xi:include', element);
    if (!isNamed(element, 'include')) return false;
    if (this.active.some((other) => other.isSame(element))) throw fault('this xi:include includes itself', element);
    if (this.active.length === MAX_NESTING) throw fault(`inclusions are nested more than ${MAX_NESTING} deep`, element);
    this.options.deadline.check();
    const fallback = findFallback(element);
    this.active.push(element);
    const included = this.acquire(element, fallback !== undefined);
    if (included === undefined) assembly.copyChildren(fallback as TinyNode, parent);
    else for (const part of included) this.includePart(part, element, parent, assembly);
    this.active.pop();
    return true;
  }

  /** The text or the nodes to include, or undefined if the fallback is to be used. */
  private acquire(include: XNode, hasFallback: boolean): readonly Part[] | undefined {
    const href = include.attribute('href') ?? '';
    const parse = include.attribute('parse') ?? 'xml';
    const xpointer = include.attribute('xpointer');
    const fragid = include.attribute('fragid');
    const pointer = parse === 'text' ? (fragid ?? xpointer) : (xpointer ?? fragid);
    if (parse !== 'xml' && parse !== 'text') throw fault(`parse must be xml or text, but is "${parse}"`, include);
    if (href.includes('#')) throw fault('href cannot have a fragment identifier: use the attribute xpointer', include);
    if (parse === 'text' && xpointer !== undefined && !isTextPointer(xpointer)) {
      throw fault('xpointer cannot be used with parse="text", unless it is a range such as line=10,20', include);
    }
    if (parse === 'xml' && href === '' && pointer === undefined)
      throw fault('xi:include needs href or xpointer', include);
    const own = include.tree.documentUri ?? include.tree.baseUri;
    const uri = href === '' ? (own ?? '') : resolveUri(href, include.baseUri);
    try {
      if (parse === 'text') {
        const resource = this.text(uri, include);
        return [pointer === undefined ? resource.text : resource.fragment(pointer)];
      }
      const isLocal = href === '' || (uri === own && pointer !== undefined);
      const document = isLocal ? include.root : this.document(uri, include);
      const { evaluate, deadline } = this.options;
      const { scheme, nodes }: Target =
        pointer === undefined ? { nodes: [document] } : followPointer(pointer, document, evaluate, deadline);
      if (nodes.length === 0) throw new XPathError(PARSE_ERROR, `the XPointer "${pointer}" finds nothing in ${uri}`);
      return nodes.flatMap((node): Part | Part[] => {
        if (node.kind === NodeKind.Attribute && scheme === 'xpath') return node.stringValue;
        return node.kind === NodeKind.Document ? node.select(Axis.Child, NodeFilter.ANY, []) : node;
      });
    } catch (error) {
      if (hasFallback && isRecoverable(error) && error.location === undefined) return undefined;
      throw located(error, include);
    }
  }

  private document(uri: string, include: XNode): XNode {
    let document = this.documents.get(uri);
    if (document !== undefined) return document;
    if (this.documents.has(uri)) throw fault(`${uri} includes itself, directly or through other documents`, include);
    const parsed = this.options.readDocument(uri);
    const isNew = this.noteReading(parsed.tree.documentUri ?? uri, weigh(parsed), include);
    this.documents.set(uri, undefined);
    this.documents.set(uri, (document = this.expand(parsed)));
    if (isNew) this.expansion -= weigh(document);
    return document;
  }

  private text(uri: string, include: XNode): PlainText {
    const declared = include.attribute('encoding');
    return cached(this.texts, `${declared} ${uri}`, () => {
      const { content, encoding, uri: found } = this.options.read(uri);
      const raw =
        typeof content === 'string' ? withoutByteOrderMark(content) : decodeText(content, encoding ?? declared, uri);
      // Only the characters are checked: line ends stay as they are.
      openText(raw, uri, false);
      if (this.noteReading(found, content.length, include)) this.expansion -= raw.length;
      return new PlainText(raw, () => this.options.md5?.(content));
    });
  }

  /** Says whether a resource is read for the first time, under any spelling. */
  private noteReading(uri: string, size: number, include: XNode): boolean {
    const resource = `${size} ${this.options.identify(uri)}`;
    const isNew = !this.resources.has(resource);
    if (isNew) this.resources.add(resource);
    else this.checkLimit((this.reread += size), include);
    return isNew;
  }

  private includePart(node: Part, include: XNode, parent: number, assembly: Assembly): void {
    if (typeof node === 'string') {
      this.charge(node.length, include);
      return assembly.addText(node, parent);
    }
    if (!(node instanceof TinyNode) || (Kinds.Child & (1 << node.kind)) === 0) {
      throw fault('an XPointer for xi:include cannot select an attribute or a namespace', include);
    }
    this.charge(weigh(node), include);
    const needsFixup = node.kind === NodeKind.Element && !isNamed(node, 'include');
    assembly.copy(node, parent, needsFixup ? baseFixup(node, include) : undefined);
  }

  private charge(length: number, include: XNode): void {
    this.checkLimit((this.expansion += length), include);
  }

  private checkLimit(total: number, include: XNode): void {
    const { limits, deadline } = this.options;
    deadline.tick();
    if (total <= limits.entityExpansion) return;
    throw located(limitExceeded('entityExpansion', limits, 'the text that XInclude repeats'), include);
  }
}

export function isNamed({ name }: XNode, local: string): boolean {
  return name?.local === local && NAMESPACES.includes(name.uri);
}

function fault(message: string, element: XNode): XPathError {
  return new XPathError(PARSE_ERROR, message, { location: element.locate() });
}

function findFallback(include: XNode): XNode | undefined {
  const children = include.select(Axis.Child, new NodeFilter(Kinds.Element, include.name?.uri), []);
  const extra = children.find((child, i) => i > 0 || !isNamed(child, 'fallback'));
  if (extra !== undefined) throw fault('xi:include can hold one xi:fallback, and no other element of XInclude', extra);
  return children[0];
}

export function weigh(node: XNode): number {
  if (!(node instanceof TinyNode)) return 0;
  const { tree, index } = node;
  let weight = 0;
  for (let row = index; row < tree.ends[index]; row++) {
    weight += NODE_WEIGHT + (tree.kinds[row] > NodeKind.Element ? spanEnd(tree.stops[row]) - tree.starts[row] : 0);
  }
  return weight;
}

/** The xml:base that keeps an element's base URI. As in libxml2, a file in the same folder gets none. */
function baseFixup(element: XNode, include: XNode): string | undefined {
  const base = element.baseUri;
  if (base === undefined) return undefined;
  const relative = relativize(base, include.parent?.baseUri);
  return relative.includes('/') || element.attribute(XML_BASE) !== undefined ? relative : undefined;
}

function relativize(uri: string, base: string | undefined): string {
  const steps = uri.split('/');
  const folders = base?.split('/').slice(0, -1) ?? [];
  let shared = 0;
  while (shared < folders.length && shared < steps.length - 1 && folders[shared] === steps[shared]) shared++;
  const relative = '../'.repeat(folders.length - shared) + steps.slice(shared).join('/');
  return shared >= 3 && resolveUri(relative, base) === uri ? relative : uri;
}
