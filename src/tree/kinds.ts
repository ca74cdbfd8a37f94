export enum NodeKind {
  Document,
  Element,
  Attribute,
  Text,
  Comment,
  ProcessingInstruction,
  Namespace,
}

/** Sets of node kinds, as bit masks. */
export enum Kinds {
  None = 0,
  Document = 1,
  Element = 2,
  Attribute = 4,
  Text = 8,
  Comment = 16,
  ProcessingInstruction = 32,
  Namespace = 64,
  Child = 58,
  Any = 127,
}

/** The names of the kind tests, by NodeKind. */
export const KIND_NAMES: readonly string[] = [
  'document-node',
  'element',
  'attribute',
  'text',
  'comment',
  'processing-instruction',
  'namespace-node',
];

/** The reverse axes come last. */
export enum Axis {
  Child,
  Attribute,
  Self,
  Descendant,
  DescendantOrSelf,
  FollowingSibling,
  Following,
  /** Not an axis of XPath: the preceding siblings in document order. */
  EarlierSibling,
  Namespace,
  Parent,
  Ancestor,
  AncestorOrSelf,
  PrecedingSibling,
  Preceding,
}

export const AXIS_NAMES: readonly string[] = [
  'child',
  'attribute',
  'self',
  'descendant',
  'descendant-or-self',
  'following-sibling',
  'following',
  'preceding-sibling (forwards)',
  'namespace',
  'parent',
  'ancestor',
  'ancestor-or-self',
  'preceding-sibling',
  'preceding',
];

export function isReverseAxis(axis: Axis): boolean {
  return axis >= Axis.Parent;
}

/** Whether an axis leads to nodes before or after its origin, and neither above nor below it. */
export function isSideways(axis: Axis): boolean {
  return axis >= Axis.PrecedingSibling || (axis >= Axis.FollowingSibling && axis <= Axis.EarlierSibling);
}
