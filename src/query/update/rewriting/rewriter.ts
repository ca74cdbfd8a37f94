import { NodeFilter } from '../../../tree/node-filter.js';
import { NodeKind, Axis } from '../../../tree/kinds.js';
import type { NamespaceMap } from '../../../tree/namespace-map.js';
import type { XNode } from '../../../tree/node.js';
import type { QName } from '../../../tree/qname.js';
import { Lineage } from '../lineage.js';
import { gapOf, scanMarkup } from './markup.js';
import { OldContent, type Written } from './old-content.js';
import type { Spelling } from './spelling.js';
import { startTag } from './start-tag.js';

/** A node of the new version that is still to be written. */
interface Step {
  readonly node: XNode;
  readonly was?: Written;
  /** Whether its subtree is that of `was`, though it needs other declarations of namespaces. */
  readonly isIntact?: boolean;
}

type Piece = string | Step;

/** Writes the new version of a document. Whatever no update has touched is copied from the text of the old one. */
export class Rewriter {
  private readonly lineage: Lineage;

  /** @param onExpanded is told of each element whose entities are replaced by their content */
  constructor(
    private readonly file: string,
    private readonly updated: XNode,
    private readonly spelling: Spelling,
    private readonly onExpanded: (element: XNode) => void,
  ) {
    this.lineage = Lineage.of(updated.tree);
  }

  write(original: XNode): string {
    const done: string[] = [];
    const waiting = this.document({ node: original, markup: scanMarkup(this.file) }).reverse();
    for (let piece; (piece = waiting.pop()) !== undefined;) {
      if (typeof piece === 'string') done.push(piece);
      else if (piece.node.kind !== NodeKind.Element) done.push(this.spelling.leaf(piece.node));
      else for (const part of this.element(piece).reverse()) waiting.push(part);
    }
    return done.join('');
  }

  /** The XML declaration, the doctype and the space around them are no nodes, and stay where they are. */
  private document(was: Written): Piece[] {
    const { lineEnd } = this.spelling;
    const old = new OldContent(this.file, was);
    const oldRoot = old.nodes.findIndex(({ kind }) => kind === NodeKind.Element);
    const gap = (position: number): string => gapOf(this.file, was.markup, position);
    const pieces: Piece[] = [gap(0)];
    let passed = 0;
    let isOnLine = false;
    const passTo = (position: number): void => {
      // A node that is gone takes the space after it along.
      for (; passed < position; passed++, isOnLine = false)
        pieces.push(isOnLine ? gap(passed + 1) : gap(passed + 1).trimStart());
    };
    for (const node of this.updated.select(Axis.Child, NodeFilter.ANY, [])) {
      if (node.kind === NodeKind.Text) continue;
      const forebear = this.lineage.forebearOf(node);
      const position = forebear && old.positionOf(forebear.index);
      passTo(position ?? (node.kind === NodeKind.Element ? oldRoot : 0));
      if (isOnLine) pieces.push(lineEnd);
      pieces.push(
        position === undefined ? { node } : this.continued(node, old.take(position), forebear?.isIntact, true),
      );
      isOnLine = true;
    }
    passTo(old.nodes.length);
    return pieces;
  }

  private element(step: Step): Piece[] {
    const { node, was } = step;
    const { file } = this;
    const oldTag = was && { element: was.node, text: file.slice(was.markup.start, was.markup.contentStart) };
    const tag = startTag(node, oldTag, this.spelling);
    const closer = oldTag === undefined ? '/>' : closerOf(oldTag.text);
    if (!node.hasChildren && closer.endsWith('/>')) return [tag + closer];
    const oldEnd = was === undefined ? '' : file.slice(was.markup.contentEnd, was.markup.end);
    const endTag = `</${(node.name as QName).lexical}${oldEnd === '' ? '>' : closerOf(oldEnd)}`;
    return [tag + (closer.endsWith('/>') ? '>' : closer), ...this.content(step), endTag];
  }

  private content({ node, was, isIntact }: Step): Piece[] {
    const { spelling, lineage } = this;
    const children = node.select(Axis.Child, NodeFilter.ANY, []);
    const anew = (): Piece[] =>
      children.map((child) => (child.kind === NodeKind.Text ? spelling.text(child.stringValue) : { node: child }));
    if (was === undefined) return anew();
    const old = new OldContent(this.file, was);
    const fits = keepsBindings(node.namespaces, was.node.namespaces);
    if (fits && old.isSameAs(children, lineage))
      return [this.file.slice(was.markup.contentStart, was.markup.contentEnd)];
    if (old.hasEntities) {
      if (children.some(({ kind }) => kind !== NodeKind.Text)) this.onExpanded(was.node);
      return anew();
    }
    let count = 0;
    const forebears = children.map((child) => {
      if (child.kind === NodeKind.Text) return undefined;
      return isIntact ? { index: old.nodes[count++].index, isIntact } : lineage.forebearOf(child);
    });
    const positions = forebears.map((forebear) => forebear && old.positionOf(forebear.index));
    const following = new Array<number>(children.length);
    positions.reduceRight<number>((next, position, i) => (following[i] = position ?? next), old.nodes.length);
    const pieces = children.flatMap((child, i): Piece | Piece[] => {
      if (child.kind === NodeKind.Text) return old.spell(child.stringValue, following[i], spelling);
      const position = positions[i];
      if (position === undefined) return { node: child };
      return [old.hiddenSpace(position), this.continued(child, old.take(position), forebears[i]?.isIntact, fits)];
    });
    return children.at(-1)?.kind === NodeKind.Text ? pieces : [...pieces, old.hiddenSpace(old.nodes.length)];
  }

  /** @param fits whether the prefixes around it mean what they did */
  private continued(node: XNode, was: Written, isIntact: boolean | undefined, fits: boolean): Piece {
    const isCopied = isIntact && (fits || node.kind !== NodeKind.Element);
    return isCopied ? this.file.slice(was.markup.start, was.markup.end) : { node, was, isIntact };
  }
}

/** The ">" or "/>" of a tag, with the space before it. */
function closerOf(tag: string): string {
  return tag.slice(tag.slice(0, tag.endsWith('/>') ? -2 : -1).trimEnd().length);
}

function keepsBindings(now: NamespaceMap, before: NamespaceMap): boolean {
  return now.get('') === before.get('') && before.entries().every(([prefix, uri]) => now.get(prefix) === uri);
}
