import { Kinds } from '../../tree/kinds.js';
import { Cardinality } from './cardinality.js';
import { ANY_ATOMIC, type ItemType, NodeType, nodeType, STRING, UNTYPED_ATOMIC } from './item-type.js';
import { SequenceType } from './sequence-type.js';

/** What a program knows of the type annotations of its nodes. */
export interface Typing {
  /** If not, every element that it meets is an xs:untyped and every attribute an xs:untypedAtomic. */
  readonly schemaAware: boolean;
}

/** The kinds of node that can have a type annotation. */
const ANNOTATED = nodeType(Kinds.Element | Kinds.Attribute);

/** The kinds of node whose typed value is an xs:string. */
const STRING_KINDS = Kinds.Comment | Kinds.ProcessingInstruction | Kinds.Namespace;

/** Whether an item of a type may be a node whose typed value is not just its text. */
export function mayBeTyped(type: ItemType, { schemaAware }: Typing): boolean {
  return schemaAware && ANNOTATED.overlaps(type);
}

/** Whether every item of a type is a node with one typed value, which is its text. */
export function isUntypedNode(type: ItemType, typing: Typing): type is NodeType {
  return type instanceof NodeType && !mayBeTyped(type, typing);
}

/** The type of fn:data of nodes or arrays. A list type, a nilled element or an array gives any number of values. */
export function atomizedType({ itemType, cardinality }: SequenceType, typing: Typing): SequenceType {
  if (!isUntypedNode(itemType, typing)) return new SequenceType(ANY_ATOMIC, Cardinality.Any);
  const { kinds } = itemType.filter;
  const type = (kinds & STRING_KINDS) === 0 ? UNTYPED_ATOMIC : (kinds & ~STRING_KINDS) === 0 ? STRING : ANY_ATOMIC;
  return new SequenceType(type, cardinality);
}
