import type { Site } from '../../base/location.js';
import type { Kinds } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { StretchSource } from '../../tree/window.js';
import type { AtomicItemType, NodeType } from '../../value/types/item-type.js';
import type { SchemaType } from '../../value/types/schema-type.js';
import type { Expression } from './expression.js';
import type { CastTarget } from '../higher/cast-target.js';
import type { Host, Runtime } from './runtime.js';
import type { FunctionLibrary } from './static-context.js';

/** How a node is validated: by the declaration of its name, or against a type. */
export type Validation = 'strict' | 'lax' | SchemaType;

/** An xsl:import-schema, or a schema import of XQuery. */
export interface SchemaImport {
  /** '' for none. */
  readonly namespace: string;
  /** Absolute, where there was a base. */
  readonly locations: readonly string[];
  /** An xs:schema element. */
  readonly inline?: XNode;
  readonly site: Site;
}

/** Which language's error codes and rules apply, where they differ. */
export type HostLanguage = 'xslt' | 'xquery';

/** The types of the in-scope schemas that are not built in. */
export interface DefinedTypes {
  readonly constructors: FunctionLibrary;
  /** Undefined unless it is an atomic type or a pure union. */
  itemType(name: QName): AtomicItemType | undefined;
  /** Undefined unless it is a simple type. */
  castTarget(name: QName): CastTarget | undefined;
  /** Why a name will not do for either of those: what it is instead, or what may have been meant. */
  hint(name: QName): string | undefined;
}

/**
 * The in-scope schema definitions (XPath 3.1 §2.1.1). The schema processor lies above the core and is loaded late,
 * so all that needs a component is made through this.
 */
export interface SchemaScope {
  readonly definedTypes: DefinedTypes;
  typeNamed(name: QName): SchemaType | undefined;
  /** What validates the documents, elements and attributes that an expression gives, as they are written. */
  validated(operand: Expression, validation: Validation, language: HostLanguage): Expression;
  /** The same for the document constructor that holds the content of an xsl:result-document. */
  validatedResult(document: Expression, validation: Validation): Expression;
  /** schema-element(name) or schema-attribute(name), if there is such a global declaration. */
  declaredNodeType(kinds: Kinds, name: QName): NodeType | undefined;
  /** What may have been meant, if there is none. */
  undeclaredHint(kinds: Kinds, name: QName): string | undefined;
  /** A typed copy of the result of fn:analyze-string or fn:json-to-xml, whether or not their schema is imported. */
  typedResult(result: XNode, runtime: Runtime): XNode;

  /**
   * A typed copy of a source document.
   * @param instruction the one that asks for it, if any does. Findings then have XSLT's codes.
   */
  validateDocument(document: XNode, validation: Validation, host: Host, instruction?: Site): XNode;
  /** The same for a stream. A finding is thrown as fatal, before the stretch that has it is given. */
  validateStream(source: StretchSource, validation: Validation, host: Host, instruction?: Site): StretchSource;
}
