import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';

/** How the content of a node is made where that differs from XSLT's way: XQuery's constructors have such rules. */
export interface ContentRules {
  /** Whether the element is made together with its parent, and so inherits only what that one does. */
  readonly isNested: boolean;
  /** The code that takes the place of one of XSLT's. */
  codeFor(code: string): string;
  /** Called for an attribute with the name of an earlier one, which it replaces if this returns. */
  checkDuplicate(name: QName, element: QName): void;
  /** Called for an attribute that is copied without its element, and keeps its type. */
  checkDetached(attribute: XNode): void;
  /** The namespaces of an element, but for those that its name and its own bindings override. */
  outerNamespaces(inherited: NamespaceMap, name: QName, attributes: AttributeList): NamespaceMap;
}
