import type { Expression } from './expression.js';

/** How a parent evaluates an operand: a set of bits, exactly one of which is a usage (XSLT 3.0 §19.3). */
export enum Role {
  /** The subtrees of the nodes are read, as when they are atomized, copied or given to template rules. */
  Absorption = 1,
  /** Only properties of the items are read, such as their names or their number. */
  Inspection = 2,
  /** The items may be part of the parent's result, and nodes in document order stay so. */
  Transmission = 4,
  /** Anything may be done with the items. */
  Navigation = 8,
  /** It has a focus of its own, whose type the parent's `focusType` gives. */
  NewFocus = 16,
  /** It may be evaluated many times for one evaluation of the parent. */
  Repeated = 32,
  /** It may not be evaluated at all, and its errors must then stay hidden. */
  Conditional = 64,
  /** Its value is the parent's, or in push form the last of the parent's output, in the same Context object. */
  Tail = 128,
  /** The parent relies on its class or its shape, so no rewrite may move or wrap it as a whole. */
  Fixed = 256,
  /** It is evaluated after the parent has returned, as the body of an inline function is. */
  Deferred = 512,
  /** Its errors are caught by the parent, so nothing may be moved into it or out of it. */
  Guarded = 1024,
  /** Its errors may be handled by the stylesheet, which must not see those of a variable outside it. */
  Caught = 2048,
  /** Of the parent's operands that have this bit, at most one is evaluated: they are a choice operand group. */
  Choice = 4096,
  /** Its items are the focus of the operands with NewFocus, which may do more with them than its usage says. */
  SetsFocus = 8192,
  /** An operator or a function absorbs only its typed value, so nodes of the same kind and text cannot be told apart. */
  Atomized = 16384,
  /** It is an argument of a built-in function, and so is never written straight to a result. */
  Argument = 32768,
  /** The body of a loop over a focus. */
  ForEachItem = NewFocus | Repeated | Conditional,
}

/** What a parent does with the nodes that an operand gives. */
export type Usage = Role.Absorption | Role.Inspection | Role.Transmission | Role.Navigation;

const USAGES = Role.Absorption | Role.Inspection | Role.Transmission | Role.Navigation;

/** A place in the tree that holds a child. Rewrites replace its expression. */
export class Operand {
  constructor(
    public expression: Expression,
    public role: number,
    /** What `explain` calls it, where position does not tell. */
    readonly label: string | undefined,
  ) {}

  get usage(): Usage {
    return this.role & USAGES;
  }

  /** Replaces navigation, which stands for any use, once a type has shown what the use is. */
  narrowUsage(usage: Usage): void {
    if (this.has(Role.Navigation)) this.role = (this.role & ~USAGES) | usage;
  }

  has(role: Role): boolean {
    return (this.role & role) !== 0;
  }
}
