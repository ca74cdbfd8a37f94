import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { TinyTree } from '../../tree/tiny-tree.js';
import { holdsWholeDoctype, readDoctype } from '../dtd/doctype.js';
import { Entities } from '../dtd/entities.js';
import type { ParseOptions } from '../options.js';
import { Char } from './characters.js';
import { ContentReader } from './content.js';
import { readDeclaration } from './input.js';
import { TagNames } from './names.js';
import { afterRoot, notADocument } from './near-miss.js';
import { Rows } from './rows.js';
import type { Scanner } from './scanner.js';

/** Reads a document, or a fragment, from one or more chunks of prepared text. */
export class DocumentReader {
  readonly rows: Rows;
  readonly names: TagNames = new TagNames();
  private readonly entities: Entities;
  private readonly content: ContentReader;
  private hasDoctype: boolean = false;
  private hasRoot: boolean = false;

  /** Reads the declaration of the first chunk, which must then be given to `read`. */
  constructor(
    first: Scanner,
    private readonly options: ParseOptions,
    private readonly isFragment: boolean,
    length: number = first.text.length,
  ) {
    this.rows = new Rows(length);
    this.entities = new Entities(options, readDeclaration(first, !isFragment), () => this.rows.position);
    this.content = new ContentReader(this.rows, this.names, this.entities, options.limits);
  }

  /** Reads as far as the chunk holds whole constructs. */
  read(input: Scanner): void {
    this.rows.startChunk(input);
    if (this.isFragment) return this.content.read(input, 0, false);
    if (!this.hasRoot) {
      if (!this.readProlog(input)) return;
      this.hasRoot = true;
      this.content.read(input, 0, true);
    } else if (this.content.depth > 0) this.content.read(input, 0, true);
    if (this.content.depth === 0 && this.readMisc(input) && !input.atEnd) throw afterRoot(input);
  }

  /** The document node, once the last chunk is read. */
  finish(last: Scanner): XNode {
    this.content.checkClosed(last, 0);
    const { store } = this.rows;
    store.ends[0] = store.size;
    return new TinyNode(this.tree(), 0);
  }

  /** A tree over the rows that have been read. */
  tree(): TinyTree {
    const { store, attributeTypes } = this.rows;
    const tree = new TinyTree(store, 0, this.options.baseUri ?? this.options.documentUri);
    tree.documentUri = this.options.documentUri;
    tree.attributeTypes = attributeTypes;
    tree.unparsedEntities = this.entities.unparsed;
    if (this.entities.elementContent.size > 0) tree.elementContent = this.entities.elementContent;
    return tree;
  }

  /** Reads up to the root element. False if that needs another chunk. */
  private readProlog(input: Scanner): boolean {
    if (!this.readMisc(input)) return false;
    if (!this.hasDoctype && input.sees('<!DOCTYPE')) {
      if (input.isPartial && !holdsWholeDoctype(input)) return false;
      readDoctype(input, this.entities, this.names, this.options.baseUri ?? this.options.documentUri);
      this.hasDoctype = true;
      if (!this.readMisc(input)) return false;
    }
    if (input.peek() !== Char.Less || (input.sees('<!') && !input.sees('<!DOCTYPE'))) throw notADocument(input);
    return true;
  }

  /** Reads comments, processing instructions and white space. False if what follows them is in another chunk. */
  private readMisc(input: Scanner): boolean {
    for (input.skipSpace(); input.sees('<!--') || input.sees('<?'); input.skipSpace()) {
      if (!this.content.otherMarkup(input)) return false;
    }
    return !input.isPartial || input.pos < input.text.length - 1;
  }
}
