import type { Location } from '../../base/location.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import type { TypeDefinition } from '../components/complex-type.js';
import type { ElementDeclaration } from '../components/declarations.js';
import type { SimpleType } from '../components/simple-type.js';

/** The actual value of a simple type. Only a list type gives an array. */
export type ActualValue = Atomic | readonly Atomic[];

/** Where a node was. It holds no part of the source but its own line, so it may be kept for a later finding. */
export interface NodePlace {
  readonly location: Location | undefined;
  readonly path: string;
}

export interface AssessedAttribute {
  readonly name: QName;
  /** As written, or as its default is. */
  readonly text: string;
  /** Undefined where it was skipped, has no declaration or is invalid. */
  readonly type: SimpleType | undefined;
  readonly value: ActualValue | undefined;
}

/** An open element, and what the validator has found of it. It is reused, so a listener must not keep it past its end. */
export interface AssessedElement {
  readonly name: QName;
  readonly namespaces: NamespaceMap;
  readonly declaration: ElementDeclaration | undefined;
  /** The governing type: xs:anyType where it is laxly assessed without a declaration, and undefined where it is skipped. */
  readonly type: TypeDefinition | undefined;
  readonly isNilled: boolean;
  /** With those that defaults supply. They are there only during `startElement`. */
  readonly attributes: readonly AssessedAttribute[];
  /** At its end, where it has simple content that is valid. */
  readonly value: ActualValue | undefined;
  /** At its end, whether a finding was made about it or within it. */
  readonly hasFindings: boolean;
  /** Its own place or, during `startElement`, that of one of its attributes. */
  place(attribute?: QName): NodePlace;
}

/** Hears that a document breaks a validation rule, named as in the spec, such as "cvc-assertion". */
export type ReportFinding = (
  rule: string,
  message: string,
  place: NodePlace,
  hint?: string,
  related?: Location,
) => void;

/** Follows a validation, as identity constraints, assertions and a builder of typed trees do. */
export interface AssessmentListener {
  /** Set where it needs the `value` only of a default. Checking a text costs less than making its value. */
  readonly ignoresValues?: boolean;
  startElement(element: AssessedElement): void;
  endElement(element: AssessedElement): void;
  /** Also the default of an empty element. Whitespace in element-only content is not given. */
  text?(text: string): void;
  comment?(text: string): void;
  processingInstruction?(target: QName, data: string): void;
}
