import type { TinyNode } from '../tree/tiny-node.js';
import type { Stretch, StretchSource } from '../tree/window.js';
import { ChunkedParser } from './chunked.js';
import type { Chunks } from './chunks.js';
import type { ParseOptions } from './options.js';
import { cutRows, findCut } from './parser/cut.js';

export type { Chunks };

/** Parses a document into a stretch for each chunk, or for as many chunks as it takes to finish a node. */
export class StretchParser extends ChunkedParser implements StretchSource {
  private firstRow: number = 0;

  constructor(
    private readonly chunks: Chunks,
    options: ParseOptions,
  ) {
    super(options);
  }

  next(): Stretch {
    const { firstRow } = this;
    for (let chunk = this.chunks.next(); chunk !== undefined; chunk = this.chunks.next()) {
      this.options.deadline?.check();
      this.write(chunk);
      const { reader } = this;
      const cut = reader && findCut(reader.rows, firstRow);
      if (reader === undefined || cut === undefined) continue;
      const tree = reader.tree();
      this.firstRow = cutRows(reader.rows, cut);
      reader.names.forgetStore();
      return { tree, firstRow, lastOpen: cut.lastOpen };
    }
    return { tree: (this.end() as TinyNode).tree, firstRow, lastOpen: -1 };
  }

  close(): void {
    this.chunks.close();
  }
}
