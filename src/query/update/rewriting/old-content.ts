import { isAllSpace } from '../../../base/characters.js';
import { NodeFilter } from '../../../tree/node-filter.js';
import { Axis, NodeKind } from '../../../tree/kinds.js';
import type { XNode } from '../../../tree/node.js';
import type { Lineage } from '../lineage.js';
import { gapOf, type Markup } from './markup.js';
import type { Spelling } from './spelling.js';

/** A node of the old version, and where it is written. */
export interface Written {
  readonly node: XNode;
  readonly markup: Markup;
}

/** After so many old texts that a new one does not begin with, it is taken to be new. */
const MOST_MISSES = 2;

/** The children of a document or an element as they were: those other than text by position, and the text between. */
export class OldContent {
  readonly nodes: XNode[] = [];
  private readonly texts: string[] = [''];
  private readonly positions = new Map<number, number>();
  /** The first text that has not been used. */
  private next: number = 0;

  constructor(
    private readonly file: string,
    private readonly parent: Written,
  ) {
    for (const child of parent.node.select(Axis.Child, NodeFilter.ANY, [])) {
      if (child.kind === NodeKind.Text) this.texts[this.nodes.length] = child.stringValue;
      else {
        this.positions.set(child.index, this.nodes.push(child) - 1);
        this.texts.push('');
      }
    }
  }

  /** Whether some children come from entities, so that the others cannot be told from them. */
  get hasEntities(): boolean {
    return this.nodes.length !== this.parent.markup.children.length;
  }

  positionOf(index: number): number | undefined {
    return this.positions.get(index);
  }

  /** The child at a position. No text before it is used after this. */
  take(position: number): Written {
    this.next = position + 1;
    return { node: this.nodes[position], markup: this.parent.markup.children[position] };
  }

  /** The whitespace before a position that is no node, as validation has dropped it. */
  hiddenSpace(position: number): string {
    const gap = this.texts[position] === '' ? gapOf(this.file, this.parent.markup, position) : '';
    return isAllSpace(gap) ? gap : '';
  }

  /** Whether these children of the new version are the same as the old ones. */
  isSameAs(children: readonly XNode[], lineage: Lineage): boolean {
    const old = this.parent.node.select(Axis.Child, NodeFilter.ANY, []);
    const isSame = (child: XNode, i: number): boolean => {
      if (child.kind === NodeKind.Text) return old[i].kind === child.kind && old[i].stringValue === child.stringValue;
      const forebear = lineage.forebearOf(child);
      return forebear?.isIntact === true && forebear.index === old[i].index;
    };
    return old.length === children.length && children.every(isSame);
  }

  /**
   * Writes a text. It may be old ones joined, whose references and CDATA sections are then kept.
   * @param last the position of the next child that is still there
   */
  spell(value: string, last: number, spelling: Spelling): string {
    const gap = (position: number): string => gapOf(this.file, this.parent.markup, position);
    const pieces: string[] = [];
    let [start, end] = [0, value.length];
    for (let i = this.next, misses = 0; i <= last && start < end && misses < MOST_MISSES; i++) {
      if (value.startsWith(this.texts[i], start)) {
        pieces.push(gap(i));
        start += this.texts[i].length;
        this.next = i + 1;
      } else misses++;
    }
    const endsAsBefore = start < end && this.next <= last && value.slice(start).endsWith(this.texts[last]);
    if (endsAsBefore) end -= this.texts[last].length;
    pieces.push(spelling.text(value.slice(start, end)), endsAsBefore ? gap(last) : '');
    return joinSafely(pieces) ?? spelling.text(value);
  }
}

/** Undefined if two pieces would make one "]]>" or one line end where they meet. */
function joinSafely(pieces: readonly string[]): string | undefined {
  let tail = '';
  for (const piece of pieces) {
    if ((tail + piece.slice(0, 2)).includes(']]>') || (tail.endsWith('\r') && piece.startsWith('\n'))) return undefined;
    tail = (tail + piece.slice(-2)).slice(-2);
  }
  return pieces.join('');
}
