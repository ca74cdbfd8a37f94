import { Annotations } from '../../tree/annotations.js';
import { TreeBuilder } from '../../tree/builder.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { LeafNode } from '../../tree/leaf-nodes.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { StorePool } from '../../tree/node-store.js';
import type { NamespaceRule } from '../../tree/node.js';
import { XML_BASE, type XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { AttributeList, Escaping } from '../../tree/receiver.js';
import { TinyTree } from '../../tree/tiny-tree.js';
import { ANY_TYPE_ANNOTATION } from '../../value/types/schema-type.js';

const KEEP_TYPES: NamespaceRule = { inherited: NamespaceMap.EMPTY, copyAll: true, keepsTypes: true };

/** A deep copy with no parent. As in xsl:copy-of, an xml:base on the node is resolved against `staticBase`. */
export function copyNode(node: XNode, staticBase: string | undefined, stores: StorePool): XNode {
  const baseUri = node.attribute(XML_BASE) === undefined ? node.baseUri : staticBase;
  if (node.kind <= NodeKind.Element) return recorded(node, () => buildTree(node, [], baseUri, stores));
  const ownBase = node.kind === NodeKind.ProcessingInstruction ? baseUri : undefined;
  return recorded(node, () => {
    const copy = LeafNode.parentless(node.kind, node.name, node.stringValue, ownBase);
    const { annotation } = node;
    annotation?.checkDetachable?.(node);
    if (annotation !== undefined) (copy.tree.annotations = new Annotations(0)).set(0, annotation);
    return copy;
  });
}

/** A deep copy, under copies of the ancestors that have their attributes and namespaces (XSLT 3.0 §18.4). */
export function snapshotNode(node: XNode, stores: StorePool): XNode {
  if (node.parent === undefined) return copyNode(node, node.tree.baseUri, stores);
  const ancestors = node.select(Axis.Ancestor, NodeFilter.ANY, []).reverse();
  return recorded(node, () => {
    let parent = buildTree(node, ancestors, node.tree.baseUri, stores);
    for (let i = 1; i < ancestors.length; i++) parent = parent.first(Axis.Child, NodeFilter.ANY) as XNode;
    const copies = parent.select(axisFromParent(node), NodeFilter.ANY, []);
    return copies.find(({ name }) => name?.key === node.name?.key) as XNode;
  });
}

function axisFromParent({ kind }: XNode): Axis {
  return kind === NodeKind.Attribute ? Axis.Attribute : kind === NodeKind.Namespace ? Axis.Namespace : Axis.Child;
}

/** Gives the root. An attribute or namespace node comes with its element, and needs no copying of its own. */
function buildTree(node: XNode, ancestors: readonly XNode[], baseUri: string | undefined, stores: StorePool): XNode {
  const builder = new TreeBuilder(baseUri, stores);
  const root = ancestors[0] ?? node;
  const isDocument = root.kind === NodeKind.Document;
  const elements = isDocument ? ancestors.slice(1) : ancestors;
  if (isDocument) builder.startDocument();
  const isTyped = node.tree.annotations !== undefined;
  for (const element of elements) {
    builder.startElement(element.name as QName, element.namespaces, attributesOf(element));
    if (isTyped) annotateAncestor(element, builder);
  }
  if (axisFromParent(node) === Axis.Child) node.copyTo(builder, isTyped ? KEEP_TYPES : undefined);
  for (let i = 0; i < elements.length; i++) builder.endElement();
  const copy = builder.finish();
  if (isDocument) copy.tree.unparsedEntities = root.tree.unparsedEntities;
  return copy;
}

/** It has lost content, so only its attributes keep their types. */
function annotateAncestor(element: XNode, builder: TreeBuilder): void {
  builder.annotate(ANY_TYPE_ANNOTATION);
  element
    .select(Axis.Attribute, NodeFilter.ANY, [])
    .forEach(({ annotation }, i) => annotation && builder.annotate(annotation, i));
}

function attributesOf(element: XNode): AttributeList {
  const list = new AttributeList();
  for (const { name, stringValue } of element.select(Axis.Attribute, NodeFilter.ANY, [])) {
    list.add(name as QName, stringValue, Escaping.Needed);
  }
  return list;
}

function recorded(original: XNode, make: () => XNode): XNode {
  let copy = original.tree.streamNotes?.copy?.(original, make);
  if (copy === undefined) {
    copy = make();
    copy.tree.origin = { original, copy };
  }
  keepAttributeTypes(original, copy);
  return copy;
}

/** IDs and IDREFs stay so, as under validation="preserve". The rows of a copy match those of its original. */
function keepAttributeTypes({ tree, index }: XNode, copy: XNode): void {
  const target = copy.tree;
  if (!(tree instanceof TinyTree && target instanceof TinyTree) || tree.attributeTypes === undefined) return;
  const keep = (from: number, end: number, to: number): void => {
    for (let row = from; row < end; row++) {
      const type = tree.attributeTypes?.get(row);
      if (type !== undefined) (target.attributeTypes ??= new Map()).set(to + row - from, type);
    }
  };
  keep(index, tree.ends[index], copy.index);
  for (let from = tree.parents[index], to = target.parents[copy.index]; to >= 0; to = target.parents[to]) {
    keep(from, tree.afterAttributes(from), to);
    from = tree.parents[from];
  }
}
