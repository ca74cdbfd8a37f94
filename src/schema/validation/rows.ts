import { isAllSpace } from '../../base/characters.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { detached } from '../../base/detached.js';
import type { Location } from '../../base/location.js';
import { NodeKind } from '../../tree/kinds.js';
import type { QName } from '../../tree/qname.js';
import { Escaping } from '../../tree/receiver.js';
import { spanEnd } from '../../tree/row-text.js';
import { copyStartTag } from '../../tree/tiny-copy.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import type { Stretch } from '../../tree/window.js';
import { locateAttribute, locateText } from '../../xml/locate.js';
import type { Locator } from './options.js';
import type { Validator } from './validator.js';

/** A longer line of a stream is not quoted, since each place would need a copy of it. */
const LONGEST_LINE = 1000;

/** Sends the rows of a tree, or of one stretch after another, to a validator, and tells it where they were written. */
export class RowFeeder implements Locator {
  /** The row of the event that is being sent, or -1 for the end of an element. */
  current: number = -1;
  private tree!: TinyTree;
  /** The innermost open element, or the parent of the first. */
  private open: number = -1;
  /** The rows before this one began in an earlier stretch. */
  private firstRow: number = 0;

  /** @param isStream whether a place must not keep its piece of the source alive */
  constructor(private readonly isStream: boolean) {}

  /** Sends an element, or the children of a document. */
  sendTree({ tree, index, kind }: TinyNode, validator: Validator): void {
    const isDocument = kind === NodeKind.Document;
    this.tree = tree;
    this.open = isDocument ? index : tree.parents[index];
    this.send(isDocument ? index + 1 : index, tree.ends[index], this.open, validator);
  }

  sendStretch({ tree, firstRow, lastOpen }: Stretch, validator: Validator): void {
    const last = Math.max(0, firstRow - 1);
    this.tree = tree;
    this.firstRow = firstRow;
    this.open = tree.kinds[last] === NodeKind.Attribute ? tree.parents[last] : last;
    this.send(last + 1, tree.ends[0], Math.max(0, lastOpen), validator);
  }

  /** @param lastOpen the innermost node that is not to be ended */
  private send(row: number, end: number, lastOpen: number, validator: Validator): void {
    const { tree } = this;
    const { kinds, ends, parents, strings, pieces, starts, stops } = tree;
    const { findings } = validator;
    for (;;) {
      this.current = -1;
      for (let { open } = this; open !== lastOpen && ends[open] === row; this.open = open = parents[open]) {
        validator.endElement();
      }
      if (row === end || findings.isFull) return;
      const kind = kinds[(this.current = row)];
      if (kind === NodeKind.Element) {
        this.open = row;
        copyStartTag(tree, row, validator, undefined, NamespaceMap.EMPTY);
        row = tree.afterAttributes(row);
        continue;
      }
      if (kind === NodeKind.Comment) validator.comment(tree.text(row));
      else if (kind !== NodeKind.Text)
        validator.processingInstruction(tree.qnames[tree.names[row]] as QName, tree.text(row));
      else if (
        validator.ignoresSpace
          ? !isAllSpace(strings[pieces[row]], starts[row], spanEnd(stops[row]))
          : !validator.ignoresText
      ) {
        validator.text(tree.text(row), Escaping.Needed);
      }
      row++;
    }
  }

  element(up: number): Location | undefined {
    let row = this.open;
    for (; up > 0; up--) row = this.tree.parents[row];
    return this.kept(new TinyNode(this.tree, row).locate());
  }

  attribute(name: QName, isValue: boolean): Location | undefined {
    return this.kept(locateAttribute(new TinyNode(this.tree, this.open), name, isValue));
  }

  text(): Location | undefined {
    const { tree, open } = this;
    let row = this.current;
    if (row < 0 || tree.kinds[row] !== NodeKind.Text) {
      const isBlank = (at: number): boolean => tree.kinds[at] !== NodeKind.Text || isAllSpace(tree.text(at));
      for (row = tree.afterAttributes(open); row < tree.ends[open] && isBlank(row);) row = tree.ends[row];
    }
    const text = new TinyNode(tree, row);
    // Text that was joined from parts is found by counting its siblings, and an earlier stretch may have had some.
    const isLost = row === tree.ends[open] || (open < this.firstRow && text.source === undefined);
    return isLost ? this.element(0) : this.kept(locateText(text));
  }

  baseUri(): string | undefined {
    return new TinyNode(this.tree, this.open).baseUri;
  }

  isUnparsedEntity(name: string): boolean {
    return this.tree.unparsedEntities?.has(name) === true;
  }

  private kept(location: Location | undefined): Location | undefined {
    if (!this.isStream || location?.lineText === undefined) return location;
    return { ...location, lineText: location.lineText.length > LONGEST_LINE ? undefined : detached(location.lineText) };
  }
}
