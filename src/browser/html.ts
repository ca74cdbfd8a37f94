import { wrongCall } from '../base/failures.js';
import type { XNode } from '../tree/node.js';
import type { TinyNode } from '../tree/tiny-node.js';
import { decodeHtml } from '../xml/decode-html.js';
import { treeFromDom } from '../xml/dom.js';
import type { ParseOptions } from '../xml/options.js';
import { parseDom } from './parsing.js';

/** The option `html`, served by the browser's own parser. */
export function parseHtml(content: string | Uint8Array, options: ParseOptions): XNode {
  if (typeof DOMParser === 'undefined') throw wrongCall('the option html needs DOMParser, which a worker lacks');
  const root = treeFromDom(parseDom(decodeHtml(content, options), 'text/html'), options.baseUri) as TinyNode;
  // The caller gave no DOM, and so gets none back.
  root.tree.hostNodes = undefined;
  root.tree.documentUri = options.documentUri;
  return root;
}
