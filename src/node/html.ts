import type * as Parse5 from 'parse5';
import type { Deadline } from '../base/deadline.js';
import { TreeBuilder } from '../tree/builder.js';
import { NodeKind } from '../tree/kinds.js';
import { NamespaceMap } from '../tree/namespace-map.js';
import type { XNode } from '../tree/node.js';
import { AttributeList, Escaping } from '../tree/receiver.js';
import type { TinyNode } from '../tree/tiny-node.js';
import { AttributeType, type TinyTree } from '../tree/tiny-tree.js';
import { decodeHtml } from '../xml/decode-html.js';
import { ForeignNames, withDeclaration } from '../xml/foreign-names.js';
import type { ParseOptions } from '../xml/options.js';
import { boundedAdapter } from './html-tree.js';
import { interruptible } from './interrupt.js';
import { library } from './libraries.js';

type HtmlNode = Parse5.DefaultTreeAdapterTypes.ChildNode;
type HtmlElement = Parse5.DefaultTreeAdapterTypes.Element;

const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/**
 * Parses an HTML page as browsers do. As with `xsltproc --html`, elements are in no namespace, unless they have a
 * prefix that the page declares, and `id` attributes are IDs.
 */
export function parseHtml(
  content: string | Uint8Array,
  options: ParseOptions,
  run: typeof interruptible = interruptible,
): XNode {
  const text = decodeHtml(content, options);
  const builder = new TreeBuilder(options.baseUri ?? options.documentUri);
  builder.startDocument();
  copyNodes(parsePage(text, options, run), builder, options.deadline);
  const document = builder.finish() as TinyNode;
  document.tree.documentUri = options.documentUri;
  markIds(document.tree);
  return document;
}

/** parse5 scans the open elements at many tags, and a tag's attributes at each one, so it may have to be stopped. */
function parsePage(text: string, { limits, deadline }: ParseOptions, run: typeof interruptible): HtmlNode[] {
  const { parse, defaultTreeAdapter } = library('parse5');
  const treeAdapter = boundedAdapter(defaultTreeAdapter, text.length, limits);
  return run(() => parse(text, { scriptingEnabled: false, treeAdapter }), deadline).childNodes;
}

function copyNodes(nodes: HtmlNode[], builder: TreeBuilder, deadline: Deadline | undefined): void {
  const names = new ForeignNames();
  // The namespaces of a parent stand for the end tag of its child.
  const work: (HtmlNode | NamespaceMap)[] = nodes.toReversed();
  for (let node = work.pop(); node !== undefined; node = work.pop()) {
    deadline?.tick();
    if (node instanceof NamespaceMap) {
      builder.endElement();
      names.scope = node;
    } else if ('tagName' in node) {
      work.push(names.scope);
      startElement(node, names, builder, deadline);
      const children = 'content' in node ? node.content.childNodes : node.childNodes;
      for (let i = children.length - 1; i >= 0; i--) work.push(children[i]);
    } else if ('value' in node) builder.text(xmlText(node.value), Escaping.Needed);
    else if ('data' in node) builder.comment(xmlText(node.data).replace(/-(?=-|$)/g, '- '));
  }
}

function startElement(
  element: HtmlElement,
  names: ForeignNames,
  builder: TreeBuilder,
  deadline: Deadline | undefined,
): void {
  const ordinary = element.attrs.filter(({ prefix, name, value }) => {
    const scope = withDeclaration(names.scope, prefix ? `${prefix}:${name}` : name, value);
    names.scope = scope ?? names.scope;
    return scope === undefined;
  });
  const name = names.element('', '', element.tagName);
  const attributes = new AttributeList();
  for (const { prefix = '', namespace = '', name: local, value } of ordinary) {
    deadline?.tick();
    const attribute = names.attribute(prefix, namespace, local);
    if (attributes.indexOf(attribute.key) < 0) attributes.add(attribute, xmlText(value), Escaping.Needed);
  }
  builder.startElement(name, (names.scope = names.scope.put('', '')), attributes);
}

/** A form feed is white space in HTML. Other characters that XML does not allow become U+FFFD. */
function xmlText(text: string): string {
  return text.replace(NOT_XML, (character) => (character === '\f' ? ' ' : '\ufffd'));
}

function markIds(tree: TinyTree): void {
  for (let row = 0; row < tree.ends[0]; row++) {
    if (tree.kinds[row] === NodeKind.Attribute && tree.keys[tree.names[row]] === 'id') {
      (tree.attributeTypes ??= new Map()).set(row, AttributeType.Id);
    }
  }
}
