import type { ComplexType, TypeDefinition } from './complex-type.js';
import type { AttributeDeclaration, ElementDeclaration, IdentityConstraint } from './declarations.js';

/** The components of some schema documents. It does not change once it has been read and checked. */
export class Schema {
  /** The global components, by the key of the name. The built-in types and attributes are among them. */
  readonly types = new Map<string, TypeDefinition>();
  readonly elements = new Map<string, ElementDeclaration>();
  readonly attributes = new Map<string, AttributeDeclaration>();
  readonly identityConstraints = new Map<string, IdentityConstraint>();
  readonly notations = new Set<string>();
  /** The target namespaces of its documents; '' for none. */
  readonly namespaces = new Set<string>();
  /** All that the documents define, the local and the anonymous too, for the checks. */
  readonly allComplexTypes: ComplexType[] = [];
  readonly allElements: ElementDeclaration[] = [];
  readonly allAttributes: AttributeDeclaration[] = [];
}
