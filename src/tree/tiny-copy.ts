import { NodeKind } from './kinds.js';
import { NamespaceMap } from './namespace-map.js';
import type { NamespaceRule } from './node.js';
import type { QName } from './qname.js';
import { AttributeList, Escaping, type Receiver } from './receiver.js';

import type { TinyTree } from './tiny-tree.js';

const attributes = new AttributeList();

/**
 * Sends the rows of a subtree to a receiver, without recursion. A document sends only its children.
 * @param inScope the namespaces of the copy's parent
 */
export function copyRows(
  tree: TinyTree,
  first: number,
  receiver: Receiver,
  rule: NamespaceRule | undefined,
  inScope: NamespaceMap = rule?.inherited ?? NamespaceMap.EMPTY,
): void {
  if (tree.kinds[first] === NodeKind.Text) return copyText(tree, first, receiver);
  const { kinds, ends, names, qnames } = tree;
  const end = ends[first];
  const openEnds: number[] = [];
  const openNamespaces: NamespaceMap[] = [];
  let closeAt = -1;

  for (let row = kinds[first] === NodeKind.Document ? first + 1 : first; row < end;) {
    const kind = kinds[row];
    if (kind === NodeKind.Element) {
      openEnds.push(closeAt);
      closeAt = ends[row];
      openNamespaces.push(inScope);
      inScope = copyStartTag(tree, row, receiver, rule, inScope);
      row = tree.afterAttributes(row);
    } else {
      if (kind === NodeKind.Text) copyText(tree, row, receiver);
      else if (kind === NodeKind.Comment) receiver.comment(tree.text(row));
      else receiver.processingInstruction(qnames[names[row]] as QName, tree.text(row));
      row++;
    }
    while (row === closeAt) {
      receiver.endElement();
      closeAt = openEnds.pop() as number;
      inScope = openNamespaces.pop() as NamespaceMap;
    }
  }
}

/** Starts the copy of an element, and gives its namespaces. */
export function copyStartTag(
  tree: TinyTree,
  row: number,
  receiver: Receiver,
  rule: NamespaceRule | undefined,
  parent: NamespaceMap,
): NamespaceMap {
  const { kinds, names, qnames } = tree;
  const name = qnames[names[row]] as QName;
  const own = tree.store.namespaceMaps[tree.stops[row]];
  attributes.count = 0;
  for (let i = row + 1, end = tree.ends[row]; i < end && kinds[i] === NodeKind.Attribute; i++) {
    attributes.add(qnames[names[i]] as QName, tree.text(i), Escaping.Needed);
  }
  const inScope = rule === undefined ? own : applyRule(rule, name, own, parent);
  const { count } = attributes;
  for (let i = row; rule?.checkType !== undefined && i <= row + count; i++) rule.checkType(tree, i);
  receiver.startElement(name, inScope, attributes);
  for (let i = -1; rule !== undefined && tree.annotations !== undefined && i < count; i++) {
    const own = tree.annotations.at(row + 1 + i);
    const annotation = rule.keepsTypes ? own : rule.dropsIds ? undefined : own?.stripped?.(i >= 0);
    if (annotation !== undefined) receiver.annotate?.(annotation, i < 0 ? undefined : i);
  }
  return inScope;
}

function applyRule(rule: NamespaceRule, name: QName, own: NamespaceMap, parent: NamespaceMap): NamespaceMap {
  if (rule.copyAll) {
    const merged = own.inherit(rule.inherited);
    const undeclared = name.uri === '' || parent.defaultUri !== rule.inherited.defaultUri;
    return own.defaultUri === '' && undeclared ? merged.put('', '') : merged;
  }
  // A copy inherits from its new parent, but not from the other copies (XSLT 3.0 §11.9.2).
  let needed = rule.inherited.put(name.prefix, name.uri);
  for (let i = 0; i < attributes.count; i++) {
    const { prefix, uri } = attributes.names[i];
    if (prefix !== '') needed = needed.put(prefix, uri);
  }
  return needed;
}

function copyText(tree: TinyTree, row: number, receiver: Receiver): void {
  const text = tree.text(row);
  const spans = tree.unescapedSpans?.get(row);
  if (spans === undefined) return receiver.text(text, Escaping.Needed);
  [0, ...spans].forEach((start, i) => {
    const part = text.slice(start, spans[i]);
    if (part !== '') receiver.text(part, i % 2 === 0 ? Escaping.Needed : Escaping.Disabled);
  });
}
