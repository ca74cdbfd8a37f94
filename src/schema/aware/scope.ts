import type { Host } from '../../expr/core/runtime.js';
import type { SchemaScope, Validation } from '../../expr/core/schema-scope.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { SchemaType } from '../../value/types/schema-type.js';
import type { Schema } from '../components/schema.js';
import { typedDocument } from './typed-document.js';

export class InScopeSchemas implements SchemaScope {
  constructor(readonly schema: Schema) {}

  typeNamed(name: QName): SchemaType | undefined {
    return this.schema.types.get(name.key);
  }

  validateDocument(document: XNode, validation: Validation, host: Host): XNode {
    return typedDocument(this.schema, document, validation, host);
  }
}
