import { describeJs, guarded, wrongCall } from '../base/failures.js';
import { normalizeSequence } from '../serialize/serializer.js';
import { XNode } from '../tree/node.js';
import type { Value } from '../value/sequence.js';
import { DomBuilder, type DomDocument } from '../xml/dom-builder.js';
import type { Result } from './interfaces.js';
import { StoredResult } from './transform/result.js';
import { Sequence } from './values/sequence.js';

/**
 * A result, node or sequence as a new fragment of a DOM document. In an HTML document, the elements that are in no
 * namespace become HTML elements.
 */
export function toDom<Fragment>(content: Result | XNode | Sequence, document: DomDocument<Fragment>): Fragment {
  if (typeof document?.createDocumentFragment !== 'function') {
    throw wrongCall(`toDom wants the DOM document that is to own the nodes, but got ${describeJs(document)}`);
  }
  const builder = new DomBuilder(document, document.contentType === 'text/html');
  guarded(() => normalizeSequence(valueOf(content), undefined, builder));
  return builder.finish();
}

function valueOf(content: unknown): Value {
  if (content instanceof XNode) return content;
  if (content instanceof Sequence) return content.value;
  if (content instanceof StoredResult) return content.toNode();
  throw wrongCall(`toDom wants a result, a node or a sequence, but got ${describeJs(content)}`);
}
