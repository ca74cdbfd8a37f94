import { NodeKind } from '../../tree/kinds.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { NamespaceRule } from '../../tree/node.js';
import type { Receiver } from '../../tree/receiver.js';
import { copyRows, copyStartTag } from '../../tree/tiny-copy.js';
import type { TinyNode } from '../../tree/tiny-node.js';
import type { TreeWindow } from '../../tree/window.js';

/** Sends an open node to a receiver, a window at a time. */
export class WindowCopier {
  /** The namespaces of the copies that have begun and not ended, after those that the first inherits. */
  private readonly scopes: NamespaceMap[];
  private hasBegun: boolean = false;

  constructor(
    private readonly receiver: Receiver,
    private readonly rule: NamespaceRule | undefined,
  ) {
    this.scopes = [rule?.inherited ?? NamespaceMap.EMPTY];
  }

  /** @param origin the node as the next of its windows has it */
  copy({ tree, index }: TinyNode): void {
    const { receiver, rule, scopes } = this;
    const window = tree.window as TreeWindow;
    const end = tree.ends[index];
    // What is carried over from the last window, and ends in this one: the innermost last.
    const ending = this.hasBegun ? window.continued.filter((row, depth) => row >= index && !window.spans(depth)) : [];
    let row = this.hasBegun ? window.firstRow : index || 1;
    this.hasBegun = true;
    for (;;) {
      while (ending.length > 0 && tree.ends[ending[ending.length - 1]] === row) {
        if (tree.kinds[ending.pop() as number] === NodeKind.Document) continue;
        receiver.endElement();
        scopes.pop();
      }
      if (row === end) return;
      const scope = scopes[scopes.length - 1];
      if (window.openDepth(row) < 0) {
        copyRows(tree, row, receiver, rule, scope);
        row = tree.ends[row];
      } else {
        scopes.push(copyStartTag(tree, row, receiver, rule, scope));
        row = tree.afterAttributes(row);
      }
    }
  }
}
