import { NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { StretchSource } from '../../tree/window.js';
import { AtomicItemType, NodeType } from '../../value/types/item-type.js';
import { SchemaType } from '../../value/types/schema-type.js';
import { CastTarget } from '../higher/cast.js';
import { Expression } from './expression.js';
import { Host } from './runtime.js';

/** How a node is validated: by the declaration of its name, or against a type. */
export type Validation = 'strict' | 'lax' | SchemaType;

/**
 * The in-scope schema definitions (XPath 3.1 §2.1.1). The schema processor lies above the core and is loaded late,
 * so all that needs a component is made through this.
 */
export interface SchemaScope {
  typeNamed(name: QName): SchemaType | undefined;
  /** The local names of the types in a namespace, for suggestions. */
  localTypeNames(uri: string): Iterable<string>;
  /** Undefined unless it is an atomic type or a pure union. */
  itemTypeOf(type: SchemaType): AtomicItemType | undefined;
  /** Undefined unless it is a simple type. */
  castTargetOf(type: SchemaType): CastTarget | undefined;
  /** schema-element(N) or schema-attribute(N). Undefined where there is no such declaration. */
  declarationTest(kind: NodeKind.Element | NodeKind.Attribute, name: QName): NodeType | undefined;
  /** An expression that validates each document, element and attribute that another makes, as it is made. */
  validated(constructor: Expression, validation: Validation, language: 'xslt' | 'xquery'): Expression;
  /** A typed copy of a source document. */
  validateDocument(document: XNode, validation: Validation, host: Host): XNode;
  /** The same for one that is streamed. */
  validateStream(source: StretchSource, validation: Validation, host: Host): StretchSource;
}
