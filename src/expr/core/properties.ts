/** What an expression reads or does, besides its operands: a set of bits that rises through the tree. */
export enum Dependency {
  None = 0,
  ContextItem = 1,
  Position = 2,
  Size = 4,
  /** Only the root of the context item's tree. */
  ContextRoot = 8,
  Focus = 15,
  /** A variable of the frame. */
  LocalVariable = 16,
  /** The current group, merge group, captured substrings, mode, rule, tunnel parameters or output URI. */
  XsltScope = 32,
  /** Anything that is fixed for one run but unknown before it: a global, a document, the clock, the timezone. */
  Runtime = 64,
  /** Each evaluation may make new nodes, so two evaluations cannot be merged where identity matters. */
  CreatesNodes = 128,
  /** The outside world can tell that it ran: a message, a result document, an extension function. */
  External = 256,
  /** It sets variables of the frame, or marks a place for its parent. The callers of a body cannot tell. */
  Control = 512,
  /** It may read a streamed document, so its items are best taken one at a time. */
  Stream = 4096,
  /** So are those of a large file's lines, but what gives them may be rewritten and moved as usual. */
  Lines = 8192,
  /** It reads a lazy variable whose value has external effects, so it may be what sets them off. */
  DelayedEffect = 2048,
  /** The outside world can tell when it first ran. */
  Observable = External | DelayedEffect,
  /** External or Control: it must run exactly as often as written. */
  SideEffect = External | Control,
  /** What a call of an unknown function may do. */
  Effects = CreatesNodes | External,
  /** What a called template may read. */
  Templates = Focus | XsltScope | Runtime,
}

/** What a caller can observe of a body besides its result: a set of bits. */
export enum Effect {
  None = 0,
  CreatesNodes = Dependency.CreatesNodes,
  External = Dependency.External,
  /** It calls generate-id(), so that even an atomic result can differ with each new node. */
  RevealsIdentity = 1024,
  Any = CreatesNodes | External | RevealsIdentity,
}

/** What is known about the nodes of a result: a set of bits. */
export enum Property {
  None = 0,
  /** In document order, without duplicates. */
  Ordered = 1,
  ReverseOrdered = 2,
  /** None is an ancestor of another. */
  Peers = 4,
  /** All lie in the subtree of the context node, its attributes included. */
  Subtree = 8,
  /** All lie in the tree of the context node. */
  ContextTree = 16,
  /** Each lies in a tree of its own, which this evaluation made, and which so comes after all earlier ones. */
  NewTrees = 32,
}
