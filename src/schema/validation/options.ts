import type { Location, Site } from '../../base/location.js';
import type { Host } from '../../expr/core/runtime.js';
import type { QName } from '../../tree/qname.js';
import type { TypeDefinition } from '../components/complex-type.js';
import type { ElementDeclaration } from '../components/declarations.js';
import type { AssessmentListener } from './assessment.js';

export interface ValidationOptions {
  /** It has the time limit, and runs the assertions. */
  readonly host?: Host;
  /**
   * How the validation root is assessed (XSD 1.1 §5.2): by the global declaration of its name, which only "strict", the
   * default, insists on; or by a type or declaration that is stipulated.
   */
  readonly root?: 'strict' | 'lax' | TypeDefinition | ElementDeclaration;
  /** False to leave out the rules of a whole document: that IDs are unique, and that IDREFs and ENTITYs refer to something. */
  readonly checksIds?: boolean;
  /** False to leave out only that of ENTITYs, as XSLT 3.0 §25.4.2 does. */
  readonly checksEntities?: boolean;
  /** They hear of every element, after the identity constraints and assertions have. */
  readonly listeners?: readonly AssessmentListener[];
  /** Validation ends with this many findings. */
  readonly maxErrors?: number;
}

/** What the sender of events knows about the latest one. It is asked only when that is needed. */
export interface Locator {
  /** @param up how many levels the element lies above the innermost open one */
  element(up: number): Location | undefined;
  /** An attribute of the element that is starting: its value, or else its name. */
  attribute(name: QName, isValue: boolean): Location | undefined;
  /** The text that is being sent or, where an element ends, its content. */
  text(): Location | undefined;
  /** That of the element that is starting. */
  baseUri(): string | undefined;
  isUnparsedEntity(name: string): boolean;
}

/** For events that all come from one place, such as an instruction. */
export function locatorAt(site: Site | undefined, baseUri: string | undefined): Locator {
  const locate = (): Location | undefined => site?.locate();
  return { element: locate, attribute: locate, text: locate, baseUri: () => baseUri, isUnparsedEntity: () => false };
}
