import { NodeFilter } from '../../tree/node-filter.js';
import { cached } from '../../base/cached.js';
import { uriKey } from '../../base/uri.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { NodeKind, Axis } from '../../tree/kinds.js';
import type { XNode, Tree } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { describeItem } from '../../value/describe.js';
import type { Annotation } from '../../tree/annotations.js';
import { Edit, otherUpdate } from './edit.js';
import type { Update, Content, Action, Piece } from './primitives.js';

/** An attribute of an updated element. */
export interface NewAttribute {
  readonly name: QName;
  readonly value: string;
  readonly annotation: Annotation | undefined;
}

/** The edits of one tree, by index. Every ancestor of a changed node has one, so a subtree without one is unchanged. */
export class TreeEdits {
  private readonly edits = new Map<number, Edit>();

  constructor(readonly root: XNode) {}

  at(node: XNode): Edit | undefined {
    return this.edits.get(node.index);
  }

  add(update: Update, target: XNode): void {
    const { action } = update;
    const isAttribute = target.kind === NodeKind.Attribute;
    const isOwn =
      action.kind !== 'delete' && action.kind !== 'replace' && action.kind !== 'before' && action.kind !== 'after';
    this.open(target).add(update);
    if (affectsTypes(action, target)) this.removeType(isOwn ? target : target.parent);
    const element = isAttribute ? target.parent : target;
    if (element?.kind !== NodeKind.Element) return;
    const edit = this.open(element);
    if (action.kind === 'rename' && !isAttribute) return edit.bind(action.name, update);
    for (const name of attributeNames(action, isAttribute)) {
      edit.namesAttribute = update;
      if (name.uri !== '') edit.bind(name, update);
    }
  }

  /** The attributes of an element after the updates. */
  attributesOf(element: XNode): NewAttribute[] {
    const attributes: NewAttribute[] = [];
    const isTyped = element.annotation !== undefined;
    const insert = ({ pieces, preservesTypes }: Content): void => {
      for (const { name, stringValue, annotation } of pieces as XNode[]) {
        attributes.push({
          name: name as QName,
          value: stringValue,
          annotation: isTyped && preservesTypes ? annotation : undefined,
        });
      }
    };
    for (const node of element.select(Axis.Attribute, NodeFilter.ANY, [])) {
      const edit = this.at(node);
      if (edit?.replacement !== undefined) insert(edit.replacement);
      else if (edit?.isDeleted !== true) {
        const [name, value] = [edit?.name ?? (node.name as QName), edit?.value ?? node.stringValue];
        attributes.push({ name, value, annotation: edit?.losesType ? undefined : node.annotation });
      }
    }
    this.at(element)?.inserted?.attributes?.forEach(insert);
    return attributes;
  }

  /** The constraints of the data model hold even for an element that is deleted, and so is never copied. */
  checkAttributes(): void {
    for (const { node, namesAttribute } of this.edits.values()) {
      if (namesAttribute === undefined) continue;
      const keys = new Set<string>();
      for (const { name } of this.attributesOf(node)) {
        if (keys.has(name.key)) {
          const message = `the updates give ${describeItem(node)} two attributes named ${name.lexical}`;
          throw namesAttribute.error('XUDY0021', message, 'to change an attribute, use "replace value of node"');
        }
        keys.add(name.key);
      }
    }
  }

  private open(node: XNode): Edit {
    for (let on: XNode | undefined = node; on !== undefined && this.at(on) === undefined; on = on.parent) {
      this.edits.set(on.index, new Edit(on));
    }
    return this.at(node) as Edit;
  }

  private removeType(node: XNode | undefined): void {
    for (; node !== undefined && !this.open(node).losesType; node = node.parent) this.open(node).losesType = true;
  }
}

/** A change of comments and processing instructions alone leaves the types as they are. */
function affectsTypes(action: Action, target: XNode): boolean {
  const counts = (piece: Piece): boolean =>
    typeof piece === 'string' || (piece.kind !== NodeKind.Comment && piece.kind !== NodeKind.ProcessingInstruction);
  if (!('content' in action)) return counts(target);
  return action.content.pieces.some(counts) || (action.kind === 'replace' && counts(target));
}

function attributeNames(action: Action, isAttribute: boolean): QName[] {
  if (action.kind === 'rename') return [action.name];
  if (action.kind !== 'attributes' && !(action.kind === 'replace' && isAttribute)) return [];
  return (action.content.pieces as XNode[]).map(({ name }) => name as QName);
}

/** A pending update list whose primitives are compatible (upd:compatibilityCheck), sorted by tree and node. */
export class PendingUpdates {
  readonly trees = new Map<Tree, TreeEdits>();
  /** By the key of their URI. */
  readonly puts = new Map<string, Update>();

  /** @param nodeOf gives the node that is changed in place of a target */
  constructor(updates: readonly Update[], runtime: Runtime, nodeOf: (target: XNode) => XNode = (target) => target) {
    for (const update of updates) {
      runtime.tick();
      if (update.action.kind === 'put') this.addPut(update, update.action.uri);
      else {
        const target = nodeOf(update.target);
        cached(this.trees, target.tree, () => new TreeEdits(target.root)).add(update, target);
      }
    }
  }

  private addPut(update: Update, uri: string): void {
    const earlier = this.puts.get(uriKey(uri));
    if (earlier !== undefined)
      throw update.error('XUDY0031', `put() writes ${uri} twice`, otherUpdate(earlier, update));
    this.puts.set(uriKey(uri), update);
  }
}
