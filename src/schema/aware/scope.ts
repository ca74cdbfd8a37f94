import type { Site } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Host, Runtime } from '../../expr/core/runtime.js';
import type { DefinedTypes, HostLanguage, SchemaScope, Validation } from '../../expr/core/schema-scope.js';
import type { XPathError } from '../../base/error.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { SchemaChecks, StaticFindings, ValidSource } from '../../instruct/runtime/schema-checks.js';
import type { Kinds } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { StretchSource } from '../../tree/window.js';
import type { NodeType } from '../../value/types/item-type.js';
import type { SchemaType } from '../../value/types/schema-type.js';
import type { Schema } from '../components/schema.js';
import { ValidateResult } from './construct/validate-result.js';
import { Validate } from './construct/validate.js';
import { checkStylesheet } from './checks/check.js';
import { stepWarnings } from './checks/step-warnings.js';
import { declaredNodeType, undeclaredHint } from './declared-node-type.js';
import { rootFor } from './root.js';
import { typedResult } from './function-results.js';

import { typedDocument, typedStretches } from './sources/typed-source.js';
import { FN_NS } from '../../base/namespaces.js';
import { functionsSchema } from './functions-schema.js';
import { SchemaTypes } from './types/defined-types.js';
import { type Unimported, unimportedHint } from './unimported.js';

export class InScopeSchemas implements SchemaScope, SchemaChecks {
  readonly definedTypes: DefinedTypes;

  constructor(
    readonly schema: Schema,
    private readonly unimported: Unimported = new Set(),
    private readonly importsNothing: boolean = false,
  ) {
    this.definedTypes = new SchemaTypes(schema, unimported);
  }

  check(executable: Executable): StaticFindings {
    return checkStylesheet(executable, this.schema);
  }

  stepWarnings(executable: Executable, start: Mode | undefined, source: ValidSource | undefined): XPathError[] {
    return stepWarnings(executable, this.schema, start, source);
  }

  typeNamed(name: QName): SchemaType | undefined {
    return this.unimported.has(name.uri) ? undefined : this.schema.types.get(name.key);
  }

  validated(operand: Expression, validation: Validation, language: HostLanguage): Expression {
    return new Validate(operand, this.schema, rootFor(validation), language);
  }

  validatedResult(document: Expression, validation: Validation): Expression {
    return new ValidateResult(document, this.schema, rootFor(validation), 'xslt');
  }

  declaredNodeType(kinds: Kinds, name: QName): NodeType | undefined {
    if (this.unimported.has(name.uri)) return undefined;
    // XPath cannot import, but must be able to name what its own functions give.
    const isImplied = this.importsNothing && name.uri === FN_NS && !this.schema.namespaces.has(FN_NS);
    return declaredNodeType(isImplied ? functionsSchema() : this.schema, kinds, name);
  }

  undeclaredHint(kinds: Kinds, name: QName): string | undefined {
    return unimportedHint(this.unimported, name) ?? undeclaredHint(this.schema, kinds, name);
  }

  typedResult(result: XNode, runtime: Runtime): XNode {
    return typedResult(result, runtime);
  }

  validateDocument(document: XNode, validation: Validation, host: Host, instruction?: Site): XNode {
    return typedDocument(this.schema, document, { validation, host, instruction });
  }

  validateStream(source: StretchSource, validation: Validation, host: Host, instruction?: Site): StretchSource {
    return typedStretches(this.schema, source, { validation, host, instruction });
  }
}
