import type { Context } from '../../expr/core/context.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { NodeKind } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { ANY_TYPE_ANNOTATION } from '../../value/types/schema-type.js';
import { transformationOf } from '../runtime/transformation.js';

/** Starts the copy of a document or an element that the built-in rule makes, which has validation="preserve". */
export function startShallowCopy(node: XNode, context: Context, out: Outputter): void {
  const baseUri = out.isInContent ? undefined : node.baseUri;
  if (node.kind === NodeKind.Document) out.startDocument(baseUri);
  else out.startElement(node.name as QName, node.namespaces, true, baseUri);
  if (transformationOf(context).executable.schemas !== undefined) out.preserveTypes(ANY_TYPE_ANNOTATION);
}
