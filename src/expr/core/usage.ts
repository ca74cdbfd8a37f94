import { CallableType } from '../../value/types/function-types.js';
import { AtomicItemType, type ItemType, NodeType } from '../../value/types/item-type.js';
import { Role, type Usage } from './operand.js';

/** The usage of a value of which only the required type is known (XSLT 3.0 §19.1). */
export function typeDeterminedUsage(required: ItemType): Usage {
  if (required instanceof AtomicItemType) return Role.Absorption;
  return required instanceof CallableType ? Role.Inspection : Role.Navigation;
}

/** Whether matching a node reads its children, as document-node(element(a)) does. */
export function testsContent(type: ItemType): boolean {
  return type instanceof NodeType && type.documentElement !== undefined;
}

/** The usage of a value that is passed on once it has been tested for a type. */
export function checkedUsage(required: ItemType): Usage {
  return testsContent(required) ? Role.Navigation : Role.Transmission;
}

/** The usage of a value that is passed on once it has been converted to a type. */
export function convertedUsage(required: ItemType): Usage {
  const usage = typeDeterminedUsage(required);
  return usage === Role.Navigation ? checkedUsage(required) : usage;
}
