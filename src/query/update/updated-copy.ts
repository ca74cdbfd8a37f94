import type { Annotation } from '../../tree/annotations.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { Iter } from '../../base/iterator.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { TreeBuilder } from '../../tree/builder.js';
import { NodeKind, Axis } from '../../tree/kinds.js';
import { LeafNode } from '../../tree/leaf-nodes.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { XNode, NamespaceRule } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { AttributeList, Escaping } from '../../tree/receiver.js';
import { TinyTree } from '../../tree/tiny-tree.js';
import { ANY_TYPE_ANNOTATION } from '../../value/types/schema-type.js';
import type { Edit } from './edit.js';
import type { TreeEdits } from './pending-updates.js';
import type { Position, Content } from './primitives.js';
import { Lineage } from './lineage.js';

/** A document or element whose children are being copied. */
interface Level {
  readonly node: XNode;
  readonly edit: Edit | undefined;
  readonly children: Iter<XNode>;
  /** Its new in-scope namespaces. */
  readonly namespaces: NamespaceMap;
  /** Those that it has gained, and hands down (upd:propagateNamespace). */
  readonly propagated: NamespaceMap;
}

const KEEPS_TYPES: NamespaceRule = { inherited: NamespaceMap.EMPTY, copyAll: true, keepsTypes: true };

/**
 * The new version of a node and its subtree, as a tree of its own (upd:applyUpdates).
 * @param inherits the inherit-namespaces mode
 */
export function updatedCopy(node: XNode, edits: TreeEdits, inherits: boolean, runtime: Runtime): XNode {
  if (node.kind !== NodeKind.Document && node.kind !== NodeKind.Element) return updatedLeaf(node, edits.at(node));
  const { tree } = node;
  const isRoot = node.parent === undefined;
  const builder = new VersionBuilder(isRoot ? tree.baseUri : node.parent?.baseUri, runtime.stores);
  const copier = new UpdatingCopier(builder, edits, inherits, runtime);
  copier.copy(node);
  const copy = builder.finish();
  if (node.kind !== NodeKind.Document) return copy;
  copier.lineage.attachTo(copy.tree);
  copy.tree.documentUri = tree.documentUri;
  copy.tree.unparsedEntities = tree.unparsedEntities;
  copy.tree.elementContent = tree.elementContent;
  if (tree instanceof TinyTree && copy.tree instanceof TinyTree) keepIds(tree, copy.tree);
  return copy;
}

function updatedLeaf(node: XNode, edit: Edit | undefined): XNode {
  return LeafNode.parentless(node.kind, edit?.name ?? node.name, edit?.value ?? node.stringValue, node.tree.baseUri);
}

/** A DTD declares IDs and IDREFs by the names of an element and its attribute, so they hold in the new version too. */
function keepIds(original: TinyTree, copy: TinyTree): void {
  if (original.attributeTypes === undefined) return;
  const keyAt = ({ keys, names, parents }: TinyTree, row: number): string =>
    `${keys[names[parents[row]]]} ${keys[names[row]]}`;
  const declared = new Map([...original.attributeTypes].map(([row, type]) => [keyAt(original, row), type]));
  copy.attributeTypes = new Map();
  for (let row = copy.root; row < copy.ends[copy.root]; row++) {
    const type = copy.kinds[row] === NodeKind.Attribute ? declared.get(keyAt(copy, row)) : undefined;
    if (type !== undefined) copy.attributeTypes.set(row, type);
  }
}

/** A copy that is stripped of its types is still an ID in XSLT, but not here (upd:setToUntyped). */
class VersionBuilder extends TreeBuilder {
  keepsTypes: boolean = true;

  override annotate(annotation: Annotation, attribute?: number): void {
    if (this.keepsTypes) super.annotate(annotation, attribute);
  }
}

/** Goes down only to the nodes that have edits, and copies each other subtree whole. The builder merges adjacent text. */
class UpdatingCopier {
  readonly lineage: Lineage = new Lineage();
  private readonly levels: Level[] = [];
  private readonly attributes = new AttributeList();

  constructor(
    private readonly builder: VersionBuilder,
    private readonly edits: TreeEdits,
    private readonly inherits: boolean,
    private readonly runtime: Runtime,
  ) {}

  copy(root: XNode): void {
    const { levels } = this;
    this.open(root, this.edits.at(root), NamespaceMap.EMPTY);
    while (levels.length > 0) {
      this.runtime.tick();
      const level = levels[levels.length - 1];
      const child = level.edit?.value === undefined ? level.children.next() : undefined;
      if (child === undefined) this.close(level);
      else this.visit(child, level);
    }
  }

  private visit(node: XNode, parent: Level): void {
    const { builder } = this;
    const edit = this.edits.at(node);
    const isElement = node.kind === NodeKind.Element;
    if (edit === undefined && (!isElement || parent.propagated.size === 0)) {
      this.trace(node, true);
      return node.copyTo(builder, node.tree.annotations && KEEPS_TYPES);
    }
    this.insertAt('before', edit, parent);
    if (edit?.replacement !== undefined) this.insert(edit.replacement, parent);
    else if (edit?.isDeleted !== true) {
      this.trace(node, false);
      if (isElement) return this.open(node, edit, parent.propagated);
      updatedLeaf(node, edit).copyTo(builder);
    }
    this.insertAt('after', edit, parent);
  }

  private trace(node: XNode, isIntact: boolean): void {
    if (node.kind !== NodeKind.Text) this.lineage.add(this.builder.nextRow(), node, isIntact);
  }

  private open(node: XNode, edit: Edit | undefined, handed: NamespaceMap): void {
    const own = node.namespaces;
    let [namespaces, propagated] = [own, NamespaceMap.EMPTY];
    if (node.kind === NodeKind.Document) this.builder.startDocument();
    else {
      const name = edit?.name ?? (node.name as QName);
      const gained = edit?.bindings.inherit(handed) ?? handed;
      for (const [prefix, uri] of gained.entries()) {
        // A default namespace is not handed down, since the names below do not expect it.
        if (prefix === '' || own.get(prefix) !== undefined) continue;
        namespaces = namespaces.put(prefix, uri);
        if (this.inherits) propagated = propagated.put(prefix, uri);
      }
      namespaces = namespaces.put(name.prefix, name.uri);
      this.startElement(node, name, namespaces, edit);
    }
    const level = { node, edit, children: node.iterate(Axis.Child, NodeFilter.ANY), namespaces, propagated };
    this.levels.push(level);
    if (edit?.value === undefined) this.insertAt('first', edit, level);
  }

  private startElement(node: XNode, name: QName, namespaces: NamespaceMap, edit: Edit | undefined): void {
    const { builder, attributes } = this;
    const updated = this.edits.attributesOf(node);
    attributes.count = 0;
    for (const attribute of updated) attributes.add(attribute.name, attribute.value, Escaping.Needed);
    builder.startElement(name, namespaces, attributes);
    if (node.annotation !== undefined) builder.annotate(edit?.losesType ? ANY_TYPE_ANNOTATION : node.annotation);
    updated.forEach(({ annotation }, i) => annotation && builder.annotate(annotation, i));
  }

  private close(level: Level): void {
    const { builder, levels } = this;
    const { node, edit } = level;
    if (edit?.value !== undefined) builder.text(edit.value, Escaping.Needed);
    else {
      this.insertAt('into', edit, level);
      this.insertAt('last', edit, level);
    }
    if (node.kind === NodeKind.Element) builder.endElement();
    levels.pop();
    if (levels.length > 0) this.insertAt('after', edit, levels[levels.length - 1]);
  }

  private insertAt(position: Position, edit: Edit | undefined, parent: Level): void {
    edit?.inserted?.[position]?.forEach((content) => this.insert(content, parent));
  }

  /** What comes into an untyped element becomes untyped (upd:setToUntyped). */
  private insert({ pieces, preservesNamespaces, preservesTypes }: Content, { node, namespaces }: Level): void {
    const { builder } = this;
    const inherited = this.inherits ? namespaces : NamespaceMap.EMPTY;
    builder.keepsTypes = preservesTypes && (node.kind === NodeKind.Document || node.annotation !== undefined);
    for (const piece of pieces) {
      this.runtime.tick();
      if (typeof piece === 'string') builder.text(piece, Escaping.Needed);
      else piece.copyTo(builder, { inherited, copyAll: preservesNamespaces, keepsTypes: true });
    }
    builder.keepsTypes = true;
  }
}
