import type { Runtime } from '../../expr/core/runtime.js';
import { TreeBuilder } from '../../tree/builder.js';
import { NodeKind } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import { validateTree } from '../validation/validate.js';
import { functionsSchema } from './functions-schema.js';
import { TypedSender } from './construct/typed-sender.js';

/** A typed copy of the result of fn:analyze-string or fn:json-to-xml. */
export function typedResult(result: XNode, { host, stores }: Runtime): XNode {
  const builder = new TreeBuilder(result.baseUri, stores);
  if (result.kind === NodeKind.Document) builder.startDocument();
  const [error] = validateTree(functionsSchema(), result, {
    host,
    listeners: [new TypedSender(builder)],
    maxErrors: 1,
  });
  if (error !== undefined) throw error;
  return builder.finish();
}
