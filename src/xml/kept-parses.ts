import { isSameText } from '../base/same-text.js';
import type { XNode } from '../tree/node.js';
import { TinyNode } from '../tree/tiny-node.js';
import { TinyTree } from '../tree/tiny-tree.js';
import type { ParseOptions } from './options.js';

/** The bytes or characters that are kept in all, and what a document counts for besides its own. */
const [CAPACITY, OVERHEAD] = [1 << 21, 1 << 12];

type Content = string | Uint8Array;

interface Parse {
  readonly content: Content;
  readonly settings: string;
  /** No run sees this tree itself, but only others over its rows. */
  readonly tree: TinyTree;
}

/**
 * The rows of the first small documents that a program reads, for its later runs. Each run still reads a document for
 * itself, and is spared only the parsing of what proves to be the same. Its nodes are new ones.
 */
export class KeptParses {
  private readonly parses = new Map<string | undefined, Parse>();
  private room: number = CAPACITY;

  parse(content: Content, options: ParseOptions, parse: (options: ParseOptions) => XNode): XNode {
    const { baseUri } = options;
    const known = this.parses.get(baseUri);
    if (known !== undefined) {
      if (known.settings === settingsOf(options) && isSameText(known.content, content)) return documentOver(known.tree);
      this.parses.delete(baseUri);
      this.room += known.content.length + OVERHEAD;
    }
    if (content.length + OVERHEAD > this.room) return parse(options);
    // Entities may have changed, and a warning must be given again.
    let standsAlone = true;
    const document = parse({
      ...options,
      loadEntity(...entity) {
        standsAlone = false;
        return options.loadEntity?.(...entity);
      },
      warn(warning) {
        standsAlone = false;
        options.warn?.(warning);
      },
    });
    const { tree } = document as TinyNode;
    if (!standsAlone || !isInProportion(tree, content.length)) return document;
    const kept = typeof content === 'string' ? content : new Uint8Array(content);
    this.parses.set(baseUri, { content: kept, settings: settingsOf(options), tree });
    this.room -= content.length + OVERHEAD;
    return documentOver(tree);
  }
}

function settingsOf({ documentUri, encoding, dtdDefaults, limits }: ParseOptions): string {
  return JSON.stringify([documentUri, encoding, dtdDefaults, limits]);
}

/** Internal entities can make a tree far larger than its text. */
function isInProportion({ store }: TinyTree, length: number): boolean {
  return store.size <= length && store.strings.reduce((sum, text) => sum + text.length, 0) <= 4 * length;
}

function documentOver(tree: TinyTree): XNode {
  const { documentUri, attributeTypes, unparsedEntities, elementContent } = tree;
  const twin = new TinyTree(tree.store, 0, tree.baseUri);
  return new TinyNode(Object.assign(twin, { documentUri, attributeTypes, unparsedEntities, elementContent }), 0);
}
