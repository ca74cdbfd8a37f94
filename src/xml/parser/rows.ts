import { cached } from '../../base/cached.js';
import { NodeKind } from '../../tree/kinds.js';
import { NodeStore } from '../../tree/node-store.js';
import { rowText } from '../../tree/row-text.js';
import type { AttributeType } from '../../tree/tiny-tree.js';
import type { Scanner } from './scanner.js';

/** Few documents are denser than this, so a small one never outgrows its first store. */
const CHARACTERS_PER_ROW = 6;
/** The rows after which a document's own density is known well enough to size its store: more for a large one. */
const [SAMPLE_ROWS, LARGE_SAMPLE_ROWS] = [4096, 16_384];

/** A store for this many characters is mapped afresh, so the rows that stay unused take no real memory. */
const HUGE = 1 << 26;

/** The rows of the document being parsed. */
export class Rows {
  store: NodeStore;
  /** The open element, or the document's row, 0. */
  parent: number = 0;
  attributeTypes: Map<number, AttributeType> | undefined = undefined;
  /** The last text row that has a string of its own, to which more can be added. */
  private joinedRow: number = -1;
  /** The pieces of the entities that have been referred to. */
  private readonly entityPieces = new Map<object, number>();
  /** The characters in the chunks before the one being read. */
  private passed: number = 0;
  private chunk: Scanner | undefined = undefined;

  /** @param length that of the whole document, as far as it is known */
  constructor(private readonly length: number) {
    this.store = new NodeStore(
      Math.min(length > 1 << 22 ? LARGE_SAMPLE_ROWS : SAMPLE_ROWS, Math.ceil(length / CHARACTERS_PER_ROW) + 4),
    );
    this.store.add(NodeKind.Document, 0, -1, 0, 0, 0);
  }

  /** How many characters of the document have been read. */
  get position(): number {
    return this.passed + (this.chunk?.pos ?? 0);
  }

  /** Makes a chunk, or the whole document, a piece. */
  startChunk(input: Scanner): void {
    this.passed += this.chunk?.pos ?? 0;
    this.chunk = input;
    input.piece = this.store.addSource(input.source);
  }

  /** The piece that holds the replacement text of an entity. */
  pieceOf(entity: object, input: Scanner): number {
    const { store } = this;
    return cached(this.entityPieces, entity, () =>
      input.file === input ? store.addSource(input.source) : store.strings.push(input.text) - 1,
    );
  }

  /** Goes on in another store, whose last rows are those of the open element. Only between chunks. */
  moveTo(store: NodeStore, parent: number, attributeTypes: Map<number, AttributeType> | undefined): void {
    this.store = store;
    this.parent = parent;
    this.attributeTypes = attributeTypes;
    this.joinedRow = -1;
    this.entityPieces.clear();
  }

  /** Adds a child or an attribute to the open element. */
  add(kind: NodeKind, name: number, piece: number, start: number, stop: number): number {
    const store = this.store;
    if (store.size === store.kinds.length) this.grow();
    return store.add(kind, name, this.parent, piece, start, stop);
  }

  addString(kind: NodeKind, name: number, text: string): number {
    return this.add(kind, name, this.store.strings.push(text) - 1, 0, text.length);
  }

  /** Adds a span of a piece as text, joining it to any text just before it. See `rowText` for the stop. */
  text(piece: number, start: number, stop: number): void {
    if (this.endsInText()) this.join(rowText(this.store.strings[piece], start, stop));
    else this.add(NodeKind.Text, 0, piece, start, stop);
  }

  /** Adds text that is in no piece. */
  string(text: string): void {
    if (this.endsInText()) this.join(text);
    else this.joinedRow = this.addString(NodeKind.Text, 0, text);
  }

  close(): void {
    const store = this.store;
    store.ends[this.parent] = store.size;
    this.parent = store.parents[this.parent];
  }

  private endsInText(): boolean {
    const store = this.store;
    return store.kinds[store.size - 1] === NodeKind.Text && store.parents[store.size - 1] === this.parent;
  }

  private join(text: string): void {
    const { store } = this;
    const { strings, starts, stops } = store;
    const row = store.size - 1;
    if (row !== this.joinedRow) {
      store.setPiece(row, strings.push(rowText(strings[store.pieces[row]], starts[row], stops[row])) - 1);
      starts[row] = 0;
      this.joinedRow = row;
    }
    stops[row] = (strings[store.pieces[row]] += text).length;
  }

  /** Makes room for the rest of the document at the density so far. */
  private grow(): void {
    const done = this.position + 1;
    const size = this.store.size;
    const rest = this.length - done;
    const expected = rest < 0 ? size : Math.min((size / done) * rest * (rest > HUGE ? 2 : 1.2), rest / 2);
    this.store.reserve(size + Math.ceil(Math.max(expected, size / 2)));
  }
}
