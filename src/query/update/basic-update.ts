import { NodeFilter } from '../../tree/node-filter.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { Dependency } from '../../expr/core/properties.js';
import { NodeKind, Axis, Kinds } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { XArray } from '../../value/array.js';
import { describeValue, describeItem } from '../../value/describe.js';
import { FunctionItem } from '../../value/function-item.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { lengthOf, firstOf, toItems } from '../../value/sequence.js';
import type { Content, Action, Piece } from './primitives.js';
import { Update } from './primitives.js';

/** The kinds of node that a target may be, and the error for any other. */
export interface TargetRule {
  readonly kinds: number;
  readonly code: string;
  readonly wanted: string;
}

/** The modes by which new content is copied. */
export type CopyModes = Omit<Content, 'pieces'>;

/** A basic updating expression (XQuery Update 3.0 §2.2). Its value is its pending update list. */
export abstract class BasicUpdate extends Expression {
  /** Nothing is changed until the list is applied, but there is no list before a run. */
  protected override ownDependencies(): number {
    return Dependency.Runtime;
  }

  protected abstract override elaborateValue(): ValueEvaluator;

  protected update(target: XNode, action: Action): Update {
    return new Update(target, action, this.site);
  }

  protected soleTarget(value: Value, { kinds, code, wanted }: TargetRule): XNode {
    const count = lengthOf(value);
    if (count === 0) throw this.error('XUDY0027', `the target of ${this.name} is empty`);
    const node = firstOf(value);
    if (count === 1 && node instanceof XNode && kinds & (1 << node.kind)) return node;
    const hint = count > 1 ? `to update each, write "for $node in ... return ${this.name} ..."` : undefined;
    throw this.error(code, `the target of ${this.name} must be ${wanted}, but is ${describeValue(value)}`, hint);
  }

  /** The nodes that a value would be as the content of an element (XQuery 3.1 §3.9.1.3). */
  protected piecesOf(value: Value): Piece[] {
    const pieces: Piece[] = [];
    let afterAtomic = false;
    for (const pending = toItems(value).toReversed(); pending.length > 0;) {
      const item = pending.pop() as Item;
      if (item instanceof XArray) {
        for (const member of item.members().toReversed())
          for (const inner of toItems(member).toReversed()) pending.push(inner);
        continue;
      }
      if (item instanceof FunctionItem)
        throw this.error('XQTY0105', `${describeItem(item)} cannot be the content of a node`);
      if (!(item instanceof XNode)) {
        const text = (afterAtomic ? ' ' : '') + item.toString();
        if (text !== '') pieces.push(text);
      } else if (item.kind === NodeKind.Document) item.select(Axis.Child, NodeFilter.ANY, pieces as XNode[]);
      else if (item.kind !== NodeKind.Text || item.stringValue !== '') pieces.push(item);
      afterAtomic = !(item instanceof XNode);
    }
    return pieces;
  }

  /** Fails if a name needs a prefix that an element has bound to something else. */
  protected checkBinding(name: QName, element: XNode | undefined): void {
    const bound = element?.namespaces.get(name.prefix);
    if (bound === undefined || bound === name.uri) return;
    const what = name.prefix === '' ? 'the default namespace' : `the namespace of the prefix "${name.prefix}"`;
    const message = `${name.lexical} is in ${name.uri || 'no namespace'}, but on ${describeItem(element as XNode)} ${what} is ${bound}`;
    throw this.error('XUDY0023', message);
  }

  protected checkAttributeBindings(attributes: readonly Piece[], element: XNode): void {
    for (const { name } of attributes as XNode[]) if (name?.prefix) this.checkBinding(name, element);
  }
}

export function isAttribute(piece: Piece): boolean {
  return typeof piece !== 'string' && piece.kind === NodeKind.Attribute;
}

export function isChild(piece: Piece): boolean {
  return typeof piece === 'string' || (Kinds.Child & (1 << piece.kind)) !== 0;
}
