import type { Host } from '../../expr/core/runtime.js';
import type { Validation } from '../../expr/core/schema-scope.js';
import { TreeBuilder } from '../../tree/builder.js';
import type { XNode } from '../../tree/node.js';
import type { Schema } from '../components/schema.js';
import type { ValidationOptions } from '../validation/options.js';
import { validateTree } from '../validation/validate.js';
import { TypedSender } from './typed-sender.js';

/** A typed copy of a source document. If it is invalid, throws the first finding with all of them in `errors`. */
export function typedDocument(schema: Schema, document: XNode, validation: Validation, host: Host): XNode {
  const builder = new TreeBuilder(document.baseUri);
  const root = validation as ValidationOptions['root'];
  builder.startDocument();
  const errors = validateTree(schema, document, { host, root, listeners: [new TypedSender(builder)] });
  if (errors.length > 0) throw Object.assign(errors[0], { errors });
  builder.endDocument();
  const typed = builder.finish();
  typed.tree.documentUri = document.tree.documentUri;
  return typed;
}
